import { type GraphClassSolver, InputError } from "@bp/core";
import { recognize } from "@bp/graphs";
import { firstFitDecreasing } from "./first-fit-decreasing.ts";

const NOT_MULTIPARTITE =
  "the conflicts are not complete multipartite, since two items conflict and a third conflicts with neither";

/**
 * Packs each part of a complete multipartite conflict graph alone, by first fit decreasing.
 *
 * Guarantee: at most 3/2·OPT bins. No bin can mix two parts, so OPT is the sum of the parts' optima.
 * Cost: O(m + n log n), so it needs no budget.
 * Source: Doron-Arad and Shachnai, "Approximating Bin Packing with Conflict Graphs via Maximization Techniques",
 * Lemma 51.
 */
const multipartite: GraphClassSolver = {
  name: "multipartite",

  appliesTo({ graph }, budget) {
    const answer = recognize(graph, "multipartite", budget);
    if (answer.isMember) return { applies: true };
    return { applies: false, reason: NOT_MULTIPARTITE, items: answer.obstruction.vertices };
  },

  pack({ graph, sizes, capacity }, budget) {
    const answer = recognize(graph, "multipartite", budget);
    if (!answer.isMember) throw new InputError("graph", NOT_MULTIPARTITE, "Ask appliesTo first");
    const packings = answer.parts.map((part) => firstFitDecreasing(part, sizes, capacity));
    budget.spend(30 * sizes.length);
    return {
      bins: packings.flat(),
      guarantee: {
        ratio: 3 / 2,
        additive: 0,
        source: "first fit decreasing on each part of a complete multipartite graph",
      },
      trace: { binsPerPart: packings.map((bins) => bins.length) },
    };
  },
};

export default multipartite;
