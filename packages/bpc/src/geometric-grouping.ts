import type { Sized } from "./support/sizes.ts";

/** Items that are packed as if they all had one size. */
export interface Group {
  readonly size: number;
  readonly items: readonly number[];
}

/** `items` come largest first. */
export function groupEqualSizes({ sizes }: Sized, items: readonly number[]): Group[] {
  const groups: { size: number; items: number[] }[] = [];
  for (const item of items) {
    if (groups.at(-1)?.size !== sizes[item]) groups.push({ size: sizes[item], items: [] });
    groups[groups.length - 1].items.push(item);
  }
  return groups;
}

/**
 * Cuts `items`, which come largest first, into runs of two bins' worth. Each run keeps as many items as the run before
 * it has, rounded up to its own largest, so they would fit in those items' places.
 *
 * Guarantee: at most half as many groups as the total size has bins, an optimum no larger than that of the items, and
 * O(log(1/smallest size)) bins' worth left out.
 * Source: Karmarkar and Karp, "An Efficient Approximation Scheme for the One-Dimensional Bin-Packing Problem", 1982.
 */
export function groupGeometrically({ capacity, sizes }: Sized, items: readonly number[]): Group[] {
  const groups: Group[] = [];
  let previousLength = 0;
  for (let from = 0, to = 0; from < items.length; from = to) {
    for (let total = 0; to < items.length && total < 2 * capacity; to++) total += sizes[items[to]];
    const kept = items.slice(from, Math.min(to, from + previousLength));
    if (kept.length > 0) groups.push({ size: sizes[kept[0]], items: kept });
    previousLength = to - from;
  }
  return groups;
}
