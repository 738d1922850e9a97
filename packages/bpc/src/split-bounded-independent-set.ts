import { Budget, type ConflictInstance } from "@bp/core";
import { type Filling, type FillingOptions, fillFromAll, type Scheme } from "./bounded-independent-set.ts";
import { certificateOf, compatibleWith } from "./support/classes.ts";
import { checkInstance } from "./support/inputs.ts";
import { knapsack } from "./support/knapsack.ts";
import { sumOver } from "./support/sizes.ts";

export const SPLIT_EPSILON = 0.02;

export function splitScheme(instance: ConflictInstance, clique: readonly number[]): Scheme {
  const { sizes } = instance;
  const inClique = new Set(clique);
  return (candidates, room, epsilon, budget) => {
    const independent = candidates.filter((item) => !inClique.has(item));
    const starts = [[], ...candidates.filter((item) => inClique.has(item)).map((item) => [item])];
    let best = { items: [] as number[], size: 0 };
    for (const start of starts) {
      if (best.size >= (1 - epsilon) * room) break;
      const items = start.length === 0 ? independent : compatibleWith(instance, start[0], independent);
      const startSize = sumOver(sizes, start);
      const found = knapsack({ items, sizes, profits: sizes, room: room - startSize }, epsilon, budget);
      if (startSize + found.profit > best.size)
        best = { items: [...start, ...found.items], size: startSize + found.profit };
      if (budget.isExhausted) return { items: best.items };
    }
    return { items: best.items, share: 1 - epsilon };
  };
}

/**
 * FPTAS-BIS: the bounded independent set problem on a split graph. A bin takes at most one item of the clique, so it
 * tries each, and none, and fills the rest of the room by knapsack. The default ε is 0.02. Refuses other graphs.
 *
 * Guarantee: 1 − ε of the optimum.
 * Cost: a knapsack of O(n log n + n/ε²) per item of the clique.
 * Source: Algorithm 9 and Lemma 9, where the clique's item is missing from its own solution.
 */
export function splitBoundedIndependentSet(instance: ConflictInstance, options: FillingOptions = {}): Filling {
  checkInstance(instance);
  const { clique } = certificateOf(instance, "split", options.budget ?? new Budget());
  return fillFromAll(instance, splitScheme(instance, clique), {
    ...options,
    epsilon: options.epsilon ?? SPLIT_EPSILON,
  });
}
