import { excludeEachOther, type Instance, sizesIn } from "../instance/instance.ts";
import { hasBit, rowCounts, wordsFor } from "../support/bits.ts";
import { indices, listAt, listCount } from "../support/lists.ts";
import { decreasingOrder } from "../support/sorting.ts";
import { cliqueBound, piecesInClique } from "./bound.ts";

const SPARSE_STARTS = 64;
const SPARSE_TESTS = 1_000_000;
const DENSE_STEPS = 300_000;

/** The `count` cliques with the most pieces. */
export function largestCliques(instance: Instance, cliques: readonly number[][], count: number): number[][] {
  const order = decreasingOrder(cliques.map((clique) => cliqueBound(instance, clique).bins));
  return Array.from(order.subarray(0, count), (index) => cliques[index]);
}

/**
 * Greedy cliques in a matrix of exclusions: one by size, one by conflicts alone, and some by all exclusions from
 * different first kinds.
 */
export function denseCliques(instance: Instance, apart: Int32Array, excluded: Int32Array): number[][] {
  const { kindCount } = instance;
  const words = wordsFor(kindCount);
  let steps = 0;
  const grow = (first: number, order: Int32Array) => {
    const clique = [first];
    const common = excluded.slice(first * words, (first + 1) * words);
    for (let at = 0; at < kindCount; at++) {
      const kind = order[at];
      if (!hasBit(common, 0, kind)) continue;
      clique.push(kind);
      for (let word = 0; word < words; word++) common[word] &= excluded[kind * words + word];
    }
    steps += kindCount + clique.length * words;
    return clique;
  };
  const byPieces = (order: Int32Array) =>
    decreasingOrder(
      order.map((_, kind) => piecesInClique(instance, kind)),
      order,
    );
  const byExclusions = decreasingOrder(rowCounts(excluded, kindCount));
  const orders = [decreasingOrder(rowCounts(apart, kindCount)), indices(kindCount), byPieces(byExclusions)];
  const fixed = orders.map((order) => grow(order[0], order));
  const restarts: number[][] = [];
  for (let at = 0; at < kindCount && steps < DENSE_STEPS; at++) restarts.push(grow(byExclusions[at], byExclusions));
  return [...fixed, ...largestCliques(instance, restarts, 1)];
}

/** Cliques of a large instance in near-linear time: the largest list, the pieces over half a bin, and a few greedy ones. */
export function sparseCliques(instance: Instance): number[][] {
  const { kindCount, cliques, conflicts } = instance;
  const found: number[][] = [];
  const pieces = indices(kindCount).map((kind) => piecesInClique(instance, kind));
  let largestList: Int32Array = new Int32Array(0);
  let mostPieces = 0;
  for (let list = 0; list < listCount(cliques); list++) {
    let sum = 0;
    for (let at = cliques.offsets[list]; at < cliques.offsets[list + 1]; at++) sum += pieces[cliques.entries[at]];
    if (sum > mostPieces) [largestList, mostPieces] = [listAt(cliques, list), sum];
  }
  found.push([...largestList]);
  for (const [resource, capacity] of instance.capacity.entries()) {
    const sizes = sizesIn(instance, resource);
    const overHalf: number[] = [];
    for (let kind = 0; kind < kindCount; kind++) if (2 * sizes[kind] > capacity) overHalf.push(kind);
    found.push(overHalf);
  }

  const reach = pieces.slice();
  for (let kind = 0; kind < kindCount; kind++) reach[kind] += conflicts.offsets[kind + 1] - conflicts.offsets[kind];
  let tests = 0;
  for (const first of decreasingOrder(reach).subarray(0, SPARSE_STARTS)) {
    const clique = [first];
    const neighbors = conflicts.neighbors.subarray(conflicts.offsets[first], conflicts.offsets[first + 1]);
    for (const kind of tests < SPARSE_TESTS ? decreasingOrder(reach, neighbors) : []) {
      if (clique.every((member) => ++tests < SPARSE_TESTS && excludeEachOther(instance, kind, member)))
        clique.push(kind);
    }
    found.push(clique);
  }
  return found;
}
