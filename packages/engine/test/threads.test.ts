import { execFileSync } from "node:child_process";
import { generate } from "@bp/generators";
import { expect, it } from "vitest";

// A worker needs a file that Node can run, so this tests the build in a process of its own.
const PROGRAM = `
  import { subscribe } from "node:diagnostics_channel";
  import { readFileSync } from "node:fs";
  import { solve } from ${JSON.stringify(new URL("../dist/index.js", import.meta.url))};

  let answeringWorkers = 0;
  subscribe("worker_threads", ({ worker }) => worker.once("message", () => answeringWorkers++));
  const { problem, threads } = JSON.parse(readFileSync(0, "utf8"));
  const result = await solve(problem, { work: 500, threads });
  console.log(JSON.stringify({ result, answeringWorkers }));
`;

function solveWith(problem, threads) {
  const input = JSON.stringify({ problem, threads });
  return JSON.parse(
    execFileSync(process.execPath, ["--input-type=module", "-e", PROGRAM], { input, encoding: "utf8" }),
  );
}

it("gives the same result with any number of threads", () => {
  const { problem } = generate("triplets", { items: 150, density: 0.2 });
  const [alone, ...others] = [1, 2, 5].map((threads) => solveWith(problem, threads));
  expect(alone.answeringWorkers).toBe(0);
  for (const run of others) expect(run).toEqual({ result: alone.result, answeringWorkers: 1 });
});

it("needs no thread for an easy problem", () => {
  expect(solveWith({ capacity: 2, items: [{ id: "a", size: 1, count: 99 }] }, 2).answeringWorkers).toBe(0);
});
