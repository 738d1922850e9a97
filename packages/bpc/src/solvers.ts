import type { Applicability, Budget, ClassPacking, ConflictInstance, GraphClassSolver } from "@bp/core";
import { recognize } from "@bp/graphs";
import { absBpb } from "./abs-bpb.ts";
import { approxBpc } from "./approx-bpc.ts";
import { colorSets } from "./color-sets.ts";
import { matching } from "./matching.ts";
import { maxSolve } from "./max-solve.ts";
import { splitApprox } from "./split-approx.ts";
import { refusal } from "./support/inputs.ts";

type Algorithm = (instance: ConflictInstance, options: { budget: Budget }) => ClassPacking | Promise<ClassPacking>;

/** Without a `graphClass` the solver takes any graph, and only its guarantee depends on which. */
function solver(name: string, algorithm: Algorithm, graphClass?: "bipartite" | "split"): GraphClassSolver {
  return {
    name,
    appliesTo({ graph }, budget): Applicability {
      const answer = graphClass && recognize(graph, graphClass, budget);
      return !answer || answer.isMember ? { applies: true } : refusal(answer.obstruction);
    },
    pack: (instance, budget) => algorithm(instance, { budget }),
  };
}

export const colorSetsSolver = solver("color-sets", colorSets);
export const maxSolveSolver = solver("max-solve", maxSolve);
export const matchingSolver = solver("matching", matching);
export const approxBpcSolver = solver("approx-bpc", approxBpc);
export const splitApproxSolver = solver("split-approx", splitApprox, "split");
export const absBpbSolver = solver("abs-bpb", absBpb, "bipartite");
