import type { Budget, Graph } from "@bp/core";
import { ranksIn } from "../adjacency.ts";
import { FlowNetwork } from "../flow-network.ts";

/**
 * The heaviest antichain of a transitive order. Each vertex has a lower copy fed by the source and an upper copy that
 * drains to the sink, and each edge an unlimited arc; the answer is the vertices of which a minimum cut pays for
 * neither copy. On a bipartite graph, ordered side by side, this is the complement of a lightest vertex cover.
 *
 * Cost: one maximum flow on 2n nodes and m + 2n arcs.
 * Source: Fulkerson, "Note on Dilworth's Decomposition Theorem for Partially Ordered Sets", 1956.
 */
export function heaviestAntichain(graph: Graph, order: number[], weights: Float64Array, budget?: Budget): number[] {
  const { vertexCount, offsets, neighbors } = graph;
  const ranks = ranksIn(order);
  const [source, sink] = [2 * vertexCount, 2 * vertexCount + 1];
  const network = new FlowNetwork(2 * vertexCount + 2);
  const useful = order.filter((vertex) => weights[vertex] > 0);
  for (const vertex of useful) {
    network.addArc(source, vertex, weights[vertex]);
    network.addArc(vertexCount + vertex, sink, weights[vertex]);
    for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
      const above = neighbors[at];
      if (ranks[above] > ranks[vertex] && weights[above] > 0) network.addArc(vertex, vertexCount + above, Infinity);
    }
  }
  network.maximize(source, sink, budget);
  return useful.filter((vertex) => network.isOnSourceSide(vertex) && !network.isOnSourceSide(vertexCount + vertex));
}
