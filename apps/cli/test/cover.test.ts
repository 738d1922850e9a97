import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { bp, folderWith, ROOT } from "./run.ts";

const PROBLEM = { version: 1, binSize: 4, minClasses: 2, counts: { red: 7, blue: "2" } };
const RULE = "--bin-size 2 --min-classes 2";

async function resultOf(line, options) {
  const { status, stdout, stderr } = await bp(`${line} --json`, options);
  expect([status, stderr]).toEqual([0, ""]);
  return JSON.parse(stdout);
}

test("people get the bins and what to get more of", async () => {
  const { stdout } = await bp("cover -", { input: PROBLEM });
  expect(stdout).toMatch(/^2 bins covered: optimal\n[\s\S]*red +3 +1\nblue +1\n[\s\S]*Too few items outside "red"/);
});

test("counts past 2^53 stay exact, in quotes or not", async () => {
  const input = '{"counts": {"a": 100000000000000000001, "b": "300000000000000000000"}}';
  expect(await resultOf(`cover - ${RULE}`, { input })).toMatchObject({ covered: "100000000000000000001" });
});

test("an online result has the optimum beside it", async () => {
  const { stdout: input } = await bp("generate ff1-adversary --bin-size 5 --min-classes 3 --scale 2");
  const result = await resultOf("cover - --algorithm ff1", { input });
  expect(result).toMatchObject({ covered: "2", optimum: "14", guarantee: { ratio: 7 } });
  expect(result.bins.filter((bin) => bin.isCovered)).toHaveLength(2);
});

test("covering nothing is an answer", async () => {
  const result = await resultOf("cover - --min-classes 3", { input: PROBLEM });
  expect(result).toMatchObject({ covered: "0", allocation: [], reason: { message: expect.stringMatching(/classes/) } });
});

test("a class cannot steer the terminal", async () => {
  const input = { sequence: ["\x1b[2J", "b"] };
  const runs = await Promise.all([bp(`cover - ${RULE}`, { input }), bp(`cover - ${RULE} --expand`, { input })]);
  for (const { stdout } of runs) expect(stdout).toMatch("\\u001b[2J");
});

test.each([
  ["- --bin-size -1", PROBLEM, /--bin-size: "-1" is negative/],
  ["-", { ...PROBLEM, counts: { red: 1.5 } }, /standard input, counts\["red"\]: 1.5 is not a whole number/],
  ["- --expand", { ...PROBLEM, counts: { red: "100000000000000000000" } }, /--expand: .*limit is 5,000,000/],
  ["-", "red\nblue\n", /Add --bin-size N/],
  [RULE, "", /the file is missing/],
  [`--stream ${RULE} --algorithm optimal`, "", /Choose an online algorithm/],
])("bp cover %s is refused", async (line, input, message) => {
  const { status, stdout, stderr } = await bp(`cover ${line}`, { input });
  expect([status, stdout]).toEqual([2, ""]);
  expect(stderr).toMatch(message);
});

describe("--stream", () => {
  test("prints a bin while the input is still open", async () => {
    const child = spawn(process.execPath, [join(ROOT, "apps/cli/dist/bp.js"), "cover", "--stream", ...RULE.split(" ")]);
    onTestFinished(() => void child.kill());
    child.stdin.write("a\na\nb\n");
    expect(String(await once(child.stdout, "data"))).toBe("bin 1: a, b\n");
    child.stdin.end();
    expect(String(await once(child.stderr, "data"))).toMatch("1 bin covered by ff2; the optimum is 1.");
  });

  test("accounts for every item in JSON", async () => {
    const input = "a\nb\nc\n".repeat(100);
    const { stdout } = await bp("cover --stream --json --bin-size 4 --min-classes 2 --algorithm cns", { input });
    const bins = stdout
      .trimEnd()
      .split("\n")
      .map((line) => JSON.parse(line));
    const { covered, optimum, openBins, surplusItems } = bins.pop();
    expect([covered, optimum]).toEqual([String(bins.length), "75"]);
    expect([...bins, ...openBins].flatMap(({ items }) => items).length + Number(surplusItems)).toBe(300);
  });
});

describe("bp check", () => {
  test.each(["", "--expand", "--algorithm cns"])("passes bp cover %s", async (flags) => {
    const cwd = folderWith({ "stock.csv": "Colour;Qty\nred;9\nblue;4\n" });
    const input = await resultOf(`cover stock.csv ${RULE} ${flags}`, { cwd });
    expect(await resultOf(`check stock.csv - ${RULE}`, { cwd, input })).toMatchObject({ isValid: true, covered: "4" });
  });

  test("lists the faults of a result made elsewhere", async () => {
    const input = { bins: [{ items: ["red", "green"], isCovered: true }] };
    const { status, stdout } = await bp("check p.json -", { cwd: folderWith({ "p.json": PROBLEM }), input });
    expect(status).toBe(1);
    for (const words of ["2 violations", "marked covered", 'no class "green"']) expect(stdout).toMatch(words);
  });

  test("names the file of a malformed result", async () => {
    const cwd = folderWith({ "p.json": PROBLEM, "r.json": { covered: "two", allocation: [] } });
    const { status, stderr } = await bp("check p.json r.json", { cwd });
    expect(status).toBe(2);
    expect(stderr).toMatch('r.json, covered: "two" is not a whole number');
  });
});

test("Ctrl-C ends a stream with the report on its open bins", async () => {
  const { stdout, status } = await bp("cover --stream --bin-size 2 --min-classes 2 --json", {
    input: null,
    onStart(child) {
      child.stdin.write("a\nb\nc\n");
      child.stdout.once("data", () => child.kill("SIGINT"));
    },
  });
  expect(status).toBe(0);
  expect(JSON.parse(stdout.trim().split("\n")[1])).toMatchObject({ covered: "1", openBins: [{ items: ["c"] }] });
});
