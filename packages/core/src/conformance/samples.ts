import { type Graph, graphFromEdges } from "../graph.ts";
import type { ConflictInstance } from "../graph-class-solver.ts";
import { indices } from "../support/lists.ts";
import type { Random } from "../support/random.ts";

const MOST_SAMPLED_VERTICES = 11;

function draws<Value>(length: number, draw: (index: number) => Value): Value[] {
  return Array.from({ length }, (_, index) => draw(index));
}

/** Draws a test for an edge between `a` < `b`. */
type Shape = (random: Random, size: number) => (a: number, b: number) => boolean;

function byLabels(isEdge: (one: number, other: number, random: Random) => boolean, mostLabels: number): Shape {
  return (random, size) => {
    const labelCount = 2 + random.below(mostLabels - 1);
    const labels = draws(size, () => random.below(labelCount));
    return (a, b) => isEdge(labels[a], labels[b], random);
  };
}

const SHAPES: Record<string, Shape> = {
  edgeless: () => () => false,
  cluster: byLabels((one, other) => one === other, 5),
  multipartite: byLabels((one, other) => one !== other, 4),
  bipartite: byLabels((one, other, random) => one !== other && random.below(2) === 0, 2),
  split: byLabels((one, other, random) => random.below(2) < one + other, 2),
  threshold: byLabels((_, later) => later === 0, 4),
  interval: byLabels((one, other) => Math.abs(one - other) <= 1, 8),
  cograph: byLabels((one, other) => Math.clz32(one ^ other) % 2 === 1, 16),
  permutation(random, size) {
    const places = random.shuffle(indices(size));
    return (a, b) => places[a] > places[b];
  },
  forest(random, size) {
    const parents = draws(size, (vertex) => random.below(vertex + 1));
    return (a, b) => parents[b] === a;
  },
  cycle: (_, size) => (a, b) => b - a === 1 || b - a === size - 1,
  any(random) {
    const density = random.fraction();
    return () => random.fraction() < density;
  },
};

/** A small graph of a common class or of none, with its vertices shuffled. */
export function sampleGraph(random: Random): Graph {
  const shapes = Object.values(SHAPES);
  const size = Math.max(random.below(MOST_SAMPLED_VERTICES + 1), random.below(MOST_SAMPLED_VERTICES + 1));
  const isEdge = shapes[random.below(shapes.length)](random, size);
  const names = random.shuffle(indices(size));
  const ends: number[] = [];
  for (let b = 0; b < size; b++) for (let a = 0; a < b; a++) if (isEdge(a, b)) ends.push(names[a], names[b]);
  return graphFromEdges(size, ends);
}

const CAPACITY = 100;

/** Random sizes flatter almost any algorithm, so most of these are near the shares of a bin where greed goes wrong. */
const SIZINGS: readonly ((random: Random, count: number) => number[])[] = [
  (random, count) => draws(count, () => random.below(CAPACITY + 1)),
  (random, count) => draws(count, () => random.below(10)),
  (random, count) => draws(count, () => 20 + random.below(31)),
  (random, count) => draws(count, () => [0, 1, 49, 50, 51, CAPACITY][random.below(6)]),
  (random, count) => draws(count, () => [51, 27, 26, 23, 23][random.below(5)]),
  (_, count) => draws(count, (at) => [40, 30, 30][at % 3]),
];

/** Gives a graph sizes. A tenth are scaled up to the largest capacity, which breaks tables indexed by load. */
export function sampleInstance(random: Random, graph: Graph): ConflictInstance {
  const sizes = random.shuffle(SIZINGS[random.below(SIZINGS.length)](random, graph.vertexCount));
  const scale = random.below(10) === 0 ? 1e10 : 1;
  return { capacity: CAPACITY * scale, sizes: Float64Array.from(sizes, (size) => size * scale), graph };
}
