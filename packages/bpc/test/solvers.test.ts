import { Budget, InputError } from "@bp/core";
import { describe, expect, test } from "vitest";
import * as bpc from "../src/index.ts";
import { expectGuarantee, expectPacking, instanceOf, pairsIn, planted } from "./helpers.ts";

describe.each([
  ["color-sets", bpc.colorSetsSolver, "chordal"],
  ["max-solve", bpc.maxSolveSolver, "comparability"],
  ["matching", bpc.matchingSolver, "cograph"],
  ["approx-bpc", bpc.approxBpcSolver, "interval"],
  ["split-approx", bpc.splitApproxSolver, "split"],
  ["abs-bpb", bpc.absBpbSolver, "bipartite"],
])("%s", (name, solver, family) => {
  const { instance, optimum } = planted(family, { items: 150, perBin: 3 });

  test("applies to its class, and earns its guarantee there", async () => {
    expect(solver.name).toBe(name);
    expect(solver.appliesTo(instance, new Budget())).toEqual({ applies: true });
    expectGuarantee(instance, await solver.pack(instance, new Budget()), optimum);
  });

  test("returns a whole packing, the same each time, under any work limit", async () => {
    for (const work of [0, 0.05, 0.2, 0.5, 2]) {
      const packing = await solver.pack(instance, new Budget({ work }));
      expectPacking(instance, packing.bins);
      expect(await solver.pack(instance, new Budget({ work }))).toEqual(packing);
    }
  });

  test("packs no items into no bins", async () => {
    expect((await solver.pack(instanceOf(5, []), new Budget())).bins).toEqual([]);
  });
});

test.each([
  [bpc.maxSolveSolver, "bipartite"],
  [bpc.approxBpcSolver, "bipartite"],
  [bpc.absBpbSolver, "bipartite"],
  [bpc.splitApproxSolver, "split"],
])("$name claims nothing after an abort", async (solver, family) => {
  const { instance } = planted(family, {});
  const packing = await solver.pack(instance, new Budget({ signal: AbortSignal.abort() }));
  expectPacking(instance, packing.bins);
  expect(packing.guarantee).toBeUndefined();
});

const triangle = instanceOf(9, [1, 1, 1], pairsIn([0, 1, 2]));
const twoEdges = instanceOf(
  9,
  [1, 1, 1, 1],
  [
    [0, 1],
    [2, 3],
  ],
);

test.each([
  [bpc.absBpbSolver, triangle, "odd cycle"],
  [bpc.splitApproxSolver, twoEdges, "two pairs"],
])("$name shows why it does not apply", (solver, instance, words) => {
  const { applies, reason, items } = solver.appliesTo(instance, new Budget());
  expect([applies, items.length]).toEqual([false, instance.sizes.length]);
  expect(reason).toContain(words);
});

test.each([
  ["graph", () => bpc.firstFitDecreasing(triangle)],
  ["graph", () => bpc.asymptoticBp(triangle)],
  ["graph", () => bpc.absBpb(triangle)],
  ["graph", () => bpc.assign(triangle)],
  ["graph", () => bpc.splitApprox(twoEdges)],
  ["graph", () => bpc.splitBoundedIndependentSet(twoEdges)],
  ["graph", () => bpc.matching({ ...triangle, graph: twoEdges.graph })],
  ["sizes[1]", () => bpc.approxBpc(instanceOf(9, [1, 10]))],
  ["sizes[0]", () => bpc.colorSets(instanceOf(9, [0.5]))],
  ["capacity", () => bpc.maxSolve(instanceOf(0, []))],
  ["epsilon", () => bpc.maxSolve(triangle, { epsilon: 0 })],
  ["room", () => bpc.boundedIndependentSet(triangle, { room: -1 })],
  ["side", () => bpc.assign(twoEdges, { side: 2 })],
  ["bins[0]", () => bpc.maxSizeBinByBin(triangle, [[0, 1]])],
  ["bins[1]", () => bpc.maxSizeByLp(triangle, [[0], [0]])],
  ["bins[0]", () => bpc.maxSizeBinByBin(instanceOf(9, [5, 5]), [[0, 1]])],
  ["items", () => bpc.round(twoEdges, [[0]], [2, 3])],
  ["items", () => bpc.round(twoEdges, [[0]], [0])],
])("bad input %# is refused at %s", async (place, call) => {
  const error = await Promise.resolve()
    .then(call)
    .catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.place).toBe(place);
});
