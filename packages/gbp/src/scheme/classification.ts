import { decreasingOrder } from "@bp/core/internal";
import { append } from "../collections.ts";
import { countByGroup, type Instance } from "../instance.ts";
import { power } from "./epsilon.ts";

/** Items are listed largest first. */
export interface Classification {
  /** 1/ε. */
  readonly inverse: number;
  /** The guess of OPT. */
  readonly guess: number;
  /** Items of at least εᵏ are large, those below εᵏ⁺¹ small, and the rest medium. */
  readonly k: number;
  /** Whether guess > 3/εᵏ⁺², as the paper assumes. */
  readonly isAsymptotic: boolean;
  /** Per large group, its large and medium items. */
  readonly largeGroups: readonly (readonly number[])[];
  readonly largeOfSmallGroups: readonly number[];
  readonly mediumOfSmallGroups: readonly number[];
  readonly small: readonly number[];
}

/**
 * Sorts items into large, medium and small, and groups into large and small.
 *
 * A group is large from εᵏ⁺²·guess large and medium items on. Below the paper's threshold that would be three items or
 * fewer and nothing would be rounded, so there the line is drawn at ε·guess, and at √guess or more.
 *
 * Guarantee: the medium items total at most ε²·guess. If the guess is at least the volume, k ≤ 1/ε², and in the
 * asymptotic case at most 1/ε²ᵏ⁺³ groups are large (Lemma 3.2).
 */
export function classify(instance: Instance, inverse: number, guess: number): Classification {
  const { capacity, sizes, groupOf } = instance;
  const order = decreasingOrder(sizes);
  /** How many items are at least ε to the `exponent`. */
  const countFrom = (exponent: number) => {
    const scale = power(inverse, exponent);
    const first = order.findIndex((item) => sizes[item] * scale < capacity);
    return first < 0 ? order.length : first;
  };
  const mediumVolume = (k: number) =>
    order.subarray(countFrom(k), countFrom(k + 1)).reduce((sum, item) => sum + sizes[item], 0) / capacity;

  let k = 1;
  while (mediumVolume(k) * inverse * inverse > guess) k++;
  const largeCount = countFrom(k);
  const notSmall = order.subarray(0, countFrom(k + 1));
  const isAsymptotic = guess > 3 * power(inverse, k + 2);
  const largeGroupFrom = isAsymptotic ? guess / power(inverse, k + 2) : Math.max(guess / inverse, Math.sqrt(guess));

  const counts = countByGroup(instance, notSmall);
  const largeGroups = new Map<number, number[]>();
  const largeOfSmallGroups: number[] = [];
  const mediumOfSmallGroups: number[] = [];
  for (const [rank, item] of notSmall.entries()) {
    const group = groupOf[item];
    if (counts[group] >= largeGroupFrom) append(largeGroups, group, item);
    else (rank < largeCount ? largeOfSmallGroups : mediumOfSmallGroups).push(item);
  }
  return {
    inverse,
    guess,
    k,
    isAsymptotic,
    largeGroups: [...largeGroups.values()],
    largeOfSmallGroups,
    mediumOfSmallGroups,
    small: Array.from(order.subarray(notSmall.length)),
  };
}
