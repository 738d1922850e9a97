import { subscribe } from "node:diagnostics_channel";
import { createRequire } from "node:module";
import { generate } from "@bp/generators";
import { expect, it } from "vitest";

// A worker needs a file that Node can run, so this tests the build, loaded by Node itself.
const { solve } = createRequire(import.meta.url)("../dist/index.cjs");

it("gives the same bytes with any number of threads, and starts none for an easy problem", async () => {
  const workers = [];
  const errors = [];
  subscribe("worker_threads", ({ worker }) => workers.push(worker.on("error", (error) => errors.push(error))));
  await solve({ capacity: 2, items: [{ id: "a", size: 1, count: 99 }] }, { threads: 2 });
  expect(workers).toHaveLength(0);

  const { problem } = generate("triplets", { items: 150, density: 0.2 });
  const results = [];
  for (const threads of [1, 2, 5]) results.push(JSON.stringify(await solve(problem, { work: 600, threads })));
  expect(new Set(results).size).toBe(1);
  expect([workers.length, errors]).toEqual([2, []]);
});
