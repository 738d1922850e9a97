import { expect, test } from "vitest";
import { checkCovering, cover, createCoverer, InputError } from "../src/index.ts";

const problem = { binSize: 2, minClasses: 2, counts: { a: 1, b: 1 } };

test.each([
  [{ binSize: -1 }, /^binSize: -1 is negative/],
  [{ binSize: 2.5 }, /^binSize: 2.5 is not a whole number/],
  [{ binSize: undefined }, /^binSize: is missing/],
  [{ minClasses: 0 }, /^minClasses: 0 is too small/],
  [{ counts: { a: "1.5" } }, /^counts\["a"\]: "1.5" is not a whole number/],
  [{ counts: { a: "" } }, /not a whole number/],
  [{ counts: { a: "0x10" } }, /not a whole number/],
  [{ counts: { a: true } }, /not a whole number/],
  [{ counts: { a: -1n } }, /negative/],
  [{ counts: { a: 2 ** 53 } }, /may have been rounded. Write it as a string/],
  [{ counts: { a: "9".repeat(101) } }, /more than 100 digits/],
  [{ counts: { a: 10n ** 100n } }, /more than 100 digits/],
  [{ counts: [1, 2] }, /^counts: is a list/],
  [{ counts: new Map([[null, 1]]) }, /not the name of a class/],
  [{ counts: undefined }, /^counts: is missing/],
  [{ sequence: ["a"] }, /Keep one of the two/],
  [{ counts: undefined, sequence: "ab" }, /^sequence: is "ab"/],
  [{ counts: undefined, sequence: ["a", {}] }, /^sequence\[1\]: an object is not/],
  [{ version: 2 }, /^version: 2 is not supported/],
  [{ minclass: 2 }, /"minclass".*Did you mean "minClasses"/],
])("bad problem %# is refused with place, cause and cure", (change, message) => {
  expect(() => cover({ ...problem, ...change })).toThrow(message);
  expect(() => cover({ ...problem, ...change })).toThrow(InputError);
});

test("bad options are refused", () => {
  expect(() => cover(problem, { algorithm: "firstfit" })).toThrow(/Did you mean "first-fit"/);
  expect(() => cover(problem, { expanded: true })).toThrow(/Did you mean "expand"/);
  expect(() => cover(problem, { seed: 0.5 })).toThrow(/^seed/);
  expect(() => createCoverer(problem, "constructor")).toThrow(/^algorithm/);
  expect(() => createCoverer(problem).add(undefined)).toThrow(/not the name of a class/);
});

test("too many items to list are refused", () => {
  const huge = { ...problem, counts: { a: 10n ** 20n, b: 10n ** 20n } };
  expect(() => cover(huge, { expand: true })).toThrow(/^expand: .*the limit is 5,000,000/);
  expect(() => cover(huge, { algorithm: "ff2" })).toThrow(/^algorithm: .*the limit is 5,000,000/);
});

test.each(["optimal", "ff1", "cns"])("any text is a class for %s", (algorithm) => {
  const odd = { binSize: 3, minClasses: 3, counts: JSON.parse('{"__proto__": 1, "constructor": 1, "": 1}') };
  expect(checkCovering(odd, cover(odd, { algorithm }))).toMatchObject({ isValid: true, covered: "1" });
});

test("a number is the same class as its text", () => {
  expect(cover({ binSize: 2, minClasses: 2, sequence: [7, "7"] }).covered).toBe("0");
});
