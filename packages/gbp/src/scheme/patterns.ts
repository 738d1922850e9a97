import type { Packing } from "../instance.ts";
import type { SizeClass } from "./shifting.ts";

/**
 * The slots of one bin, as indices of size classes. Their sizes fit the bin, no large group labels two of them, and
 * there may be none. Over all bins, each class has exactly as many slots as items.
 */
export type Pattern = readonly number[];

/** Reads a pattern for each bin off a packing: a class has its slots where its donors lie (Lemmas 3.3 and 3.6). */
export function patternsFromWitness(classes: readonly SizeClass[], { binOf, binCount }: Packing): Pattern[] {
  const patterns = Array.from({ length: binCount }, (): number[] => []);
  for (const [slot, { donors }] of classes.entries()) {
    for (const donor of donors) patterns[binOf[donor]].push(slot);
  }
  return patterns;
}

/** What a pattern leaves free, by the rounded sizes. */
export function freeSpace(pattern: Pattern, classes: readonly SizeClass[], capacity: number): number {
  return pattern.reduce((free, slot) => free - classes[slot].size, capacity);
}
