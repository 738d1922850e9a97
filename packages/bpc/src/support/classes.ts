import type { Budget, ConflictInstance } from "@bp/core";
import { areAdjacent, type Certificates, type Coloring, minimumColoring, recognize } from "@bp/graphs";
import { outsideClass } from "./inputs.ts";

/** The most work for one search in a graph of no known class, which could otherwise run for years. */
export const SEARCH_WORK = 1000;

/** Colours once. Every subset of the items keeps these colours. */
export function colorItems({ graph }: ConflictInstance, budget: Budget): Coloring {
  return minimumColoring(graph, budget.portion(1 / 2, 2 * SEARCH_WORK));
}

/** What shows that the graph is in the class. Throws an `InputError` when it is not. */
export function certificateOf<Class extends "edgeless" | "bipartite" | "split">(
  { graph }: ConflictInstance,
  graphClass: Class,
  budget: Budget,
): Certificates[Class] {
  const answer = recognize<typeof graph, "edgeless" | "bipartite" | "split">(graph, graphClass, budget);
  if (!answer.isMember) throw outsideClass(graphClass, answer.obstruction);
  return answer as Certificates[Class];
}

/** Those of `items` that are neither `item` nor in conflict with it. */
export function compatibleWith({ graph }: ConflictInstance, item: number, items: readonly number[]): number[] {
  return items.filter((other) => other !== item && !areAdjacent(graph, item, other));
}
