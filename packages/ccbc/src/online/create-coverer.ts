import type { CoveringRule, OnlineAlgorithm } from "@bp/core";
import { inNumbers, type Rule, readRule } from "../instance.ts";
import { readChoice } from "../values.ts";
import { colorAndSize } from "./color-and-size.ts";
import type { Coverer } from "./coverer.ts";
import { firstFit1, firstFit2, naiveFirstFit } from "./first-fit.ts";

const MAKERS: Record<OnlineAlgorithm, (rule: Rule<number>) => Coverer> = {
  "first-fit": naiveFirstFit,
  ff1: firstFit1,
  ff2: firstFit2,
  cns: colorAndSize,
};

export const ONLINE_ALGORITHMS: readonly OnlineAlgorithm[] = ["first-fit", "ff1", "ff2", "cns"];

/** An online coverer without items. Throws `InputError`. */
export function createCoverer(rule: CoveringRule, algorithm: OnlineAlgorithm = "ff2"): Coverer {
  return MAKERS[readChoice(algorithm, "algorithm", ONLINE_ALGORITHMS)](inNumbers(readRule(rule)));
}
