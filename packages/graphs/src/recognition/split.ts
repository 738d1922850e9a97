import type { Graph } from "@bp/core";
import { degreeOf, neighborsOf, ranksIn } from "../adjacency.ts";
import { recognizeChordal } from "./chordal.ts";
import { type Recognition, refutedBy } from "./types.ts";

/** Of the maximum cliques of a chordal graph, the one that touches the most edges. */
function busiestMaximumClique(graph: Graph, eliminationOrder: readonly number[]): number[] {
  const { offsets, neighbors } = graph;
  const ranks = ranksIn(eliminationOrder);
  let best = { first: 0, size: 0, degrees: 0 };
  for (const first of eliminationOrder) {
    let size = 1;
    let degrees = degreeOf(graph, first);
    for (let at = offsets[first]; at < offsets[first + 1]; at++) {
      if (ranks[neighbors[at]] < ranks[first]) continue;
      size++;
      degrees += degreeOf(graph, neighbors[at]);
    }
    if (size > best.size || (size === best.size && degrees > best.degrees)) best = { first, size, degrees };
  }
  if (best.size === 0) return [];
  return [best.first, ...neighborsOf(graph, best.first).filter((neighbor) => ranks[neighbor] > ranks[best.first])];
}

/** The ends of an edge that touches none of `avoided`. */
function edgeAvoiding({ vertexCount, offsets, neighbors }: Graph, avoided: readonly number[]): number[] | undefined {
  const isAvoided = new Uint8Array(vertexCount);
  for (const vertex of avoided) isAvoided[vertex] = 1;
  for (let vertex = 0; vertex < vertexCount; vertex++) {
    if (isAvoided[vertex]) continue;
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      if (!isAvoided[neighbors[at]]) return [vertex, neighbors[at]];
    }
  }
  return undefined;
}

/**
 * A split graph is chordal, and its busiest maximum clique touches every edge. In any other chordal graph, an edge
 * that this clique misses has a second edge beyond the neighbours of both its ends.
 *
 * Cost: O(n + m log Δ).
 * Source: Földes and Hammer, "Split Graphs", 1977.
 */
export function recognizeSplit(graph: Graph): Recognition<"split"> {
  const chordal = recognizeChordal(graph);
  if (!chordal.isMember) return chordal;
  const clique = busiestMaximumClique(graph, chordal.eliminationOrder).sort((a, b) => a - b);
  const missed = edgeAvoiding(graph, clique);
  if (missed) {
    const near = missed.flatMap((end) => Array.from(neighborsOf(graph, end)));
    return refutedBy("two-edges", missed.concat(edgeAvoiding(graph, near) as number[]));
  }
  const independent: number[] = [];
  for (let vertex = 0, place = 0; vertex < graph.vertexCount; vertex++) {
    if (clique[place] === vertex) place++;
    else independent.push(vertex);
  }
  return { isMember: true, clique, independent };
}
