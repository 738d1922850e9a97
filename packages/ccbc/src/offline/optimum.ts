import type { CoveringLimit } from "@bp/core";
import { counted, listed, withCommas } from "@bp/core/internal";
import type { Instance } from "../instance.ts";
import { larger } from "../values.ts";

/**
 * The most bins that n items can cover, given their classes largest first. A bin needs B items, and k − j of them
 * from outside the j largest classes, so the optimum is the least of ⌊n / B⌋ and, over 0 ≤ j < k, of
 * ⌊(n − the j largest counts) / (k − j)⌋.
 *
 * Cost: O(k) operations.
 * Source: Epstein, Imreh and Levin, "Class constrained bin covering", Lemmas 1 and 2. The paper goes on to take the
 * greatest of these bounds; it is the least that holds.
 */
export function optimumOf({ binSize, minClasses, counts, total }: Instance): bigint {
  if (counts.length < minClasses) return 0n;
  let optimum = total / binSize;
  let outside = total;
  for (let largest = 0; largest < minClasses; largest++) {
    const bound = outside / (minClasses - BigInt(largest));
    if (bound < optimum) optimum = bound;
    outside -= counts[largest];
  }
  return optimum;
}

/** Why the `ranked` classes cannot cover a bin more than `optimum`, and what it would take. */
export function limitOf(ranked: Instance, optimum: bigint): CoveringLimit {
  const { binSize, minClasses, classes, counts, total } = ranked;
  const wanted = optimum + 1n;
  let plentiful = 0;
  let outside = total;
  while (plentiful < counts.length && counts[plentiful] >= wanted) outside -= counts[plentiful++];

  const missingVariety = larger((minClasses - BigInt(plentiful)) * wanted - outside, 0n);
  const missingItems = larger(binSize * wanted - total, missingVariety);
  const largestClasses = missingVariety > 0n ? classes.slice(0, plentiful) : [];

  const goal = `${optimum === 0n ? "a" : "one more"} bin needs`;
  const items = counted(missingItems, "more item");
  let message = `Too few items: ${goal} ${items}.`;
  if (total === 0n) {
    message = "There are no items.";
  } else if (classes.length < minClasses) {
    message = `Too few classes: ${goal} ${withCommas(minClasses)}, and the items have only ${listed(classes)}.`;
  } else if (largestClasses.length > 0) {
    const share = missingVariety < missingItems ? `, ${withCommas(missingVariety)} of them` : "";
    message = `Too few items outside ${listed(largestClasses)}: ${goal} ${items}${share} from other classes.`;
  }
  return {
    kind: largestClasses.length > 0 ? "classes" : "items",
    missingItems: String(missingItems),
    missingVariety: String(missingVariety),
    largestClasses,
    message,
  };
}
