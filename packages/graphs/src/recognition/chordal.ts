import type { Graph } from "@bp/core";
import { areAdjacent, NONE, neighborsOf, ranksIn } from "../adjacency.ts";
import { BucketQueue } from "../bucket-queue.ts";
import { type Recognition, refutedBy } from "./types.ts";

/** Visits next the vertex with the most visited neighbours. */
function maximumCardinalitySearch({ vertexCount, offsets, neighbors }: Graph): number[] {
  const waiting = new BucketQueue(vertexCount, () => 0);
  const order: number[] = [];
  for (let most = 0; order.length < vertexCount; most++) {
    while (waiting.first(most) === NONE) most--;
    const vertex = waiting.first(most);
    waiting.remove(vertex);
    order.push(vertex);
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) waiting.shift(neighbors[at], 1);
  }
  return order;
}

/**
 * The hole made of `apex` and a shortest path between two of its neighbours that avoids the others. The search
 * guarantees such a path for any two neighbours that it visited before `apex` and that are not adjacent.
 */
function holeThrough(graph: Graph, apex: number, from: number, to: number): number[] {
  const parents = new Int32Array(graph.vertexCount).fill(NONE);
  parents[apex] = apex;
  for (const neighbor of neighborsOf(graph, apex)) if (neighbor !== to) parents[neighbor] = apex;
  const queue = [from];
  for (let head = 0; parents[to] === NONE; head++) {
    for (const neighbor of neighborsOf(graph, queue[head])) {
      if (parents[neighbor] !== NONE) continue;
      parents[neighbor] = queue[head];
      queue.push(neighbor);
    }
  }
  const hole = [apex];
  for (let vertex = to; vertex !== apex; vertex = parents[vertex]) hole.push(vertex);
  return hole;
}

/**
 * A graph is chordal exactly when maximum cardinality search, reversed, is a perfect elimination order.
 *
 * Cost: O(n + m log Δ).
 * Source: Tarjan and Yannakakis, "Simple Linear-Time Algorithms to Test Chordality of Graphs…", 1984.
 */
export function recognizeChordal(graph: Graph): Recognition<"chordal"> {
  const { offsets, neighbors } = graph;
  const order = maximumCardinalitySearch(graph);
  const ranks = ranksIn(order);
  for (const vertex of order) {
    // By induction the earlier neighbours form a clique if the latest of them is adjacent to the rest.
    let latest = NONE;
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      if (ranks[neighbors[at]] < ranks[vertex]) latest = Math.max(latest, ranks[neighbors[at]]);
    }
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      if (ranks[neighbors[at]] < latest && !areAdjacent(graph, order[latest], neighbors[at])) {
        return refutedBy("hole", holeThrough(graph, vertex, order[latest], neighbors[at]));
      }
    }
  }
  return { isMember: true, eliminationOrder: order.reverse() };
}
