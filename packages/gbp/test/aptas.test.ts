import { Budget, InputError } from "@bp/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { aptas, balancedColoring } from "../src/index.ts";
import { runScheme } from "../src/scheme/run.ts";
import { expectValid, fromGroups, instances, optimum, planted, times } from "./support.ts";

function expectAccounted(instance, { trace, ...packing }) {
  expectValid(instance, packing);
  expect(packing.binCount).toBeLessThanOrEqual(trace.account);
  expect(trace.fractionalItems).toBeLessThanOrEqual(2 * trace.types ** 2);
  // Each item is taken up by exactly one stage, and all that they discard reaches the last.
  const stages = Object.fromEntries(trace.stages.map((stage) => [stage.name, stage]));
  const takers = ["linear-shifting", "shift-and-swap", "medium-items", "recursive-enum", "partition"];
  expect(takers.reduce((sum, name) => sum + stages[name].items, 0)).toBe(instance.sizes.length);
  expect(trace.stages.slice(0, -1).reduce((sum, { discards }) => sum + discards, 0)).toBe(stages.discards.items);
}

describe("guarantees", () => {
  test("twice the optimum of an exhaustive search, and never worse than BalancedColoring", async () => {
    const property = fc.asyncProperty(
      instances(9, 4),
      fc.constantFrom(undefined, 0.25, 0.01),
      async (instance, epsilon) => {
        const result = await aptas(instance, { epsilon });
        expectValid(instance, result);
        expect(result.binCount).toBeLessThanOrEqual(2 * optimum(instance));
        expect(result.binCount).toBeLessThanOrEqual(balancedColoring(instance).binCount);
        expect(result.trace.fellBack).toBe(result.binCount !== result.trace.schemeBins);
      },
    );
    await fc.assert(property, { seed: 6, numRuns: 200 });
  });

  test("every run is valid and within its account, also one that BalancedColoring beats", async () => {
    const guesses = [instances(250, 3), instances(250, 60)].map((arbitrary) =>
      fc.tuple(arbitrary, fc.integer({ min: 3, max: 12 })),
    );
    const property = fc.asyncProperty(fc.oneof(...guesses), async ([instance, inverse]) => {
      const guess = { inverse, witness: balancedColoring(instance), patternsFrom: "witness" };
      expectAccounted(instance, await runScheme(instance, guess, new Budget()));
    });
    await fc.assert(property, { seed: 7, numRuns: 50 });
  });

  test.each(["witness", "program"])(
    "large and small items together, with patterns from the %s",
    async (patternsFrom) => {
      const { instance, witness } = planted({ bins: 300, sizes: "dusty", itemsPerBin: 10, capacity: 1e9 });
      const run = await runScheme(instance, { inverse: 4, witness, patternsFrom }, new Budget());
      expectAccounted(instance, run);
      const busy = run.trace.stages.filter(({ items }) => items > 0).map(({ name }) => name);
      expect(busy).toEqual(expect.arrayContaining(["shift-and-swap", "partition", "greedy-pack", "discards"]));
    },
  );
});

