import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkCovering, cover, optimalCovering } from "../src/index.ts";
import { exhaustiveOptimum, expandAllocation, forAll, isCovered, named } from "./oracles.ts";

const small = fc.record({
  binSize: fc.integer({ min: 1, max: 6 }),
  minClasses: fc.integer({ min: 1, max: 4 }),
  counts: fc.array(fc.integer({ min: 0, max: 5 }), { maxLength: 4, size: "max" }),
});
const medium = fc.record({
  binSize: fc.integer({ min: 1, max: 12 }),
  minClasses: fc.integer({ min: 1, max: 6 }),
  counts: fc.array(fc.oneof(fc.nat(6), fc.nat(60)), { maxLength: 14, size: "max" }).map(named),
});
const optimumOf = (counts, rule) => Number(optimalCovering({ ...rule, counts: named(counts) }).optimum);

describe("the optimum", () => {
  test("equals exhaustive search", () => {
    forAll(small, ({ counts, ...rule }) => optimumOf(counts, rule) === exhaustiveOptimum(counts, rule), 1000);
  });

  test("is the least of the bounds, where the paper prints the greatest", () => {
    expect(optimumOf([3, 1], { binSize: 2, minClasses: 2 })).toBe(1);
  });

  test("equals the formula on sorted counts", () => {
    forAll(medium, (problem) => {
      const { binSize, minClasses } = problem;
      const counts = Object.values(problem.counts).sort((a, b) => b - a);
      const outside = (largest) => counts.slice(largest).reduce((sum, count) => sum + count, 0);
      const bounds = Array.from({ length: minClasses }, (_, largest) => outside(largest) / (minClasses - largest));
      expect(cover(problem).optimum).toBe(String(Math.floor(Math.min(outside(0) / binSize, ...bounds))));
    });
  });

  test("is reached where dealing in the order of input would fail", () => {
    const { bins } = cover({ binSize: 2, minClasses: 2, counts: { a: 1, b: 3, c: 1 } }, { expand: true });
    expect(bins.map(({ items }) => new Set(items).size)).toEqual([2, 2]);
  });

  test("is exact for counts that doubles cannot tell apart", () => {
    const huge = 10n ** 30n;
    const counts = { tiny: 1, b: huge + 1n, a: String(huge), c: huge + 7n };
    const result = cover({ binSize: 3, minClasses: 3, counts });
    expect(result.optimum).toBe(String(huge + 1n));
    expect(result.limit.largestClasses).toEqual(["c"]);
  });

  test("passes the checker on huge counts", () => {
    const count = fc.oneof(fc.bigInt(0n, 10n ** 25n), fc.bigInt(10n ** 20n, 10n ** 20n + 9n), fc.bigInt(0n, 9n));
    const huge = fc.record({
      binSize: fc.oneof(fc.bigInt(1n, 9n), count),
      minClasses: fc.integer({ min: 1, max: 6 }),
      counts: fc.array(count, { maxLength: 12 }).map(named),
    });
    forAll(huge, (problem) => checkCovering(problem, cover(problem)).isOptimal);
  });

  test("takes a bin size below the number of classes as that number", () => {
    const counts = { a: 5, b: 4, c: 9 };
    expect(cover({ binSize: 1, minClasses: 3, counts })).toEqual(cover({ binSize: 3, minClasses: 3, counts }));
  });
});

