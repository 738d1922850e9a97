import type { Budget, Graph } from "@bp/core";
import { NONE, ranksIn, sizeOf } from "../adjacency.ts";
import { degeneracyOf } from "../degeneracy.ts";
import { type AnyGraph, compile, type VertexOf } from "../keyed-graph.ts";
import { recognizeBipartite } from "../recognition/bipartite.ts";
import { blossom } from "./blossom.ts";
import { hopcroftKarp } from "./hopcroft-karp.ts";

/** Pairs the vertices with the fewest choices first, which leaves few for the exact algorithms. */
function greedyMates(graph: Graph): Int32Array {
  const { vertexCount, offsets, neighbors } = graph;
  const { order } = degeneracyOf(graph);
  const ranks = ranksIn(order);
  const mates = new Int32Array(vertexCount).fill(NONE);
  for (const vertex of order) {
    if (mates[vertex] !== NONE) continue;
    let first = vertexCount;
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      if (mates[neighbors[at]] === NONE) first = Math.min(first, ranks[neighbors[at]]);
    }
    if (first < vertexCount) [mates[vertex], mates[order[first]]] = [order[first], vertex];
  }
  return mates;
}

/**
 * Finds as many edges without a common end as there can be: by Hopcroft and Karp's algorithm if the graph is bipartite,
 * and by Edmonds' blossom algorithm if not. It always finishes, and only records its steps in the budget.
 */
export function maximumMatching<Input extends AnyGraph>(
  input: Input,
  budget?: Budget,
): [VertexOf<Input>, VertexOf<Input>][] {
  const { graph, nameOf } = compile(input);
  budget?.spend(3 * sizeOf(graph));
  const mates = greedyMates(graph);
  const bipartite = recognizeBipartite(graph);
  if (bipartite.isMember) hopcroftKarp(graph, bipartite.sides[0], mates, budget);
  else blossom(graph, mates, budget);
  const pairs: [VertexOf<Input>, VertexOf<Input>][] = [];
  mates.forEach((mate, vertex) => {
    if (vertex < mate) pairs.push([nameOf(vertex), nameOf(mate)]);
  });
  return pairs;
}
