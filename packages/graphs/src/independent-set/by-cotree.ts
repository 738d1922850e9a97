import type { CotreeNode } from "../recognition/types.ts";

/** The heaviest independent set of a cograph: all children of a union, and the best child of a join. O(n). */
export function heaviestInCotree(cotree: readonly CotreeNode[], weights: Float64Array): number[] {
  const best = new Float64Array(cotree.length);
  const childrenTaken = ({ kind, children }: Exclude<CotreeNode, { kind: "leaf" }>) =>
    kind === "union" ? children : [children.reduce((one, other) => (best[other] > best[one] ? other : one))];
  cotree.forEach((node, place) => {
    if (node.kind === "leaf") best[place] = Math.max(0, weights[node.vertex]);
    else for (const child of childrenTaken(node)) best[place] += best[child];
  });

  const vertices: number[] = [];
  const taken = cotree.slice(-1);
  for (const node of taken) {
    if (node.kind !== "leaf") for (const child of childrenTaken(node)) taken.push(cotree[child]);
    else if (weights[node.vertex] > 0) vertices.push(node.vertex);
  }
  return vertices;
}
