import { Command, CommanderError } from "commander";
import { version } from "../package.json";
import { EXIT, reportFailure } from "./terminal/messages.ts";

/** Each file adds one command to the program. */
const COMMANDS: Record<string, () => Promise<{ register(program: Command): void }>> = {
  pack: () => import("./commands/pack.ts"),
  check: () => import("./commands/check.ts"),
  analyze: () => import("./commands/analyze.ts"),
  cover: () => import("./commands/cover.ts"),
  generate: () => import("./commands/generate.ts"),
};

const EXAMPLES = `
Examples:
  bp pack problem.json                       pack a problem and show the bins
  bp pack items.csv --capacity 100           pack the rows of a table
  bp pack tests.csv --bins 8 -o shards.csv   balance 8 bins and save the plan
  bp check problem.json plan.json            verify a plan and its proof
  bp pack --help                             show a command's flags

Exit status: 0 an answer; 1 no packing, or a failed check; 2 bad input or usage.`;

async function main(args: string[]): Promise<void> {
  const program = new Command("bp")
    .description("Packs items into the fewest bins when some must be kept apart.")
    .version(version)
    .addHelpText("after", EXAMPLES)
    .showHelpAfterError("Add --help for usage and examples.")
    .exitOverride();
  // Only help needs every command, and loading just one keeps the start quick.
  const wanted = Object.hasOwn(COMMANDS, args[0]) ? [COMMANDS[args[0]]] : Object.values(COMMANDS);
  for (const load of wanted) (await load()).register(program);
  await program.parseAsync(args, { from: "user" });
}

// A reader that leaves early is no fault. Where a failed write matters, its callback hears of it.
for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});

main(process.argv.slice(2)).catch((error: unknown) => {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? EXIT.answer : EXIT.badInput;
  else process.exitCode = reportFailure(error);
});
