// Checks of certificates and obstructions, straight from the definitions.
import { areAdjacent } from "../src/index.ts";

const everyPair = (list, holds) => list.every((b, j) => list.slice(0, j).every((a, i) => holds(a, b, i, j)));
export const isClique = (graph, list) => everyPair(list, (a, b) => areAdjacent(graph, a, b));
export const isIndependent = (graph, list) => everyPair(list, (a, b) => a !== b && !areAdjacent(graph, a, b));
export const isPartition = (graph, lists) =>
  lists.flat().length === graph.vertexCount &&
  new Set(lists.flat().filter((v) => v < graph.vertexCount)).size === graph.vertexCount;

const everyCrossPair = (lists, holds) =>
  everyPair(lists, (one, other) => one.every((a) => other.every((b) => holds(a, b))));
const laterNeighbors = (graph, order, vertex) =>
  order.slice(order.indexOf(vertex)).filter((v) => areAdjacent(graph, vertex, v));

function isCotree(graph, cotree) {
  const leaves = [];
  for (const node of cotree) {
    const branches = node.kind === "leaf" ? [[node.vertex]] : node.children.map((child) => leaves[child]);
    if (node.children && (branches.length < 2 || node.children.some((child) => cotree[child].kind === node.kind)))
      return false;
    if (!everyCrossPair(branches, (a, b) => areAdjacent(graph, a, b) === (node.kind === "join"))) return false;
    leaves.push(branches.flat());
  }
  return isPartition(graph, leaves.slice(-1));
}

const CERTIFIES = {
  edgeless: (graph) => graph.neighbors.length === 0,
  cluster: (graph, { cliques }) =>
    isPartition(graph, cliques) &&
    cliques.every((clique) => isClique(graph, clique)) &&
    everyCrossPair(cliques, (a, b) => !areAdjacent(graph, a, b)),
  bipartite: (graph, { sides }) => isPartition(graph, sides) && sides.every((side) => isIndependent(graph, side)),
  split: (graph, { clique, independent }) =>
    isPartition(graph, [clique, independent]) &&
    isClique(graph, clique) &&
    isIndependent(graph, independent) &&
    !independent.some((vertex) => isClique(graph, [...clique, vertex])),
  threshold: (graph, { creationOrder: order }) =>
    isPartition(graph, [order]) &&
    everyPair(order, (a, b) => areAdjacent(graph, a, b) === areAdjacent(graph, order[0], b)),
  chordal: (graph, { eliminationOrder: order }) =>
    isPartition(graph, [order]) && order.every((vertex) => isClique(graph, laterNeighbors(graph, order, vertex))),
  multipartite: (graph, { parts }) =>
    isPartition(graph, parts) &&
    parts.every((part) => isIndependent(graph, part)) &&
    everyCrossPair(parts, (a, b) => areAdjacent(graph, a, b)),
  cograph: (graph, { cotree }) => isCotree(graph, cotree),
  comparability: (graph, { order }) =>
    isPartition(graph, [order]) &&
    order.every((a) =>
      laterNeighbors(graph, order, a).every((b) =>
        laterNeighbors(graph, order, b).every((c) => areAdjacent(graph, a, c)),
      ),
    ),
};

const induces = (graph, list, isEdge) =>
  everyPair(list, (a, b, i, j) => a !== b && areAdjacent(graph, a, b) === isEdge(i, j));
const stepsApart = (graph, walk, steps) =>
  walk.map((vertex, at) => areAdjacent(graph, vertex, walk[(at + steps) % walk.length]));
const isOddWalk = (graph, walk) => walk.length % 2 === 1 && !stepsApart(graph, walk, 1).includes(false);

const OBSTRUCTS = {
  edge: (graph, list) => list.length === 2 && isClique(graph, list),
  path3: (graph, list) => induces(graph, list, (i, j) => j === i + 1),
  path4: (graph, list) => induces(graph, list, (i, j) => j === i + 1),
  hole: (graph, list) => list.length >= 4 && induces(graph, list, (i, j) => j - i === 1 || j - i === list.length - 1),
  "odd-cycle": (graph, list) => isOddWalk(graph, list) && new Set(list).size === list.length,
  "two-edges": (graph, list) => list.length === 4 && induces(graph, list, (i, j) => i >> 1 === j >> 1),
  "edge-and-vertex": (graph, list) => list.length === 3 && induces(graph, list, (_i, j) => j === 1),
  "odd-walk": (graph, list) => isOddWalk(graph, list) && !stepsApart(graph, list, 2).includes(true),
};

const FORBIDDEN = {
  edgeless: ["edge"],
  cluster: ["path3"],
  bipartite: ["odd-cycle"],
  split: ["hole", "two-edges"],
  threshold: ["hole", "two-edges", "path4"],
  chordal: ["hole"],
  multipartite: ["edge-and-vertex"],
  cograph: ["path4"],
  comparability: ["odd-walk"],
};

/** Whether an answer of `recognize` proves itself. */
export function isProved(graph, graphClass, answer) {
  if (answer.isMember) return CERTIFIES[graphClass](graph, answer);
  const { kind, vertices } = answer.obstruction;
  const shape = kind === "path" ? `path${vertices.length}` : kind;
  return FORBIDDEN[graphClass].includes(shape) && OBSTRUCTS[shape](graph, vertices);
}
