import type { Graph } from "@bp/core";

/** Takes each vertex of `order` in turn, unless a neighbour has been taken. */
export function takeGreedily({ vertexCount, offsets, neighbors }: Graph, order: Iterable<number>): number[] {
  const isBlocked = new Uint8Array(vertexCount);
  const taken: number[] = [];
  for (const vertex of order) {
    if (isBlocked[vertex]) continue;
    taken.push(vertex);
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) isBlocked[neighbors[at]] = 1;
  }
  return taken;
}
