import { validateProblem } from "@bp/core/internal";
import fc from "fast-check";
import { expect, test } from "vitest";
import { removeItem, toDraft, toProblem } from "../src/editor/draft.ts";
import { RelationFinder } from "../src/pack/relations.ts";
import { formatNames, parseNames } from "../src/ui/name-list.ts";

const problem = {
  capacity: { cpu: "8.00000000000000000001", memory: 32 },
  items: [
    { id: "a", size: { cpu: 0.1 }, count: 2, group: "__proto__" },
    { id: "b", size: { memory: 3 }, group: "__proto__" },
    { id: 7, size: { cpu: 1 }, count: 2 },
    { id: "d", size: { cpu: 1 }, count: 2, group: "" },
  ],
  conflicts: [
    ["a", 7, 7],
    ["a", "d"],
  ],
  together: [
    ["b", 7],
    [7, "d"],
  ],
  groupLimits: Object.fromEntries([["__proto__", 2]]),
  maxItems: 5,
  fixedBins: 3,
};

test("any names survive being written on a line", () => {
  const name = fc.string({ unit: fc.constantFrom(...'ab ,"\\\n\t\u2028') });
  const survives = (names) => expect(parseNames(formatNames(names))).toEqual(names);
  fc.assert(
    fc.property(fc.array(name), (names) => void survives(names)),
    { seed: 1, numRuns: 2000 },
  );
});

test("a draft that nobody edits is the same problem", () => {
  // Each index of ids is salted afresh, and the ids themselves are compared.
  const original = { ...validateProblem(problem), itemOf: expect.anything() };
  expect(validateProblem(toProblem(toDraft(problem)))).toEqual(original);
});

test("a decimal comma is read unless it could separate thousands", () => {
  const typed = (text) => {
    const draft = toDraft({ items: [{ id: "a", size: 1 }] });
    draft.items[0].sizes[0] = text;
    return toProblem(draft);
  };
  const sizes = ["2,5", " 0,125 ", "1.234,5", "1.234"].map((text) => typed(text).items[0].size);
  expect(sizes).toEqual([2.5, 0.125, 1234.5, 1.234]);
  for (const text of ["1,234", "2,5 kg"]) expect(() => validateProblem(typed(text))).toThrow(text);
});

test("the rules forget an item that is removed", () => {
  const draft = toDraft(problem);
  removeItem(draft, 0);
  expect(toProblem(draft).conflicts).toEqual([["7", "7"]]);
});

test("relations follow lists, groups and copies", () => {
  const finder = new RelationFinder(validateProblem(problem));
  expect(finder.of(0).apart).toEqual(new Set([2, 3]));
  expect(finder.of(1)).toEqual({ apart: new Set(), together: new Set([2, 3]) });
  expect(finder.of(2).apart).toEqual(new Set([0, 2]));
  expect(finder.of(3).apart).toEqual(new Set([0, 3]));
});
