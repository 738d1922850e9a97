import { Budget, graphFromEdges, InputError } from "@bp/core";
import { describe, expect, it } from "vitest";
import { dsatur } from "../src/coloring/dsatur.ts";
import {
  areAdjacent,
  GRAPH_CLASSES,
  maximumClique,
  maximumWeightIndependentSet,
  minimumColoring,
} from "../src/index.ts";
import { cycle, randomGraph, sampleGraphs } from "./families.ts";
import { isClique, isIndependent, isPartition } from "./witnesses.ts";

/** By trying each vertex in and out. */
function heaviest(vertices, weightOf, canPair) {
  if (vertices.length === 0) return 0;
  const [first, ...rest] = vertices;
  const partners = rest.filter((other) => canPair(first, other));
  return Math.max(heaviest(rest, weightOf, canPair), weightOf(first) + heaviest(partners, weightOf, canPair));
}

function isColorable(graph, colorCount, colors = []) {
  if (colors.length === graph.vertexCount) return true;
  for (let color = 0; color < Math.min(colorCount, Math.max(-1, ...colors) + 2); color++) {
    const isFree = colors.every((other, vertex) => other !== color || !areAdjacent(graph, vertex, colors.length));
    if (isFree && isColorable(graph, colorCount, [...colors, color])) return true;
  }
  return false;
}

const verticesOf = (graph) => Array.from({ length: graph.vertexCount }, (_, vertex) => vertex);
const isProper = (graph, classes) =>
  isPartition(graph, classes) && classes.every((one) => one.length > 0 && isIndependent(graph, one));
const samples = [
  ...sampleGraphs({ each: 60, most: 13 }),
  ...sampleGraphs({ each: 60, most: 13, flips: 6 }),
  ...sampleGraphs({ each: 600, most: 16, families: ["any"] }),
];
const members = [...sampleGraphs({ each: 15, most: 50, families: GRAPH_CLASSES.slice(1) })];
const spent = () => new Budget({ work: 0 });

describe("minimumColoring", () => {
  it("matches exhaustive search, also where DSATUR does not", () => {
    let improved = 0;
    for (const { graph } of samples) {
      const { classes, clique, isExact } = minimumColoring(graph);
      expect(isExact && isProper(graph, classes) && isClique(graph, clique)).toBe(true);
      if (clique.length < classes.length) expect(isColorable(graph, classes.length - 1)).toBe(false);
      improved += Number(new Set(dsatur(graph)).size > classes.length);
    }
    expect(improved).toBeGreaterThan(0);
  });

  it("needs no search on any class, and proves itself with a clique", () => {
    for (const { graph, family } of members) {
      const { classes, clique } = minimumColoring(graph, family === "comparability" ? undefined : spent());
      expect(isProper(graph, classes) && isClique(graph, clique)).toBe(true);
      expect(clique).toHaveLength(classes.length);
    }
  });

  it("says when the search did not finish, and does the same under the same work", () => {
    const graph = randomGraph(150, 6000);
    const coloring = minimumColoring(graph, new Budget({ work: 20 }));
    expect(coloring.isExact).toBe(false);
    expect(isProper(graph, coloring.classes)).toBe(true);
    expect(minimumColoring(randomGraph(150, 6000), new Budget({ work: 20 }))).toEqual(coloring);
  });

  it("proves three colours for an odd cycle, and colours a long one", () => {
    expect(minimumColoring(cycle(1001))).toMatchObject({ classes: { length: 3 }, isExact: true });
    expect(minimumColoring(cycle(100_001), new Budget({ work: 100 })).classes).toHaveLength(3);
  });
});

describe("maximumClique", () => {
  it("matches exhaustive search", () => {
    for (const { graph } of [...samples, { graph: randomGraph(70, 1800) }]) {
      const { vertices, isExact } = maximumClique(graph);
      expect(isExact && isClique(graph, vertices)).toBe(true);
      expect(vertices).toHaveLength(
        heaviest(
          verticesOf(graph),
          () => 1,
          (a, b) => areAdjacent(graph, a, b),
        ),
      );
    }
  });

  it("says when the search did not finish", () => {
    const graph = randomGraph(300, 90_000);
    const { vertices, isExact } = maximumClique(graph, new Budget({ work: 20 }));
    expect(isExact).toBe(false);
    expect(isClique(graph, vertices)).toBe(true);
  });
});

describe("maximumWeightIndependentSet", () => {
  it("matches exhaustive search, and leaves out vertices that weigh nothing", () => {
    for (const { graph, random } of [...samples, { ...samples[0], graph: randomGraph(70, 1500) }]) {
      const weights = verticesOf(graph).map(() => (random.below(24) - 3) / 4);
      const { vertices, weight, isExact } = maximumWeightIndependentSet(graph, weights);
      expect(isExact && isIndependent(graph, vertices) && vertices.every((vertex) => weights[vertex] > 0)).toBe(true);
      expect(weight).toBe(vertices.reduce((total, vertex) => total + weights[vertex], 0));
      expect(weight).toBe(
        heaviest(
          verticesOf(graph),
          (vertex) => weights[vertex],
          (a, b) => !areAdjacent(graph, a, b),
        ),
      );
    }
  });

  it("needs no search on any class", () => {
    for (const { graph, family } of members) {
      const found = maximumWeightIndependentSet(
        graph,
        (vertex) => 1 + vertex / 7,
        family === "comparability" ? undefined : spent(),
      );
      expect(found.isExact && isIndependent(graph, found.vertices)).toBe(true);
    }
  });

  it("says when the search did not finish", () => {
    for (const graph of [randomGraph(400, 2000), randomGraph(3000, 9000)]) {
      const { vertices, isExact } = maximumWeightIndependentSet(graph, () => 1, new Budget({ work: 10 }));
      expect(isExact).toBe(false);
      expect(vertices.length > 50 && isIndependent(graph, vertices)).toBe(true);
    }
  });

  it("handles 100,000 vertices without recursion", () => {
    expect(maximumWeightIndependentSet(cycle(100_000), () => 1).weight).toBe(50_000);
  });

  it("refuses weights that are missing or not finite", () => {
    for (const weights of [[1], [1, Number.NaN], [1, Infinity], [1, "2"]]) {
      expect(() => maximumWeightIndependentSet(graphFromEdges(2, []), weights)).toThrow(InputError);
    }
  });
});
