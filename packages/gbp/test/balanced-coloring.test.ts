import { InputError } from "@bp/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { balancedColoring } from "../src/index.ts";
import { greedyPacking } from "../src/witness.ts";
import { coloringBound, expectValid, fromGroups, instances, optimum, planted } from "./support.ts";

test("stays within twice the optimum of an exhaustive search", () => {
  const property = fc.property(instances(9, 4), (instance) => {
    const packing = balancedColoring(instance);
    expectValid(instance, packing);
    expect(packing.guarantee).toMatchObject({ ratio: 2, additive: 0 });
    expect(packing.binCount).toBeLessThanOrEqual(2 * optimum(instance));
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});

test.each([2, 10, 100])("stays within max(2S, S + vmax) with %i groups", (groups) => {
  const property = fc.property(instances(300, groups), (instance) => {
    const packing = balancedColoring(instance);
    expectValid(instance, packing);
    expect(packing.binCount).toBeLessThanOrEqual(coloringBound(instance));
  });
  fc.assert(property, { seed: 2, numRuns: 60 });
});

test("gives the largest item of a group to the lightest colour", () => {
  const { binOf } = balancedColoring(
    fromGroups(10, [
      [9, 5, 2],
      [8, 1, 5],
    ]),
  );
  expect([...binOf.subarray(3)]).toEqual([binOf[2], binOf[0], binOf[1]]);
});

test("items without a group may share a bin", () => {
  const instance = { capacity: 3, sizes: Float64Array.of(1, 1, 1), groupOf: Int32Array.of(-1, -1, 0) };
  expect(balancedColoring(instance).binCount).toBe(1);
  expect([...instance.groupOf]).toEqual([-1, -1, 0]);
});

test.each([
  ["capacity", 0, [0], [0]],
  ["capacity", 2e12, [1], [0]],
  ["sizes[1]", 5, [1, 6], [0, 0]],
  ["sizes[0]", 5, [0.5], [0]],
  ["sizes[0]", 5, [Number.NaN], [0]],
  ["groupOf", 5, [1], []],
  ["groupOf[0]", 5, [1], [-2]],
  ["groupOf[0]", 5, [1], [2 ** 30]],
])("refuses a bad %s", (place, capacity, sizes, groups) => {
  const pack = () => balancedColoring({ capacity, sizes: Float64Array.from(sizes), groupOf: Int32Array.from(groups) });
  expect(pack).toThrow(InputError);
  expect(pack).toThrow(`${place}: `);
});

test("the greedy witness is valid with small and crowded groups", () => {
  const property = fc.property(instances(300, 6), (instance) => expectValid(instance, greedyPacking(instance)));
  fc.assert(property, { seed: 3, numRuns: 60 });
});

test("the greedy witness leaves room for late groups", () => {
  const { instance } = planted({ bins: 300, fullGroups: 6 });
  expect(greedyPacking(instance).binCount).toBeLessThan(1.15 * 300);
});
