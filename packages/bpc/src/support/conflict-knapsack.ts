import type { Budget, ConflictInstance } from "@bp/core";
import { compatibleWith } from "./classes.ts";
import { type KnapsackProblem, knapsack, type Selection } from "./knapsack.ts";

/** Of the items that conflict with another of `items`, the one with the most conflicts in all. */
function busiestClash({ graph }: ConflictInstance, items: readonly number[], budget: Budget): number | undefined {
  const { offsets, neighbors } = graph;
  const chosen = new Set(items);
  const degreeOf = (item: number) => offsets[item + 1] - offsets[item];
  return items
    .toSorted((a, b) => degreeOf(b) - degreeOf(a))
    .find((item) => {
      budget.spend(degreeOf(item));
      return neighbors.subarray(offsets[item], offsets[item + 1]).some((other) => chosen.has(other));
    });
}

/**
 * Knapsack with conflicts: solves it without them, and branches on an item whose conflict that solution breaks.
 *
 * Guarantee: profit ≥ (1 − ε) × bound, unless the budget ran out.
 * Cost: on a split graph taking that item ends all conflicts, so two knapsacks per item of the clique. On other graphs
 * exponential, as the problem is hard to approximate even on bipartite ones.
 */
export function conflictKnapsack(
  instance: ConflictInstance,
  { items, profits, room }: Omit<KnapsackProblem, "sizes">,
  epsilon: number,
  budget: Budget,
): Selection {
  const { sizes } = instance;
  let best = { items: [] as readonly number[], profit: 0 };
  let bound = 0;
  const open = [{ taken: best, free: items, room, bound: Infinity }];
  for (let node = open.pop(); node; node = open.pop()) {
    const { taken, free } = node;
    const relaxed = knapsack({ items: free, sizes, profits, room: node.room }, epsilon, budget);
    const limit = Math.min(node.bound, taken.profit + relaxed.bound);
    const clash = busiestClash(instance, relaxed.items, budget);
    const found = clash === undefined ? joined(taken, relaxed) : taken;
    if (found.profit > best.profit) best = found;
    if (clash === undefined || best.profit >= (1 - epsilon) * limit || budget.isExhausted) {
      bound = Math.max(bound, limit);
      continue;
    }
    open.push(
      { ...node, free: free.filter((item) => item !== clash), bound: limit },
      {
        taken: joined(taken, { items: [clash], profit: profits[clash] }),
        free: compatibleWith(instance, clash, free),
        room: node.room - sizes[clash],
        bound: limit,
      },
    );
  }
  return { ...best, bound };
}

function joined(first: Omit<Selection, "bound">, second: Omit<Selection, "bound">): Omit<Selection, "bound"> {
  return { items: [...first.items, ...second.items], profit: first.profit + second.profit };
}
