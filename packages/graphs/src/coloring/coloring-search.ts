import type { Budget, Graph } from "@bp/core";
import { degreeOf, NONE } from "../adjacency.ts";

/** Vertices times colours, beyond which the table of the search is not worth its memory. */
const MOST_CELLS = 1 << 24;
const STEPS_BETWEEN_CHECKS = 10_000;

/**
 * Backtracks in DSATUR order for a colouring with at most `colorCount` colours. Unused colours are alike, so a vertex
 * tries only the first of them.
 *
 * Cost: exponential; O(n) per node.
 * Source: Brélaz, "New Methods to Color the Vertices of a Graph", 1979.
 */
export function searchColoring(
  graph: Graph,
  colorCount: number,
  budget: Budget,
): Int32Array | "impossible" | "stopped" {
  const { vertexCount, offsets, neighbors } = graph;
  if (vertexCount * colorCount > MOST_CELLS || budget.isExhausted) return "stopped";
  const colors = new Int32Array(vertexCount).fill(NONE);
  const neighborsByColor = new Int32Array(vertexCount * colorCount);
  /** The colours around a vertex times n, plus its uncoloured neighbours. */
  const urgency = Float64Array.from(colors, (_, vertex) => degreeOf(graph, vertex));
  const path = new Int32Array(vertexCount);
  const usedBefore = new Int32Array(vertexCount + 1);

  const tellNeighbors = (vertex: number, change: 1 | -1) => {
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      const cell = neighbors[at] * colorCount + colors[vertex];
      const isFirstOrLast = neighborsByColor[cell] === (change === 1 ? 0 : 1);
      neighborsByColor[cell] += change;
      urgency[neighbors[at]] += change * (isFirstOrLast ? vertexCount - 1 : -1);
    }
  };
  const mostUrgent = () => {
    let best = NONE;
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      if (colors[vertex] === NONE && (best === NONE || urgency[vertex] > urgency[best])) best = vertex;
    }
    return best;
  };

  path[0] = mostUrgent();
  for (let depth = 0, nextCheck = budget.steps; depth >= 0; ) {
    const vertex = path[depth];
    budget.spend((vertexCount >> 2) + degreeOf(graph, vertex));
    if (budget.steps >= nextCheck) {
      if (budget.isExhausted) return "stopped";
      nextCheck = budget.steps + STEPS_BETWEEN_CHECKS;
    }
    if (colors[vertex] !== NONE) tellNeighbors(vertex, -1);
    const limit = Math.min(colorCount, usedBefore[depth] + 1);
    let color = colors[vertex] + 1;
    while (color < limit && neighborsByColor[vertex * colorCount + color] > 0) color++;
    if (color === limit) {
      colors[vertex] = NONE;
      depth--;
      continue;
    }
    colors[vertex] = color;
    tellNeighbors(vertex, 1);
    usedBefore[depth + 1] = Math.max(usedBefore[depth], color + 1);
    if (++depth === vertexCount) return colors;
    path[depth] = mostUrgent();
  }
  return "impossible";
}
