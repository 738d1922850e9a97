import { type ClassAllocation, type Count, type CoveringBin, type CoveringLimit, InputError } from "@bp/core";
import type { Instance } from "../instance.ts";
import { asCount, countError } from "../values.ts";
import { limitOf } from "./limit.ts";
import { optimumOf } from "./optimum.ts";

/** An optimal covering. Its bins are made on demand, as items per class; iterating yields them all, lazily. */
export interface OptimalCovering extends Iterable<Map<string, bigint>> {
  /** The number of bins. */
  readonly optimum: bigint;
  /** What to get more of. */
  readonly limit: CoveringLimit;
  /** All bins at once, in one entry per class. */
  allocation(): ClassAllocation[];
  /** One bin, counting from 0, in O(log q) operations per class that it holds. */
  bin(index: Count): Map<string, bigint>;
}

/**
 * Deals all items round the optimal number of bins like cards: class after class, never starting afresh at the first
 * bin. The classes with less than an item per bin come last, in one unbroken run, which gives every bin its share of
 * them and none of them twice.
 *
 * Guarantee: optimal.
 * Cost: O(q) operations in expectation for q classes, whatever their counts.
 * Source: Epstein, Imreh and Levin, "Class constrained bin covering", Lemma 2 and Theorem 1.
 */
export class CyclicDealing implements OptimalCovering {
  readonly optimum: bigint;
  readonly limit: CoveringLimit;
  private readonly deck: Instance;
  /** Per class, the items dealt once it is through. */
  private ends: bigint[] | undefined;

  constructor(instance: Instance) {
    this.optimum = optimumOf(instance);
    this.limit = limitOf(instance, this.optimum);
    this.deck = inDealingOrder(instance, this.optimum);
  }

  allocation(): ClassAllocation[] {
    const { optimum, deck } = this;
    if (optimum === 0n) return [];
    let cursor = 0n;
    return deck.counts.map((count, turn) => {
      const start = String(cursor);
      // Nearly all of very many classes are small, and skip the division.
      const isSmall = count < optimum;
      const extra = isSmall ? count : count % optimum;
      cursor += extra;
      if (cursor >= optimum) cursor -= optimum;
      return { class: deck.classes[turn], each: isSmall ? "0" : String(count / optimum), start, extra: String(extra) };
    });
  }

  bin(index: Count): Map<string, bigint> {
    const { optimum, deck } = this;
    let card = asCount(index, Infinity);
    if (card === undefined) throw countError(index, "bin");
    if (card >= optimum) throw new InputError("bin", `there is no bin ${card}`, `Give an index below ${optimum}`);
    let dealt = 0n;
    this.ends ??= deck.counts.map((count) => (dealt += count));

    const bin = new Map<string, bigint>();
    while (card < deck.total) {
      const turn = firstAbove(this.ends, card);
      const items: bigint = (this.ends[turn] - 1n - card) / optimum + 1n;
      bin.set(deck.classes[turn], items);
      card += items * optimum;
    }
    return bin;
  }

  *[Symbol.iterator](): Iterator<Map<string, bigint>> {
    for (let index = 0n; index < this.optimum; index++) yield this.bin(index);
  }

  /** Every item in its bin. When nothing can be covered, the items share one uncovered bin. */
  expand(): CoveringBin[] {
    const { classes, counts, total } = this.deck;
    const isCovered = this.optimum > 0n;
    const length = isCovered ? Number(this.optimum) : Number(total > 0n);
    const bins = Array.from({ length }, () => ({ items: [] as string[], isCovered }));
    let card = 0;
    classes.forEach((name, turn) => {
      for (let left = Number(counts[turn]); left > 0; left--) bins[card++ % length].items.push(name);
    });
    return bins;
  }
}

/** The instance without its empty classes, those with an item for every bin first. */
function inDealingOrder(instance: Instance, binCount: bigint): Instance {
  const { classes, counts } = instance;
  const large: number[] = [];
  const small: number[] = [];
  counts.forEach((count, index) => {
    if (count > 0n) (count < binCount ? small : large).push(index);
  });
  const order = large.concat(small);
  return { ...instance, classes: order.map((index) => classes[index]), counts: order.map((index) => counts[index]) };
}

/** Where the ascending `values` first exceed `value`, which the last of them does. */
function firstAbove(values: readonly bigint[], value: bigint): number {
  let low = 0;
  let high = values.length - 1;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] > value) high = middle;
    else low = middle + 1;
  }
  return low;
}