describe("the bins", () => {
  test("are written compactly", () => {
    expect(cover({ version: 1, binSize: 4, minClasses: 2, counts: { red: 7, blue: "2" } })).toMatchObject({
      version: 1,
      algorithm: "optimal",
      covered: "2",
      optimum: "2",
      allocation: [
        { class: "red", each: "3", start: "0", extra: "1" },
        { class: "blue", each: "1", start: "1", extra: "0" },
      ],
    });
  });

  test("are covered, and the same from the allocation, the iterator and expand", () => {
    forAll(medium, (problem) => {
      const { allocation, covered } = cover(problem);
      const bins = expandAllocation(allocation, Number(covered));
      const listed = (bin) => [...bin].flatMap(([name, count]) => new Array(Number(count)).fill(name));
      expect(bins.filter((items) => !isCovered(items, problem))).toEqual([]);
      expect(Array.from(optimalCovering(problem), listed)).toEqual(bins);
      const expanded = cover(problem, { expand: true }).bins;
      expect(expanded.filter((bin) => bin.isCovered).map((bin) => bin.items)).toEqual(bins);
      expect(expanded.flatMap((bin) => bin.items)).toHaveLength(
        Object.values(problem.counts).reduce((a, b) => a + b, 0),
      );
    });
  });

  test("come one by one from 10^20", () => {
    const covering = optimalCovering({
      binSize: 3,
      minClasses: 2,
      counts: { a: 10n ** 21n, b: 10n ** 20n - 1n, c: 1 },
    });
    const [first] = covering;
    expect(Object.fromEntries(first)).toEqual({ a: 10n, b: 1n });
    expect(Object.fromEntries(covering.bin(10n ** 20n - 1n))).toEqual({ a: 10n, c: 1n });
    expect(() => covering.bin(10n ** 20n)).toThrow(/there is no bin 100000000000000000000/);
    expect(() => covering.bin(-1)).toThrow(/negative/);
  });

  test("of an online algorithm do not depend on the order of the counts", () => {
    forAll(medium, (problem) => {
      const counts = new Map(Object.entries(problem.counts).reverse());
      expect(cover({ ...problem, counts }, { algorithm: "ff2" }).bins).toEqual(
        cover(problem, { algorithm: "ff2" }).bins,
      );
    });
  });
});

describe("the limit", () => {
  test("counts the fewest items that raise the optimum", () => {
    forAll(small, ({ counts, ...rule }) => {
      const { optimum, limit } = optimalCovering({ ...rule, counts: named(counts) });
      // No items help more than those of classes never seen.
      const withFresh = (items) => optimumOf([...counts, ...new Array(items).fill(1)], rule);
      expect(withFresh(Number(limit.missingItems))).toBe(Number(optimum) + 1);
      expect(withFresh(Number(limit.missingItems) - 1)).toBe(Number(optimum));
    });
  });

  test("names classes of which more would not help", () => {
    forAll(medium, (problem) => {
      const { optimum, limit } = optimalCovering(problem);
      const more = Object.fromEntries(limit.largestClasses.map((name) => [name, 10_000]));
      expect(limit.kind).toBe(limit.largestClasses.length > 0 ? "classes" : "items");
      expect(optimalCovering({ ...problem, counts: { ...problem.counts, ...more } }).optimum).toBe(optimum);
    });
  });

  test.each([
    [{ a: 5, b: 5 }, "Too few items: one more bin needs 2 more items."],
    [{ a: 50, b: 2 }, 'Too few items outside "a": one more bin needs 1 more item from other classes.'],
    [{ a: 7, b: 2 }, 'Too few items outside "a": one more bin needs 3 more items, 1 of them from other classes.'],
  ])("of %j is put in words", (counts, message) => {
    expect(cover({ binSize: 4, minClasses: 2, counts }).limit.message).toBe(message);
  });

  test.each([
    [{}, "There are no items."],
    [{ a: 0 }, "There are no items."],
    [{ a: 9, b: 0 }, 'Too few classes: a bin needs 2, and the items have only "a".'],
    [{ a: 1, b: 1 }, "Too few items: a bin needs 2 more items."],
  ])("is the reason why %j covers nothing", (counts, message) => {
    const problem = { binSize: 4, minClasses: 2, counts };
    expect(cover(problem)).toMatchObject({ covered: "0", allocation: [], reason: { message } });
    expect(cover(problem, { algorithm: "cns" })).toMatchObject({ covered: "0", reason: { message } });
  });
});
