import { Budget, graphFromEdges, InputError } from "@bp/core";
import { assertConformance } from "@bp/core/conformance";
import { describe, expect, it } from "vitest";
import multipartite from "../src/index.ts";

function instanceOf(capacity, parts) {
  const partOf = parts.flatMap((sizes, part) => sizes.map(() => part));
  const ends = partOf.flatMap((part, b) => partOf.slice(0, b).flatMap((other, a) => (other === part ? [] : [a, b])));
  return { capacity, sizes: Float64Array.from(parts.flat()), graph: graphFromEdges(partOf.length, ends) };
}

describe("multipartite", () => {
  it("conforms, with a guarantee on every instance of its class", async () => {
    const report = await assertConformance(multipartite);
    expect(report.guaranteed).toBe(report.packed);
    expect(report.worstRatio).toBe(1.5);
  });

  it("meets 3/2 exactly on copies of first fit decreasing's worst case", () => {
    const worst = [4, 4, 3, 3, 3, 3];
    const { bins, trace } = multipartite.pack(instanceOf(10, [worst, worst, worst]), new Budget());
    expect(bins).toHaveLength(9);
    expect(trace).toEqual({ binsPerPart: [3, 3, 3] });
  });

  it("takes the largest item first and the earliest bin with room", () => {
    const { bins } = multipartite.pack(instanceOf(10, [[1, 6, 7, 3, 5, 4], [0]]), new Budget());
    expect(bins).toEqual([[2, 3], [1, 5], [4, 0], [6]]);
  });

  it("shows three items that rule a graph out, and will not pack it", () => {
    const instance = { capacity: 5, sizes: Float64Array.of(1, 1, 1), graph: graphFromEdges(3, [0, 2]) };
    expect(multipartite.appliesTo(instance, new Budget())).toMatchObject({ applies: false, items: [0, 2, 1] });
    expect(() => multipartite.pack(instance, new Budget())).toThrow(InputError);
  });
});
