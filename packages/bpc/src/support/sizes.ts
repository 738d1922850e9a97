import type { ConflictInstance } from "@bp/core";

export type Bins = readonly (readonly number[])[];

/** The side of an instance that algorithms without conflicts read. */
export type Sized = Pick<ConflictInstance, "capacity" | "sizes">;

/** Above a half. */
export function isLarge({ capacity, sizes }: Sized, item: number): boolean {
  return 2 * sizes[item] > capacity;
}

/** At most a third. What is neither large nor small is medium. */
export function isSmall({ capacity, sizes }: Sized, item: number): boolean {
  return 3 * sizes[item] <= capacity;
}

export function allItems({ sizes }: Sized): number[] {
  return Array.from(sizes.keys());
}

export function sumOver(values: ArrayLike<number>, items: Iterable<number>): number {
  let sum = 0;
  for (const item of items) sum += values[item];
  return sum;
}

export function roomIn({ capacity, sizes }: Sized, bin: readonly number[]): number {
  return capacity - sumOver(sizes, bin);
}

/** No packing of `items` has fewer bins: their volume, their large items, or pairs of what is not small. */
export function sizeBound(instance: Sized, items: readonly number[]): number {
  let [full, rest, large, notSmall] = [0, 0, 0, 0];
  for (const item of items) {
    // Carrying keeps the sum exact past 2^53.
    rest += instance.sizes[item];
    if (rest > instance.capacity) [full, rest] = [full + 1, rest - instance.capacity];
    if (isLarge(instance, item)) large++;
    if (!isSmall(instance, item)) notSmall++;
  }
  return Math.max(full + Math.min(1, items.length), large, Math.ceil(notSmall / 2));
}

/** The items that `bins` leave out. */
export function leftOut(instance: Sized, bins: Bins): number[] {
  const isPacked = new Uint8Array(instance.sizes.length);
  for (const bin of bins) for (const item of bin) isPacked[item] = 1;
  return allItems(instance).filter((item) => !isPacked[item]);
}

/** The first of the packings with the fewest bins. */
export function fewestBins<Packing extends { readonly bins: Bins }>(packings: readonly Packing[]): Packing {
  return packings.reduce((best, packing) => (packing.bins.length < best.bins.length ? packing : best));
}

/** For a trace: how many bins each candidate has. */
export function binCountsOf(candidates: readonly { name: string; bins: Bins }[]): Record<string, number> {
  return Object.fromEntries(candidates.map(({ name, bins }) => [name, bins.length]));
}
