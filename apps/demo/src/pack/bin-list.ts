import type { Drawing } from "@bp/io/internal";
import { byId, render } from "../ui/dom.ts";

/** Bins drawn beyond each edge, so that quick scrolling shows no gap. */
const SPARE_BINS = 8;
/** With more bins than this, bars are thinner. */
const FEW_BINS = 20;

/** How an item stands to the one that is pointed at. */
export type Mark = "chosen" | "apart" | "together" | "other";

/** A scrolling list that draws only the bins in view, so 5,000 cost what 30 do. */
export class BinList {
  private readonly viewport = byId("bins");
  private readonly sheet = this.viewport.firstElementChild as HTMLElement;
  private readonly overview = byId("overview");
  private drawing: Drawing | undefined;
  private markOf: ((item: number) => Mark) | undefined;
  private binHeight = 1;
  /** The bins in the page, by their indices. */
  private readonly drawn = new Map<number, HTMLElement>();

  constructor() {
    this.viewport.addEventListener("scroll", () => this.drawVisible());
    addEventListener("resize", () => this.drawVisible());
    this.overview.addEventListener("click", ({ target, clientX }) => {
      const strip = (target as Element).closest("svg")?.getBoundingClientRect();
      if (strip && this.drawing) this.scrollTo(((clientX - strip.left) / strip.width) * this.drawing.bins.length);
    });
  }

  show(drawing: Drawing): void {
    const { bins, gauges } = drawing;
    const barHeight = bins.length > FEW_BINS ? 20 : 26;
    if (drawing.problem !== this.drawing?.problem) this.viewport.scrollTop = 0;
    this.drawing = drawing;
    // The gaps and padding are those of the drawing's style.
    this.binHeight = gauges.length * (barHeight + 2) + 6;
    for (const { style } of [this.viewport, this.overview]) {
      style.cssText = `${drawing.columnStyle()};--bar-height:${barHeight}px`;
    }
    this.sheet.style.height = `${bins.length * this.binHeight}px`;
    render(byId("legend"), drawing.legend());
    render(this.overview, drawing.overview());
    this.drawn.clear();
    this.sheet.replaceChildren();
    this.drawVisible();
  }

  mark(markOf: ((item: number) => Mark) | undefined): void {
    this.markOf = markOf;
    for (const piece of this.sheet.querySelectorAll<HTMLElement>("[data-item]")) {
      piece.dataset.mark = markOf?.(Number(piece.dataset.item)) ?? "";
    }
  }

  scrollTo(bin: number): void {
    this.viewport.scrollTop = (bin + 0.5) * this.binHeight - this.viewport.clientHeight / 2;
  }

  private drawVisible(): void {
    const { drawing, binHeight } = this;
    if (!drawing) return;
    const { scrollTop, clientHeight } = this.viewport;
    this.overview.style.setProperty("--from", `${(100 * scrollTop) / (drawing.bins.length * binHeight)}%`);
    this.overview.style.setProperty("--share", `${(100 * clientHeight) / (drawing.bins.length * binHeight)}%`);
    const first = Math.max(0, Math.floor(scrollTop / binHeight) - SPARE_BINS);
    // A hidden list has no height yet, but will not outgrow the window.
    const end = Math.min(
      drawing.bins.length,
      Math.ceil((scrollTop + (clientHeight || innerHeight)) / binHeight) + SPARE_BINS,
    );
    for (const [bin, row] of this.drawn) {
      if (bin >= first && bin < end) continue;
      row.remove();
      this.drawn.delete(bin);
    }
    // Backwards, so that each new row can go before the next, and the page reads in order.
    for (let bin = end - 1; bin >= first; bin--) {
      if (this.drawn.has(bin)) continue;
      const row = document.createElement("div");
      row.style.cssText = `position:absolute;inset:${bin * binHeight}px 0 auto`;
      render(row, drawing.bin(bin));
      this.sheet.insertBefore(row, this.drawn.get(bin + 1) ?? null);
      this.drawn.set(bin, row);
    }
    if (this.markOf) this.mark(this.markOf);
  }
}
