import { solve } from "@bp/engine";
import { formatJson, readProblem } from "@bp/io";
import type { Command } from "commander";
import { print, readInput } from "../files.ts";
import { parseNumber, parseSize, parseWhole } from "../flag-values.ts";
import { warn } from "../terminal/messages.ts";

export function register(program: Command): void {
  program
    .command("pack <file>")
    .option("--json")
    .option("--time-limit <s>", "", parseNumber)
    .option("--work <n>", "", parseNumber)
    .option("--seed <n>", "", parseWhole)
    .option("--threads <n>", "", parseWhole)
    .option("--epsilon <n>", "", parseNumber)
    .option("--algorithm <n>")
    .option("--bins <n>", "", parseWhole)
    .option("--max-items <n>", "", parseWhole)
    .option("--capacity <n>", "", parseSize)
    .action(async (file, { json, bins, maxItems, capacity, ...flags }) => {
      const { problem } = await readProblem(await readInput(file), { fixedBins: bins, maxItems, capacity });
      const limit = flags.timeLimit ?? (flags.work === undefined ? 10 : undefined);
      const timeLimit = limit === undefined ? undefined : Math.max(0, limit - process.uptime() - 0.02);
      const result = await solve(problem, { ...flags, timeLimit, onWarning: warn });
      await print(formatJson(result));
      process.exitCode = result.reason ? 1 : 0;
    });
}
