import type { Budget, Graph } from "@bp/core";
import { NONE, sizeOf } from "../adjacency.ts";

/**
 * Enlarges `mates` to a maximum matching of a bipartite graph, one side of which is `left`. Each phase layers the graph
 * from the free vertices of that side and augments along disjoint paths through the layers.
 *
 * Cost: O(m√n).
 * Source: Hopcroft and Karp, "An n^5/2 Algorithm for Maximum Matchings in Bipartite Graphs", 1973.
 */
export function hopcroftKarp(graph: Graph, left: readonly number[], mates: Int32Array, budget?: Budget): void {
  const { vertexCount, offsets, neighbors } = graph;
  const layers = new Int32Array(vertexCount);
  const untried = new Int32Array(vertexCount);

  /** Returns the first layer with a free neighbour, where the shortest augmenting paths end. */
  const findLayers = (free: readonly number[]) => {
    layers.fill(NONE);
    for (const vertex of free) layers[vertex] = 0;
    const queue = free.slice();
    for (const vertex of queue) {
      for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
        const next = mates[neighbors[at]];
        if (next === NONE) return layers[vertex];
        if (layers[next] !== NONE) continue;
        layers[next] = layers[vertex] + 1;
        queue.push(next);
      }
    }
    return NONE;
  };

  const augmentFrom = (root: number, lastLayer: number) => {
    const path = [root];
    while (path.length > 0) {
      const vertex = path[path.length - 1];
      if (untried[vertex] === offsets[vertex + 1]) {
        path.pop();
        continue;
      }
      const next = mates[neighbors[untried[vertex]++]];
      if (next === NONE) break;
      if (layers[vertex] < lastLayer && layers[next] === layers[vertex] + 1) path.push(next);
    }
    for (const vertex of path) {
      mates[vertex] = neighbors[untried[vertex] - 1];
      mates[mates[vertex]] = vertex;
      layers[vertex] = NONE;
    }
  };

  for (let free = left; ; ) {
    free = free.filter((vertex) => mates[vertex] === NONE);
    budget?.spend(sizeOf(graph));
    const lastLayer = findLayers(free);
    if (lastLayer === NONE) return;
    untried.set(offsets.subarray(0, vertexCount));
    for (const root of free) augmentFrom(root, lastLayer);
  }
}
