import { graphFromEdges, InputError } from "@bp/core";
import { recognize } from "@bp/graphs";
import { describe, expect, test } from "vitest";
import { reduceMatching } from "../src/conflicts/b3dm.ts";
import { generate, listFamilies } from "../src/index.ts";

function graphOf({ items, conflicts }) {
  const place = new Map(items.map(({ id }, at) => [id, at]));
  const ends = conflicts.flatMap((ids) => ids.flatMap((id, at) => ids.slice(0, at).flatMap((other) => [id, other])));
  return graphFromEdges(
    items.length,
    ends.map((id) => place.get(id)),
  );
}

function densityOf(problem) {
  const { vertexCount, neighbors } = graphOf(problem);
  return neighbors.length / (vertexCount * (vertexCount - 1));
}

/** Full bins that hold every copy once and break no conflict are optimal. */
function expectFullBins({ problem, planted }, load = problem.capacity) {
  const sizes = new Map(problem.items.map(({ id, size }) => [id, size]));
  expect(planted.flat().sort()).toEqual(problem.items.flatMap(({ id, count = 1 }) => Array(count).fill(id)).sort());
  for (const bin of planted) {
    expect(bin.reduce((sum, id) => sum + sizes.get(id), 0)).toBeCloseTo(load, 6);
    expect(problem.conflicts.filter((ids) => ids.filter((id) => bin.includes(id)).length > 1)).toEqual([]);
  }
}

function refusalOf(...args) {
  try {
    generate(...args);
  } catch (error) {
    expect(error).toBeInstanceOf(InputError);
    return error.message;
  }
  throw new Error("nothing was refused");
}

const CLASSES = ["cluster", "bipartite", "split", "threshold", "chordal", "multipartite", "cograph", "comparability"];

describe.each([...CLASSES.map((name) => [name, name]), ["interval", "chordal"]])("%s", (family, graphClass) => {
  test("is in its class, and its planted packing is optimal", () => {
    for (let seed = 0; seed < 40; seed++) {
      const options = { seed, items: 1 + 2 * seed, perBin: 1 + (seed % 7), density: (seed % 5) / 4 };
      const made = generate(family, { ...options, capacity: [7, 1000, 1e12][seed % 3] });
      expect(recognize(graphOf(made.problem), graphClass).isMember).toBe(true);
      expect(made.optimum).toBe(made.planted.length);
      expectFullBins(made);
    }
  });

  test("has more conflicts at a higher density", () => {
    const [thin, thick] = [0.1, 0.9].map((density) => densityOf(generate(family, { density }).problem));
    expect(thick).toBeGreaterThan(1.2 * thin);
  });
});

test.each([
  ["chordal", "cograph"],
  ["interval", "split"],
  ["split", "threshold"],
  ["cograph", "chordal"],
  ["comparability", "cograph"],
])("%s graphs are not merely %s", (family, narrower) => {
  expect(recognize(graphOf(generate(family).problem), narrower).isMember).toBe(false);
});

test.each(["uniform", "triplets"])("%s meets the density asked for", (family) => {
  for (const graph of ["threshold", "arbitrary"]) {
    for (const density of [0, 0.2, 0.8]) {
      const { problem } = generate(family, { items: 300, graph, density });
      expect(Math.abs(densityOf(problem) - density)).toBeLessThan(0.07);
      expect(recognize(graphOf(problem), "threshold").isMember).toBe(graph === "threshold" || density === 0);
    }
  }
});

test("triplets lie between a quarter and a half, and claim an optimum only when conflicts spare them", () => {
  const made = generate("triplets", { items: 300, graph: "arbitrary", density: 0.05 });
  expectFullBins(made);
  expect(made.problem.items.filter(({ size }) => size < 250 || size >= 500)).toEqual([]);
  expect(generate("triplets").optimum).toBeUndefined();
});

test("sparse has exactly the pairs asked for, all different", () => {
  const { problem } = generate("sparse", { items: 40, pairs: 390, minSize: 3, maxSize: 4 });
  expect(graphOf(problem).neighbors.length).toBe(780);
  expect(problem.conflicts.length).toBe(390);
  expect(new Set(problem.items.map(({ size }) => size))).toEqual(new Set([3, 4]));
});

