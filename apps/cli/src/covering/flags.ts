import type { CoveringReadOptions } from "@bp/io";
import type { Command } from "commander";

/** As Commander hands them over. The rule stays text, which the library reads exactly or refuses. */
export interface CoveringFlags extends Omit<CoveringReadOptions, "onWarning"> {
  readonly json?: boolean;
}

export function addRuleFlags(command: Command): Command {
  return command
    .option("--bin-size <b>", "a covered bin has at least b items")
    .option("--min-classes <k>", "a covered bin has at least k different classes");
}
