import { InputError } from "@bp/core";
import type { CoveringReadOptions, CoveringSource } from "@bp/io";
import type { Command } from "commander";

const OPTION_FLAGS = new Map([
  ["algorithm", "--algorithm"],
  ["expand", "--expand"],
]);

/** As Commander hands them over. The rule stays text, which the library reads exactly or refuses. */
export interface CoveringFlags extends Omit<CoveringReadOptions, "onWarning"> {
  readonly json?: boolean;
}

export function addRuleFlags(command: Command): Command {
  return command
    .option("--bin-size <b>", "a covered bin has at least b items")
    .option("--min-classes <k>", "a covered bin has at least k different classes");
}

/** Runs a library's `task`, and restates its complaints in the user's terms: a flag, or the file. */
export function located<Value>(source: CoveringSource, task: () => Value): Value {
  try {
    return task();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const flag = OPTION_FLAGS.get(error.place);
    throw flag === undefined ? source.locate(error) : new InputError(flag, error.cause, error.cure);
  }
}
