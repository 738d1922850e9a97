import { Budget, type ClassPacking, type ConflictInstance, type Guarantee } from "@bp/core";
import { DEFAULT_EPSILON } from "./bounded-independent-set.ts";
import { packClasses } from "./color-sets.ts";
import { matchingWith } from "./matching.ts";
import { maxSolveWith } from "./max-solve.ts";
import { colorItems } from "./support/classes.ts";
import { checkEpsilon, checkInstance, fromPaper, type SchemeOptions } from "./support/inputs.ts";
import { allItems, binCountsOf, fewestBins, sizeBound } from "./support/sizes.ts";

/** The ratio needs fillings within 3/5 of the best. */
const MOST_EPSILON = 2 / 5;

/** What Lemma 19 loses to rounding when it sorts an optimal packing into two sides: 1 + 5 × 7 + 9 for each. */
const SORTING_LOSS = 90;

export interface ApproxBpcPacking extends ClassPacking {
  /** On a bipartite graph, a second guarantee that is the stronger one for large optima. */
  readonly asymptotic?: Guarantee;
}

/** Color_Sets is good with few large items and MaxSolve with many. `excess` is how far the sides may be from optimal. */
function bipartiteGuarantee(epsilon: number, excess: number): Guarantee {
  const lost = 1 / (2 - epsilon);
  const ratio = 4 / 3 + 1 / (24 - 27 * lost);
  return ratio < 13 / 9
    ? fromPaper(ratio, SORTING_LOSS + excess, "from Lemma 32")
    : fromPaper(13 / 9, 2, "from Lemma 31");
}

/**
 * ApproxBPC: the best of Color_Sets, MaxSolve and Matching on one colouring. Takes any graph. The default ε is 1/3.
 *
 * Guarantee: c + 13/9 OPT bins for c colours and ε ≤ 2/5. That is 22/9 OPT once c is proved to be at most OPT, as on
 * every class of `@bp/graphs`. On bipartite graphs `asymptotic` has the ratio 13/9, or for ε < 1/5 the smaller
 * 4/3 + 1/(24 − 27/(2 − ε)), which tends to 10/7. The paper's 1.391 rests on a dropped factor.
 * Cost: that of the three.
 * Source: Algorithm 5 and Theorem 3.1.
 */
export async function approxBpc(instance: ConflictInstance, options: SchemeOptions = {}): Promise<ApproxBpcPacking> {
  const { epsilon = DEFAULT_EPSILON, budget = new Budget() } = options;
  checkInstance(instance);
  checkEpsilon(epsilon);
  const { classes, isExact } = colorItems(instance, budget);
  await budget.breathe();
  const matched = matchingWith(instance, classes, budget);
  await budget.breathe();
  const filled = maxSolveWith(instance, classes, epsilon, budget);
  const colored = await packClasses(instance, classes, budget, fewestBins([matched, filled]).bins.length);
  const candidates = [
    { name: "color-sets", bins: colored.bins },
    { name: "max-solve", bins: filled.bins },
    { name: "matching", bins: matched.bins },
  ];
  const { name, bins } = fewestBins(candidates);
  const trace = { chosen: name, binCounts: binCountsOf(candidates), colors: classes.length };

  const hasFewColors = isExact || classes.length <= sizeBound(instance, allItems(instance));
  if (!(hasFewColors && matched.guarantee && filled.guarantee && epsilon <= MOST_EPSILON)) return { bins, trace };
  const guarantee = fromPaper(22 / 9, 0, "Theorem 3.1");
  if (classes.length > 2) return { bins, guarantee, trace };
  const asymptotic = bipartiteGuarantee(epsilon, Math.max(0, bins.length - colored.bound));
  return { bins, guarantee, asymptotic, trace: { ...trace, asymptotic } };
}
