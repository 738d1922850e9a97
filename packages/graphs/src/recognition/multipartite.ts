import type { Graph } from "@bp/core";
import { degreeOf, privateNeighbor } from "../adjacency.ts";
import { type Recognition, refutedBy } from "./types.ts";

function haveSameNeighbors(graph: Graph, one: number, other: number): boolean {
  const { offsets, neighbors } = graph;
  const degree = degreeOf(graph, one);
  if (degree !== degreeOf(graph, other)) return false;
  for (let at = 0; at < degree; at++) if (neighbors[offsets[one] + at] !== neighbors[offsets[other] + at]) return false;
  return true;
}

/** The part of a vertex is all that it is not adjacent to, and all of those must have the same neighbours. Linear. */
export function recognizeMultipartite(graph: Graph): Recognition<"multipartite"> {
  const { vertexCount, offsets, neighbors } = graph;
  const isPlaced = new Uint8Array(vertexCount);
  const parts: number[][] = [];
  for (let first = 0; first < vertexCount; first++) {
    if (isPlaced[first]) continue;
    const part: number[] = [];
    for (let vertex = 0, at = offsets[first]; vertex < vertexCount; vertex++) {
      if (at < offsets[first + 1] && neighbors[at] === vertex) {
        at++;
      } else if (haveSameNeighbors(graph, first, vertex)) {
        isPlaced[vertex] = 1;
        part.push(vertex);
      } else {
        const [end, apart] = degreeOf(graph, first) > degreeOf(graph, vertex) ? [first, vertex] : [vertex, first];
        return refutedBy("edge-and-vertex", [end, privateNeighbor(graph, end, apart) as number, apart]);
      }
    }
    parts.push(part);
  }
  return { isMember: true, parts };
}
