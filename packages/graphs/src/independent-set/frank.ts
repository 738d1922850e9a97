import type { Graph } from "@bp/core";
import { takeGreedily } from "./greedy.ts";

/**
 * The heaviest independent set of a chordal graph. Each vertex with weight left charges it to its neighbours, and those
 * that did are then taken greedily from last to first.
 *
 * Cost: O(n + m).
 * Source: Frank, "Some Polynomial Algorithms for Certain Graphs and Hypergraphs", 1975.
 */
export function frank(graph: Graph, eliminationOrder: readonly number[], weights: Float64Array): number[] {
  const { offsets, neighbors } = graph;
  const left = weights.slice();
  const charged: number[] = [];
  for (const vertex of eliminationOrder) {
    if (left[vertex] <= 0) continue;
    charged.push(vertex);
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) left[neighbors[at]] -= left[vertex];
  }
  return takeGreedily(graph, charged.reverse());
}