test("durations are whole milliseconds that share out evenly", () => {
  const made = generate("durations", { items: 101, bins: 7, pairs: 300 });
  expect(made.problem).toMatchObject({ fixedBins: 7 });
  expect(made.problem.capacity).toBeUndefined();
  expectFullBins(made, made.optimum);
  for (const { size } of made.problem.items) expect(String(size)).toMatch(/^\d+(\.\d{1,3})?$/);
});

test.each(["bipartite", "split"])("b3dm plants a matching in a %s graph", (graph) => {
  const made = generate("b3dm", { matching: 5, spare: 2, decoys: 14, graph });
  expectFullBins(made);
  expect(made.optimum).toBe(19 + 21 - 15);
  expect(recognize(graphOf(made.problem), graph).isMember).toBe(true);
  for (const { id } of made.problem.items.filter(({ size }) => size === 3)) {
    expect(19 - made.problem.conflicts.filter((ids) => ids.includes(id)).length).toBeLessThanOrEqual(3);
  }
});

function fitsIn(binCount, { capacity, items, conflicts }) {
  const copies = items.flatMap((item) => Array(item.count ?? 1).fill(item)).sort((a, b) => b.size - a.size);
  const accepts = (bin, { id, size }) =>
    bin.reduce((load, other) => load + other.size, size) <= capacity &&
    !bin.some((other) => conflicts.some((ids) => ids.includes(id) && ids.includes(other.id)));
  const place = (next, bins) =>
    next === copies.length ||
    bins.some((bin, at) => accepts(bin, copies[next]) && place(next + 1, bins.with(at, [...bin, copies[next]])));
  return place(0, Array(binCount).fill([]));
}

test.each([
  [["x1 y1 z1", "x2 y2 z2", "x1 y2 z1"], 3],
  [["x1 y1 z1", "x1 y2 z2", "x2 y2 z1"], 4],
])("the reduction meets its volume bound only if the matching exists: %j needs %i bins", (names, optimum) => {
  const triples = new Map(names.map((name) => [name, name.split(" ")]));
  for (const graph of ["bipartite", "split"]) {
    const problem = reduceMatching({ elements: ["x1", "x2", "y1", "y2", "z1", "z2"], triples, matching: 2 }, graph);
    expect([fitsIn(optimum - 1, problem), fitsIn(optimum, problem)]).toEqual([false, true]);
  }
});

test("duplication repeats one instance in every part", () => {
  const made = generate("duplication", { copies: 6, perBin: 3 });
  expectFullBins(made);
  expect(made.optimum).toBe(12);
  const { parts } = recognize(graphOf(made.problem), "multipartite");
  const sizes = parts.map((part) => part.map((item) => made.problem.items[item].size).sort());
  expect(sizes).toEqual(Array(6).fill(sizes[0]));
});

describe("the registry", () => {
  test.each(listFamilies().map(({ name }) => name))("%s runs on its defaults and repeats itself", (name) => {
    expect(JSON.stringify(generate(name))).toBe(JSON.stringify(generate(name, { seed: 0 })));
  });

  test("another seed gives another problem", () => {
    expect(generate("split", { seed: 1 })).not.toEqual(generate("split"));
  });

  test.each([
    ["bipartit", {}, 'Did you mean "bipartite"?'],
    ["__proto__", {}, "there is no family"],
    ["split", { densty: 1 }, 'Did you mean "density"?'],
    ["split", { density: 1.5 }, "from 0 to 1"],
    ["split", { items: 2.5 }, "whole number"],
    ["split", { items: "9" }, "whole number"],
    ["split", { seed: -1 }, "seed"],
    ["split", { perBin: 20, capacity: 10 }, "perBin"],
    ["uniform", { graph: "tree" }, '"threshold" and "arbitrary"'],
    ["uniform", { capacity: 50 }, "maxSize"],
    ["uniform", { minSize: 101 }, "minSize"],
    ["triplets", { items: 100 }, "Try 99"],
    ["sparse", { items: 10, pairs: 40 }, "at most 22"],
    ["durations", { items: 3, bins: 4 }, "bins"],
    ["b3dm", { matching: 2, decoys: 3 }, "decoys"],
    ["multipartite", { items: 20_000 }, "fewer conflicts"],
  ])("refuses %s with %j", (name, options, words) => {
    expect(refusalOf(name, options)).toContain(words);
  });
});
