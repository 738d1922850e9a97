import { Budget, type ClassPacking, type ConflictInstance } from "@bp/core";
import { DEFAULT_EPSILON, guessingScheme } from "./bounded-independent-set.ts";
import { packByColor } from "./first-fit-decreasing.ts";
import { fillBins } from "./max-size.ts";
import { colorItems } from "./support/classes.ts";
import { checkEpsilon, checkInstance, fromPaper, type SchemeOptions } from "./support/inputs.ts";
import { allItems, type Bins, isLarge } from "./support/sizes.ts";

export function maxSolveWith(instance: ConflictInstance, classes: Bins, epsilon: number, budget: Budget): ClassPacking {
  const { sizes } = instance;
  // The tightest bins choose first, while the most items that suit them remain.
  const large = allItems(instance).filter((item) => isLarge(instance, item));
  const started = large.sort((a, b) => sizes[b] - sizes[a]).map((item) => [item]);
  const filled = fillBins(instance, started, guessingScheme(instance), epsilon, budget);
  const bins = [...filled.bins, ...packByColor(instance, classes, budget, filled.bins)];
  const trace = { colors: classes.length, largeItems: large.length };
  if (filled.share === undefined) return { bins, trace };
  return { bins, guarantee: fromPaper(3 / 2, classes.length, "from Lemma 7"), trace };
}

/**
 * MaxSolve: opens a bin for each large item, fills those by MaxSize, and packs the rest by colour. The default ε is 1/3.
 *
 * Guarantee: the rest has size at most OPT − |L| + ρ|L|/2, for |L| large items and ρ = 1/(2 − ε). With c colours that
 * makes 3/2 OPT + c bins.
 * Cost: a colouring, and a bounded independent set per large item.
 * Source: Algorithm 3 and Lemma 7.
 */
export function maxSolve(instance: ConflictInstance, options: SchemeOptions = {}): ClassPacking {
  const { epsilon = DEFAULT_EPSILON, budget = new Budget() } = options;
  checkInstance(instance);
  checkEpsilon(epsilon);
  return maxSolveWith(instance, colorItems(instance, budget).classes, epsilon, budget);
}