describe("results", () => {
  test.each([
    { bins: 120 },
    { bins: 1500, sizes: "even", itemsPerBin: 3, capacity: 1e6 },
    { bins: 1500, sizes: "skewed", capacity: 150 },
  ])("beats BalancedColoring on %o without a witness", async (options) => {
    const { instance } = planted(options);
    const result = await aptas(instance, { epsilon: 1 / 16 });
    expectAccounted(instance, result);
    expect(result.trace.fellBack).toBe(false);
    expect(result.binCount).toBeLessThan(0.9 * result.trace.balancedColoringBins);
  });

  test("packs an input of small items only, into empty patterns", async () => {
    const instance = fromGroups(
      1000,
      times(100, (group) => times(20, (index) => 1 + ((group * index) % 19))),
    );
    const result = await aptas(instance, { epsilon: 1 / 3 });
    expectAccounted(instance, result);
    expect(result).toMatchObject({ binCount: 20, trace: { sizeClasses: 0, fellBack: false } });
  });

  test("avoids the trap in which greedy filling takes 18 bins and first fit 19, for an optimum of 10", async () => {
    const { instance } = planted({ bins: 10, ratio: 5 }, "greedy-trap");
    const firstFitBins = (startOf) => {
      const bins = [];
      for (const [item, size] of instance.sizes.entries()) {
        const group = instance.groupOf[item];
        const first = bins.findIndex(({ load, groups }) => load + size <= 25 && !groups.has(group));
        const bin = startOf(item) ?? (first < 0 ? bins.length : first);
        bins[bin] ??= { load: 0, groups: new Set() };
        bins[bin].load += size;
        bins[bin].groups.add(group);
      }
      return bins.length;
    };
    expect(firstFitBins((item) => (item < 40 ? item >> 2 : undefined))).toBe(18);
    expect(firstFitBins(() => undefined)).toBe(19);
    expect((await aptas(instance)).binCount).toBe(10);
    const larger = await aptas(planted({ bins: 120, ratio: 5 }, "greedy-trap").instance, { epsilon: 1 / 3 });
    expect(larger).toMatchObject({ binCount: 120, trace: { fellBack: false } });
  });

  test("takes its guess from a witness, yet builds a packing of its own", async () => {
    const { instance, witness } = planted({ bins: 200, sizes: "even", itemsPerBin: 3 });
    const result = await aptas(instance, { epsilon: 0.1, witness: witness.binOf });
    expect(result.trace.guess).toBe(200);
    expect(result.binOf).not.toEqual(witness.binOf);
    expectAccounted(instance, result);
  });

  test("keeps the best of several values of ε", async () => {
    const { trace, binCount } = await aptas(planted({ bins: 24, sizes: "even", itemsPerBin: 3 }).instance);
    expect(new Set(trace.attempts.map(({ epsilon }) => epsilon)).size).toBeGreaterThan(1);
    expect(binCount).toBe(Math.min(...trace.attempts.map(({ bins }) => bins ?? Infinity)));
    expect(JSON.parse(JSON.stringify(trace))).toEqual(trace);
  });
});

describe("the budget", () => {
  const { instance } = planted({ bins: 200 });

  test.each([{ work: 0 }, { signal: AbortSignal.abort() }])("%o leaves BalancedColoring's packing", async (limits) => {
    const result = await aptas(instance, { budget: new Budget(limits) });
    expect(result.binOf).toEqual(balancedColoring(instance).binOf);
    expect(result.trace).toMatchObject({ fellBack: true, attempts: [] });
  });

  test("a work limit cuts the search short, at the same place each time", async () => {
    const budget = new Budget({ work: 30 });
    const result = await aptas(instance, { budget });
    expectValid(instance, result);
    expect(budget.isExhausted).toBe(true);
    expect(result.trace.attempts.length).toBeLessThan(6);
    expect(await aptas(instance, { budget: new Budget({ work: 30 }) })).toEqual(result);
  });
});

describe("bad input", () => {
  const instance = fromGroups(10, [[6, 1], [6]]);

  test.each([0, -0.25, 0.5, 0.3, 0.15, 1e-4, Number.NaN, Infinity, "0.25", null])("ε = %s", async (epsilon) => {
    const error = await aptas(instance, { epsilon }).catch((error) => error);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(/^epsilon: .*1\/m for a whole number m from 3 to 1,000/);
  });

  test.each([0.33, 0.333, 1 / 3])("%f stands for 1/3", async (epsilon) => {
    expect((await aptas(instance, { epsilon })).trace.epsilon).toBe(1 / 3);
  });

  test.each([
    [[0, 1], "2 entries for 3 items"],
    [[0, 1, -1], "item 2 has bin -1"],
    [[0, 1, 0], "bin 0 is over capacity"],
    [[0, 0, 1], "bin 0 holds two items of group 0"],
  ])("the witness %j", async (bins, cause) => {
    await expect(aptas(instance, { witness: Int32Array.from(bins) })).rejects.toThrow(cause);
  });
});
