import {
  bulks,
  type DenseInstance,
  decreasingOrder,
  type Packing,
  rowCounts,
  type Task,
  toPacking,
} from "@bp/core/internal";
import type { Context } from "../context.ts";
import { during, interleave } from "../tasks.ts";
import { Assignment } from "./assignment.ts";
import { EjectionSearch } from "./ejection-search.ts";
import { OverloadSearch } from "./overload-search.ts";

/** The `binCount` bins of a packing that are hardest to empty. The other pieces, and any that do not fit, stay out. */
export function keepFullest(dense: DenseInstance, packing: Packing, binCount: number): Assignment {
  const assignment = new Assignment(dense, binCount);
  const { kindOf } = assignment;
  const bulk = bulks(dense);
  const degrees = rowCounts(dense.apart, dense.kindCount);
  const burdens = new Float64Array(packing.binCount);
  for (const [piece, bin] of packing.binOf.entries())
    burdens[bin] += bulk[kindOf[piece]] + degrees[kindOf[piece]] / dense.kindCount;
  const rankOf = new Int32Array(packing.binCount);
  for (const [rank, bin] of decreasingOrder(burdens).entries()) rankOf[bin] = rank;
  for (const [piece, bin] of packing.binOf.entries()) {
    if (rankOf[bin] < binCount && assignment.admits(rankOf[bin], kindOf[piece])) assignment.add(piece, rankOf[bin]);
  }
  return assignment;
}

export function* removeBins(dense: DenseInstance, { standing, budget, random, hint }: Context): Task {
  function* descend(Search: typeof OverloadSearch | typeof EjectionSearch): Task {
    for (;;) {
      const { target } = standing;
      const assignment = keepFullest(dense, hint ?? standing.packing, target);
      budget.spend(assignment.pieceCount * (20 + dense.words));
      const found = yield* during(() => standing.target === target, new Search(assignment, random).run(budget));
      if (found) standing.offer(toPacking(found.value, target));
      yield;
    }
  }
  yield* interleave(
    budget,
    [OverloadSearch, EjectionSearch].map((Search) => ({ task: descend(Search), weight: () => 1 })),
  );
}
