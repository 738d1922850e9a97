// Source: Epstein, Imreh and Levin, "Class constrained bin covering", section 3.1 and appendix A.
import { COVERING_LIMITS } from "@bp/core";
import { defineFamily } from "../family.ts";
import { integer } from "../parameters.ts";
import { checkRule, problemInTurn, type Rule, ruleParameters } from "./sequences.ts";

const parameters = {
  ...ruleParameters(),
  scale: integer("The paper's N: the length grows with it", 100, 1, COVERING_LIMITS.listedItems),
};

/** `bulk` items of one class per bin, then one item per bin of each of `others` classes. */
function classesFor(binCount: number, bulk: number, others: number): number[] {
  return [bulk * binCount].concat(new Array<number>(others).fill(binCount));
}

/**
 * Lets first fit cover N bins, with `bulk` items of the first class in each. Then come k − 1 fresh classes, useless by
 * themselves, and enough of them to make a bin of every single item that was spent.
 */
function wasteFirstClasses(rule: Rule, scale: number, bulk: number) {
  checkRule(rule);
  const { binSize, minClasses } = rule;
  const optimum = (bulk + minClasses - 1) * scale;
  const bait = classesFor(scale, bulk, minClasses - 1);
  const rest = classesFor(optimum, binSize - minClasses + 1, minClasses - 2);
  return { problem: problemInTurn(rule, bait.concat(rest)), optimum };
}

export const firstFitAdversary = defineFamily({
  description: "Covering: naive first fit covers 1 bin, the optimum N",
  parameters,
  build({ scale, ...rule }) {
    checkRule(rule);
    const counts = classesFor(scale, rule.binSize - rule.minClasses + 1, rule.minClasses - 1);
    return { problem: problemInTurn(rule, counts), optimum: scale };
  },
});

export const ff1Adversary = defineFamily({
  description: "Covering: FF(1) covers N bins, the optimum (B + k − 1) × N",
  parameters,
  build: ({ scale, ...rule }) => wasteFirstClasses(rule, scale, rule.binSize),
});

export const ff2Adversary = defineFamily({
  description: "Covering: FF(2) covers N bins, the optimum B × N",
  parameters,
  build: ({ scale, ...rule }) => wasteFirstClasses(rule, scale, rule.binSize - rule.minClasses + 1),
});
