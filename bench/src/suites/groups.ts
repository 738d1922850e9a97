import type { Problem } from "@bp/core";
import { type SolveOptions, solve } from "@bp/engine";
import { type GenerateOptions, generate } from "@bp/generators";
import { printTable, timed, verdict } from "../report.ts";

type Shape = GenerateOptions<"planted-groups">;

const SECONDS = 30;
const INVERSES = [3, 5, 8, 16, 32, 64, 256];
/** Work limits make the second table the same on every machine. */
const SCHEME_WORK = 10_000;
const AUTO_WORK = 2000;

const SHAPES: Record<string, Shape> = {
  "6 varied": {},
  "3 even": { sizes: "even", itemsPerBin: 3, capacity: 1_000_000 },
  "20 dusty": { sizes: "dusty", itemsPerBin: 20, capacity: 100_000 },
};

interface Case {
  readonly name: string;
  readonly optimum: number;
  readonly problem: Problem;
}

function casesOf(optimum: number): Case[] {
  return Object.entries(SHAPES).map(([name, shape]) => {
    return { name, optimum, problem: generate("planted-groups", { ...shape, bins: optimum, fullGroups: 2 }).problem };
  });
}

async function againstTargets({ name, optimum, problem }: Case): Promise<(string | number)[]> {
  const coloring = await solve(problem, { algorithm: "balanced-coloring" });
  const scheme = await timed(() => solve(problem, { algorithm: "aptas", timeLimit: SECONDS }));
  const { binCount, trace } = scheme.value;
  const schemeVerdict =
    optimum < 1500
      ? verdict("no worse", binCount <= coloring.binCount)
      : verdict("better, by itself", binCount < coloring.binCount && trace?.fellBack === false);

  // `auto` would spend all its time on the last bin, so it is stopped on reaching the target.
  const target = Math.floor(1.005 * optimum) + 1;
  const stop = new AbortController();
  const onProgress: SolveOptions["onProgress"] = ({ binCount }) => binCount <= target && stop.abort();
  const auto = await timed(() => solve(problem, { timeLimit: SECONDS, signal: stop.signal, onProgress }));
  return [
    name,
    optimum,
    coloring.binCount,
    `${binCount}${trace?.fellBack ? " (fell back)" : ""}`,
    scheme.seconds.toFixed(1),
    schemeVerdict,
    auto.value.binCount,
    auto.seconds.toFixed(1),
    verdict(`at most ${target}`, auto.value.binCount <= target),
  ];
}

async function againstEpsilon({ name, problem }: Case): Promise<(string | number)[]> {
  const row: (string | number)[] = [name, (await solve(problem, { algorithm: "balanced-coloring" })).binCount];
  for (const epsilon of [...INVERSES.map((inverse) => 1 / inverse), undefined]) {
    const { binCount, trace } = await solve(problem, { algorithm: "aptas", epsilon, work: SCHEME_WORK });
    row.push(`${binCount}${trace?.fellBack ? " (fell back)" : ""}`);
  }
  return [...row, (await solve(problem, { work: AUTO_WORK })).binCount];
}

/** Planted optima with two groups as large as the optimum. `--epsilon-only` skips the timed table. */
export async function run(args: string[]): Promise<void> {
  if (!args.includes("--epsilon-only")) {
    const rows = [];
    for (const each of [120, 1500].flatMap(casesOf)) rows.push(await againstTargets(each));
    console.log(`Planted optima with two groups as large as the optimum, in at most ${SECONDS} s\n`);
    const measures = (algorithm: string) => [algorithm, "Seconds", "Target"];
    printTable(["Items per bin", "Optimum", "balanced-coloring", ...measures("aptas"), ...measures("auto")], rows);
  }
  const rows = [];
  for (const each of casesOf(1500)) rows.push(await againstEpsilon(each));
  console.log("Bins against ε, for an optimum of 1,500\n");
  const epsilons = INVERSES.map((inverse) => `ε = 1/${inverse}`);
  printTable(["Items per bin", "balanced-coloring", ...epsilons, "no ε given", "auto"], rows);
}
