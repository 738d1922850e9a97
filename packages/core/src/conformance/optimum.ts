import type { ConflictInstance } from "../graph-class-solver.ts";

/** The search takes 3ⁿ steps. */
export const MOST_ITEMS = 14;

/** The fewest bins, by dynamic programming over the subsets of the items. It shares nothing with any solver. */
export function optimumOf({ capacity, sizes, graph }: ConflictInstance): number {
  const conflictMasks = Array.from(sizes, (_, item) =>
    graph.neighbors.subarray(graph.offsets[item], graph.offsets[item + 1]).reduce((mask, at) => mask | (1 << at), 0),
  );
  /** Infinity for a subset with a conflict. */
  const loads = new Float64Array(1 << sizes.length);
  const fewest = new Uint8Array(loads.length);
  for (let subset = 1; subset < loads.length; subset++) {
    const last = 31 - Math.clz32(subset);
    const others = subset ^ (1 << last);
    loads[subset] = conflictMasks[last] & others ? Infinity : loads[others] + sizes[last];
    let best = fewest[others];
    for (let mates = others; mates > 0; mates = (mates - 1) & others) {
      if (loads[mates | (1 << last)] <= capacity) best = Math.min(best, fewest[others ^ mates]);
    }
    fewest[subset] = best + 1;
  }
  return fewest[loads.length - 1];
}
