import { InputError } from "@bp/core";
import { screenOf } from "./screen.ts";
import { printable } from "./text.ts";

export const EXIT = { answer: 0, noAnswer: 1, badInput: 2, bug: 70, interrupted: 130 } as const;

const ERASE_LINE = "\r\x1b[K";

let hasStatus = false;

function writeError(text: string): void {
  // With standard error closed there is nobody to tell, and the result still counts.
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => {});
  process.stderr.write(hasStatus ? ERASE_LINE + text : text);
}

/** Shows a line on standard error until the next status or message replaces it; "" takes it away. */
export function showStatus(line: string): void {
  if (hasStatus || line !== "") writeError(line);
  hasStatus = line !== "";
}

export function note(sentence: string): void {
  writeError(`${printable(sentence)}\n`);
}

export function warn(sentence: string): void {
  writeError(`${screenOf(process.stderr).colors.yellow("warning:")} ${printable(sentence)}\n`);
}

const withStop = (clause: string) => (/[.?!]$/.test(clause) ? clause : `${clause}.`);

/** Explains an error on standard error and returns the exit status. Only a fault of bp itself shows a stack. */
export function reportFailure(error: unknown): number {
  const { bold, red } = screenOf(process.stderr).colors;
  if (error instanceof InputError) {
    writeError(`${red("error:")} ${bold(printable(error.place))}: ${withStop(printable(error.cause))}\n`);
    if (error.cure !== undefined) note(`  ${withStop(error.cure)}`);
    return EXIT.badInput;
  }
  writeError(`${red("error:")} bp itself has failed. Please report this with the command and its input.\n`);
  for (const line of String(error instanceof Error ? error.stack : error).split("\n")) note(line);
  return EXIT.bug;
}
