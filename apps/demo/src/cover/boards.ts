import { type CoveringAlgorithm, type CoveringResult, cover, createCoverer } from "@bp/ccbc";
import { type Content, html, hueStyle } from "@bp/io/internal";
import type { Arrivals } from "./problems.ts";

export const BOARDS: readonly { algorithm: CoveringAlgorithm; title: string; summary: string }[] = [
  { algorithm: "optimal", title: "Optimum", summary: "May rearrange everything that has arrived." },
  { algorithm: "first-fit", title: "First fit", summary: "Always uses the first uncovered bin." },
  { algorithm: "ff1", title: "FF(1)", summary: "Skips a full bin, unless the class is new to it." },
  { algorithm: "ff2", title: "FF(2)", summary: "Keeps a place for each class that a bin lacks." },
  { algorithm: "cns", title: "Color&Size", summary: "Uses some items for variety and some for bulk." },
];

/** Draws an item of a class, with the class's colour and initials. */
export type TokenMaker = (name: string, isNewest?: boolean) => Content;

export function tokenMaker(sequence: readonly string[]): TokenMaker {
  const indexOf = new Map([...new Set(sequence)].map((name, index) => [name, index]));
  return (name, isNewest) =>
    html`<span class="token ${isNewest && "newest"}" style="${hueStyle(indexOf.get(name) ?? 0)}" title="${name}">${[...name].slice(0, 2)}</span>`;
}

export function resultOf(arrivals: Arrivals, algorithm: CoveringAlgorithm): CoveringResult {
  return cover(arrivals, { algorithm, expand: true });
}

/** The bin that took the last item. The optimum has none, since it deals afresh. */
function newestBin(arrivals: Arrivals, algorithm: CoveringAlgorithm): number | undefined {
  if (algorithm === "optimal") return undefined;
  const coverer = createCoverer(arrivals, algorithm);
  return arrivals.sequence.map((name) => coverer.add(name)).at(-1)?.bin;
}

function footnote({ algorithm, limit, guarantee }: CoveringResult): string {
  if (algorithm === "optimal") return limit.message;
  if (!guarantee) return "No guarantee.";
  const { ratio, additive } = guarantee;
  return `Guarantee: optimum ≤ ${ratio} × covered${additive > 0 ? ` + ${additive}` : ""}.`;
}

/** The scores on one line, for a screen on which the boards cannot stand side by side. */
export function drawScores(results: readonly CoveringResult[]): Content {
  return BOARDS.map(({ title }, board) => html`<span>${title} <b>${results[board].covered}</b></span>`);
}

/** What each algorithm has made of these arrivals. `results` are in the order of `BOARDS`. */
export function drawBoards(arrivals: Arrivals, results: readonly CoveringResult[], token: TokenMaker): Content {
  return BOARDS.map(({ algorithm, title, summary }, board) => {
    const result = results[board];
    const newest = newestBin(arrivals, algorithm);
    const bins = result.bins?.map(({ items, isCovered }, bin) => {
      const tokens = items.map((name, at) => token(name, bin === newest && at === items.length - 1));
      return html`<li class="tokens ${isCovered && "covered"}">${tokens}${isCovered && html`<span class="tick" role="img" aria-label="covered">✓</span>`}</li>`;
    });
    return html`<article class="card board ${algorithm}" aria-label="${title}">
      <div class="heading"><h3>${title}</h3><p><b class="score">${result.covered}</b> covered</p></div>
      <p class="quiet">${summary}</p>
      <ol>${bins}</ol>
      <p class="quiet">${footnote(result)}</p>
      <button type="button" class="link" data-board="${board}">Download JSON</button>
    </article>`;
  });
}
