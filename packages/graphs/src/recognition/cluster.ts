import type { Graph } from "@bp/core";
import { degreeOf, neighborsOf, privateNeighbor } from "../adjacency.ts";
import { componentsOf } from "../subgraphs.ts";
import { type Recognition, refutedBy } from "./types.ts";

/** An induced path from `start`, which must not be adjacent to its whole component, to a vertex two steps away. */
function pathFrom(graph: Graph, start: number): number[] {
  const neighbors = neighborsOf(graph, start);
  const middle = neighbors.find((neighbor) => privateNeighbor(graph, neighbor, start) !== undefined) as number;
  return [start, middle, privateNeighbor(graph, middle, start) as number];
}

/** Every component must be a clique; any other has an induced path of three vertices. */
export function recognizeCluster(graph: Graph): Recognition<"cluster"> {
  const cliques = componentsOf(graph);
  for (const component of cliques) {
    const lacking = component.find((vertex) => degreeOf(graph, vertex) < component.length - 1);
    if (lacking !== undefined) return refutedBy("path", pathFrom(graph, lacking));
  }
  return { isMember: true, cliques };
}
