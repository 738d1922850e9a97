import type { Graph } from "@bp/core";
import { degreeOf, NONE } from "./adjacency.ts";
import { BucketQueue } from "./bucket-queue.ts";

export interface Degeneracy {
  readonly order: Int32Array;
  /** Per place in the order, how many neighbours of that vertex come later. At most √(2m). */
  readonly laterCounts: Int32Array;
}

/** Removes a vertex of least degree again and again. Linear time. */
export function degeneracyOf(graph: Graph): Degeneracy {
  const { vertexCount, offsets, neighbors } = graph;
  const waiting = new BucketQueue(vertexCount, (vertex) => degreeOf(graph, vertex));
  const order = new Int32Array(vertexCount);
  const laterCounts = new Int32Array(vertexCount);
  for (let place = 0, least = 0; place < vertexCount; place++, least = Math.max(0, least - 1)) {
    while (waiting.first(least) === NONE) least++;
    const vertex = waiting.first(least);
    waiting.remove(vertex);
    order[place] = vertex;
    laterCounts[place] = least;
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) waiting.shift(neighbors[at], -1);
  }
  return { order, laterCounts };
}
