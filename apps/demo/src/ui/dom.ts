import { type Content, html } from "@bp/io/internal";

/** An element that index.html has. */
export function byId<Kind extends HTMLElement = HTMLElement>(id: string): Kind {
  return document.getElementById(id) as Kind;
}

/** The only place where markup enters the page, and only through `html`, which keeps users' text as text. */
export function render(target: Element, content: Content): void {
  const focused = target.querySelector("button:focus");
  target.innerHTML = html`${content}`.text;
  // A running search redraws often, and must not take the keyboard's place away.
  const twin = focused && [...target.querySelectorAll("button")].find((button) => button.isEqualNode(focused));
  twin?.focus({ preventScroll: true });
}

/** The number in the `data-` attribute `name` of the nearest element around the event's target that has one. */
export function dataAt({ target }: Event, name: string): number | undefined {
  const value = (target as Element).closest(`[data-${name}]`)?.getAttribute(`data-${name}`);
  return typeof value === "string" ? Number(value) : undefined;
}

export function renderWarnings(target: Element, warnings: readonly string[]): void {
  render(
    target,
    warnings.map((warning) => html`<p class="warning">${warning}</p>`),
  );
}

export function formatSeconds(seconds: number): string {
  return seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${seconds.toFixed(1)} s`;
}
