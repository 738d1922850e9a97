import type { Graph } from "@bp/core";
import { degreeOf, NONE } from "../adjacency.ts";

/** Finds the vertex of highest score, the lowest among equals. Scores only rise, until their vertex is taken. */
class Tournament {
  private readonly scores: Float64Array;
  /** A binary tree of winners: node 1 is the root, and vertex `v` is node `scores.length + v`. */
  private readonly winners: Int32Array;

  constructor(scores: Float64Array) {
    this.scores = scores;
    this.winners = new Int32Array(2 * scores.length);
    for (let vertex = 0; vertex < scores.length; vertex++) this.winners[scores.length + vertex] = vertex;
    for (let node = scores.length - 1; node > 0; node--) this.replay(node);
  }

  take(): number {
    const vertex = this.winners[1];
    this.scores[vertex] = -Infinity;
    for (let node = (this.scores.length + vertex) >> 1; node > 0; node >>= 1) this.replay(node);
    return vertex;
  }

  raise(vertex: number, gain: number): void {
    this.scores[vertex] += gain;
    for (let node = (this.scores.length + vertex) >> 1; node > 0; node >>= 1) {
      if (this.beats(this.winners[node], vertex)) return;
      this.winners[node] = vertex;
    }
  }

  private beats(one: number, other: number): boolean {
    return this.scores[one] > this.scores[other] || (this.scores[one] === this.scores[other] && one < other);
  }

  private replay(node: number): void {
    const left = this.winners[2 * node];
    const right = this.winners[2 * node + 1];
    this.winners[node] = this.beats(left, right) ? left : right;
  }
}

/**
 * Colours next the vertex whose neighbours show the most colours, then the one of highest degree.
 *
 * Guarantee: at most Δ + 1 colours; optimal on bipartite graphs, and no constant ratio in general.
 * Cost: O((n + m) log n) time, O(n + m) space.
 * Source: Brélaz, "New Methods to Color the Vertices of a Graph", 1979.
 */
export function dsatur(graph: Graph): Int32Array {
  const { vertexCount, offsets, neighbors } = graph;
  const colors = new Int32Array(vertexCount).fill(NONE);
  const waiting = new Tournament(Float64Array.from(colors, (_, vertex) => degreeOf(graph, vertex)));
  // Per vertex, a hash set of the colours around it: twice its degree in slots, each holding a colour plus one.
  const seen = new Int32Array(2 * neighbors.length);
  const slotOf = (vertex: number, color: number) => {
    const start = 2 * offsets[vertex];
    const size = 2 * offsets[vertex + 1] - start;
    let slot = color % size;
    while (seen[start + slot] !== 0 && seen[start + slot] !== color + 1) slot = (slot + 1) % size;
    return start + slot;
  };

  for (let step = 0; step < vertexCount; step++) {
    const vertex = waiting.take();
    let color = 0;
    while (color < degreeOf(graph, vertex) && seen[slotOf(vertex, color)] !== 0) color++;
    colors[vertex] = color;
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      const neighbor = neighbors[at];
      if (colors[neighbor] !== NONE) continue;
      const slot = slotOf(neighbor, color);
      if (seen[slot] === 0) waiting.raise(neighbor, vertexCount);
      seen[slot] = color + 1;
    }
  }
  return colors;
}
