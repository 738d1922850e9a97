import { expect, test } from "vitest";
import { splitApprox } from "../src/index.ts";
import {
  expectGuarantee,
  instanceOf,
  optimumOf,
  pairsAcross,
  pairsIn,
  planted,
  range,
  smallInstances,
} from "./helpers.ts";

test("is within 1 + 2/e of a lower bound that is true", async () => {
  for (const instance of smallInstances(["split", "threshold", "edgeless"], 450)) {
    const [packing, optimum] = [await splitApprox(instance), optimumOf(instance)];
    expect(packing.guarantee).toMatchObject({ ratio: 1 + 2 / Math.E, additive: 0 });
    expectGuarantee(instance, packing, optimum);
    expect(packing.trace?.lowerBound ?? 1).toBeLessThanOrEqual(optimum);
  }
});

test("puts a half and an item of size 0 into one bin", async () => {
  expect((await splitApprox(instanceOf(2, [1, 0]))).bins).toEqual([[0, 1]]);
});

test("raises a weak lower bound by the configuration LP", async () => {
  // Every bin of the clique could be filled, but only with the same two items.
  const [clique, shared, shutOut] = [range(20), [20, 21], range(42).slice(22)];
  const sizes = [...clique.map(() => 0), ...shared.map(() => 100), ...shutOut.map(() => 60)];
  const instance = instanceOf(100, sizes, [...pairsIn(clique), ...pairsAcross(clique, shutOut)]);
  const packing = await splitApprox(instance);
  expectGuarantee(instance, packing, 40);
  expect(packing.trace).toMatchObject({ lpGuesses: 1, lowerBound: 24 });
});

test("holds on planted optima", async () => {
  for (const [seed, perBin] of [2, 3, 10, 40].entries()) {
    const { instance, optimum } = planted("split", { seed, perBin, items: 200, density: 0.8, capacity: 1e9 });
    expectGuarantee(instance, await splitApprox(instance), optimum);
  }
});
