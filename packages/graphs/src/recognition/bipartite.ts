import type { Graph } from "@bp/core";
import { NONE } from "../adjacency.ts";
import { type Recognition, refutedBy } from "./types.ts";

/** The cycle that an edge between two vertices of equal depth closes in a breadth-first tree. */
function cycleThrough(parents: Int32Array, one: number, other: number): number[] {
  const up = [one];
  const down: number[] = [];
  for (let [left, right] = [one, other]; left !== right; [left, right] = [parents[left], parents[right]]) {
    up.push(parents[left]);
    down.push(right);
  }
  return up.concat(down.reverse());
}

/** Breadth-first search puts alternate levels on alternate sides; an edge within a level closes an odd cycle. */
export function recognizeBipartite({ vertexCount, offsets, neighbors }: Graph): Recognition<"bipartite"> {
  const sideOf = new Int8Array(vertexCount).fill(NONE);
  const parents = new Int32Array(vertexCount);
  const queue = new Int32Array(vertexCount);
  const sides: [number[], number[]] = [[], []];
  for (let root = 0, head = 0, tail = 0; root < vertexCount; root++) {
    if (sideOf[root] === NONE) {
      sideOf[root] = 0;
      queue[tail++] = root;
    }
    sides[sideOf[root]].push(root);
    while (head < tail) {
      const vertex = queue[head++];
      for (let at = offsets[vertex]; at < offsets[vertex + 1]; at++) {
        const neighbor = neighbors[at];
        if (sideOf[neighbor] === sideOf[vertex]) return refutedBy("odd-cycle", cycleThrough(parents, vertex, neighbor));
        if (sideOf[neighbor] !== NONE) continue;
        sideOf[neighbor] = 1 - sideOf[vertex];
        parents[neighbor] = vertex;
        queue[tail++] = neighbor;
      }
    }
  }
  return { isMember: true, sides };
}
