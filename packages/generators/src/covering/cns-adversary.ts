import { COVERING_LIMITS } from "@bp/core";
import { defineFamily } from "../family.ts";
import { integer } from "../parameters.ts";
import { problemInTurn } from "./sequences.ts";

/** Color&Size makes a size item of the fifth item of four classes in five, and of the first item of the fifth. */
const COUNTS_WITH_ONE_SIZE_ITEM = [4, 4, 4, 4, 5];
const ITEMS_PER_SIZE_ITEM = 21;
const RULE = { binSize: 4, minClasses: 2 };

export const cnsAdversary = defineFamily({
  description: "Covering: at B = 4 and k = 2, Color&Size covers N bins, the optimum 21 × N",
  parameters: {
    scale: integer("N", 25, 1, Math.floor(COVERING_LIMITS.listedItems / (ITEMS_PER_SIZE_ITEM * RULE.binSize))),
  },
  build({ scale }) {
    const counts = new Array<number[]>(RULE.binSize * scale).fill(COUNTS_WITH_ONE_SIZE_ITEM).flat();
    return { problem: problemInTurn(RULE, counts), optimum: ITEMS_PER_SIZE_ITEM * scale };
  },
});
