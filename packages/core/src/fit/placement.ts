import type { Instance, Packing } from "../instance/instance.ts";
import { listCount } from "../support/lists.ts";
import { BinTable } from "./bin-table.ts";

/** A kind or clique with more pieces is looked up per bin; for a smaller one it is cheaper to mark all its bins. */
const MOST_MARKED = 32;
const MOST_ROWS = 16;

/**
 * A packing under construction, which knows where conflicts, cliques and quotas let a piece go. Sizes are left to the
 * caller. `select` a kind, then ask `admits` and `place` its pieces.
 */
export class Placement implements Packing {
  readonly binOf: Int32Array;
  binCount = 0;
  /** Steps spent so far. */
  steps = 0;
  private kind = -1;
  private stamp = 0;
  private readonly placed: Int32Array;
  private readonly blockedAt: Int32Array;
  /** The selected kind's neighbours, itself among them if self-apart, that are too numerous to mark. */
  private readonly crowds: number[] = [];
  private readonly isLarge: Uint8Array;
  /** Per large clique, a bin before which every bin holds one of it. */
  private readonly firstFree: Int32Array;
  private readonly presence = new BinTable();
  private readonly holders = new BinTable();
  private readonly usage = new BinTable();

  constructor(
    private readonly instance: Instance,
    openBins = 0,
  ) {
    const { pieceCount, cliques, counts } = instance;
    this.binOf = new Int32Array(pieceCount);
    this.placed = new Int32Array(instance.kindCount);
    this.blockedAt = new Int32Array(Math.max(pieceCount, openBins) + 1);
    this.firstFree = new Int32Array(listCount(cliques));
    this.isLarge = new Uint8Array(listCount(cliques));
    for (let clique = 0, rowCount = 0; clique < listCount(cliques); clique++) {
      let pieces = 0;
      for (let at = cliques.offsets[clique]; at < cliques.offsets[clique + 1]; at++)
        pieces += counts[cliques.entries[at]];
      this.isLarge[clique] = Number(pieces > MOST_MARKED);
      if (pieces * MOST_ROWS > pieceCount && this.isLarge[clique] && rowCount++ < MOST_ROWS)
        this.holders.reserveRow(clique, this.blockedAt.length);
    }
  }

  /** Turns to a kind, and returns a bin before which none admits its first piece. */
  select(kind: number): number {
    const { conflicts, cliques, cliquesOf, isSelfApart } = this.instance;
    this.kind = kind;
    this.stamp++;
    this.crowds.length = 0;
    for (let at = conflicts.offsets[kind]; at < conflicts.offsets[kind + 1]; at++) this.avoid(conflicts.neighbors[at]);
    this.steps += conflicts.offsets[kind + 1] - conflicts.offsets[kind] + 4;
    if (isSelfApart[kind]) this.avoid(kind);
    let start = 0;
    for (let own = cliquesOf.offsets[kind]; own < cliquesOf.offsets[kind + 1]; own++) {
      const clique = cliquesOf.entries[own];
      if (this.isLarge[clique]) {
        if (this.placed[kind] === 0) start = Math.max(start, this.firstFree[clique]);
        continue;
      }
      for (let at = cliques.offsets[clique]; at < cliques.offsets[clique + 1]; at++) {
        if (cliques.entries[at] !== kind) this.avoid(cliques.entries[at]);
      }
    }
    return start;
  }

  /** Whether a clique of more than a few pieces keeps the selected kind, and all later ones, out of a bin. */
  isTaken(clique: number, bin: number): boolean {
    const holder = this.holders.get(clique, bin);
    return holder > 0 && (holder !== this.kind + 1 || this.instance.isSelfApart[this.kind] === 1);
  }

  admits(bin: number): boolean {
    if (this.blockedAt[bin] === this.stamp) return false;
    const { kind, crowds } = this;
    const { cliquesOf, quotas } = this.instance;
    for (let at = 0; at < crowds.length; at++) if (this.presence.get(crowds[at], bin) > 0) return false;
    for (let at = cliquesOf.offsets[kind]; at < cliquesOf.offsets[kind + 1]; at++) {
      if (this.isLarge[cliquesOf.entries[at]] && this.isTaken(cliquesOf.entries[at], bin)) return false;
    }
    for (let at = quotas.ofKind.offsets[kind]; at < quotas.ofKind.offsets[kind + 1]; at++) {
      const quota = quotas.ofKind.entries[at];
      if (this.usage.get(quota, bin) + quotas.uses[at] > quotas.limits[quota]) return false;
    }
    return true;
  }

  /** Puts the next piece of the selected kind into a bin that admits it. */
  place(bin: number): void {
    const { kind } = this;
    const { firstPiece, counts, cliquesOf, quotas, isSelfApart } = this.instance;
    this.binOf[firstPiece[kind] + this.placed[kind]++] = bin;
    this.binCount = Math.max(this.binCount, bin + 1);
    if (isSelfApart[kind]) this.blockedAt[bin] = this.stamp;
    if (counts[kind] > MOST_MARKED) this.presence.set(kind, bin, 1);
    for (let at = cliquesOf.offsets[kind]; at < cliquesOf.offsets[kind + 1]; at++) {
      const clique = cliquesOf.entries[at];
      if (!this.isLarge[clique]) continue;
      this.holders.set(clique, bin, kind + 1);
      if (bin !== this.firstFree[clique]) continue;
      while (this.holders.get(clique, this.firstFree[clique]) > 0) this.firstFree[clique]++;
    }
    for (let at = quotas.ofKind.offsets[kind]; at < quotas.ofKind.offsets[kind + 1]; at++) {
      const quota = quotas.ofKind.entries[at];
      this.usage.set(quota, bin, this.usage.get(quota, bin) + quotas.uses[at]);
    }
  }

  private avoid(other: number): void {
    const placed = this.placed[other];
    if (placed === 0) return;
    const { firstPiece, counts } = this.instance;
    if (counts[other] > MOST_MARKED) {
      this.crowds.push(other);
      return;
    }
    const first = firstPiece[other];
    for (let piece = first; piece < first + placed; piece++) this.blockedAt[this.binOf[piece]] = this.stamp;
  }
}
