import { COVERING_LIMITS } from "@bp/core";
import { defineFamily } from "../family.ts";
import { integer } from "../parameters.ts";
import { ruleParameters, type SequenceProblem } from "./sequences.ts";

export const randomClasses = defineFamily({
  description: "Covering: items of random classes, in random order",
  parameters: {
    ...ruleParameters(),
    items: integer("Number of items", 1000, 0, COVERING_LIMITS.listedItems),
    classes: integer("Number of classes", 10, 1, COVERING_LIMITS.classes),
    skew: integer("0 makes all classes equally likely; more favours the first ones", 0, 0, 20),
  },
  build({ binSize, minClasses, items, classes, skew }, random): { problem: SequenceProblem } {
    const sequence = Array.from({ length: items }, () => {
      let share = random.fraction();
      for (let round = 0; round < skew; round++) share *= random.fraction();
      return String(1 + Math.floor(share * classes));
    });
    return { problem: { version: 1, binSize, minClasses, sequence } };
  },
});
