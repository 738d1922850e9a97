import { groupBy } from "../collections.ts";
import { type Instance, NONE } from "../instance.ts";
import type { Classification } from "./classification.ts";
import { power } from "./epsilon.ts";

/** Items rounded up to one size, and so interchangeable: any of them fits any slot of the class. */
export interface SizeClass {
  readonly size: number;
  /** Their group, or `NONE` for the merged small groups. */
  readonly label: number;
  readonly items: readonly number[];
  /** As many items, none smaller than `size`, whose places in any packing can be the class's slots (Lemma 3.3). */
  readonly donors: readonly number[];
}

export interface Shifted {
  readonly classes: readonly SizeClass[];
  readonly discards: readonly number[];
}

/**
 * Cuts `items`, given largest first, into classes of `classSize`, discards the first class and rounds each other up to
 * its largest size. With a class size of 0, sizes stay exact and nothing is discarded.
 *
 * Source: Fernandez de la Vega and Lueker's linear shifting.
 */
export function linearShift(sizes: Float64Array, items: readonly number[], classSize: number, label: number): Shifted {
  if (classSize === 0) {
    const bySize = groupBy(items, (item) => sizes[item]);
    return {
      classes: Array.from(bySize, ([size, same]) => ({ size, label, items: same, donors: same })),
      discards: [],
    };
  }
  const classes: SizeClass[] = [];
  for (let start = classSize; start < items.length; start += classSize) {
    const members = items.slice(start, start + classSize);
    const donors = items.slice(start - classSize, start - classSize + members.length);
    classes.push({ size: sizes[members[0]], label, items: members, donors });
  }
  return { classes, discards: items.slice(0, classSize) };
}

/**
 * Shifts each large group by itself, in classes of ⌊ε·guess / L⌋. In the asymptotic case L is the paper's bound on the
 * number of large groups, 1/ε²ᵏ⁺³; otherwise it is their number.
 *
 * Guarantee: at most ε·guess items are discarded (Lemma 3.4).
 */
export function shiftLargeGroups({ sizes, groupOf }: Instance, classification: Classification): Shifted {
  const { inverse, guess, k, isAsymptotic, largeGroups } = classification;
  const groupBound = isAsymptotic ? power(inverse, 2 * k + 3) : largeGroups.length;
  const classSize = Math.floor(guess / (inverse * groupBound));
  const shifted = largeGroups.map((items) => linearShift(sizes, items, classSize, groupOf[items[0]]));
  return { classes: shifted.flatMap(({ classes }) => classes), discards: shifted.flatMap(({ discards }) => discards) };
}

/**
 * The first half of Shift & Swap: shifts the large items of all small groups as one list, in classes of ⌊2ε·guess⌋.
 * The last class is discarded too, so that every class left is full and offers enough partners to swap with.
 *
 * Guarantee: at most 4ε·guess items are discarded.
 */
export function shiftSmallGroups({ sizes }: Instance, { inverse, guess, largeOfSmallGroups }: Classification): Shifted {
  const classSize = Math.floor((2 * guess) / inverse);
  const { classes, discards } = linearShift(sizes, largeOfSmallGroups, classSize, NONE);
  if (classSize === 0) return { classes, discards };
  return { classes: classes.slice(0, -1), discards: discards.concat(classes.at(-1)?.items ?? []) };
}
