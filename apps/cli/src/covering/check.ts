import { type CoveringCheck, checkCovering } from "@bp/ccbc";
import { InputError } from "@bp/core";
import { counted } from "@bp/core/internal";
import { formatJson, type InputFile, readCovering } from "@bp/io";
import { decodeText, parseJson } from "@bp/io/internal";
import { print, printLines } from "../files.ts";
import { EXIT, warn } from "../terminal/messages.ts";
import { type Screen, screenOf } from "../terminal/screen.ts";
import { printable } from "../terminal/text.ts";
import type { CoveringFlags } from "./flags.ts";

const PACKING_FLAGS = ["capacity", "bins", "maxItems", "groupLimits", "conflicts", "together"];

function describe({ isValid, isOptimal, covered, violations }: CoveringCheck, { colors }: Screen): string[] {
  const bins = `${counted(BigInt(covered), "bin")} covered, ${isOptimal ? "which is optimal" : "and more could be"}`;
  const faults = counted(violations.length, "violation");
  const verdict = isValid ? `${colors.green("Valid")}: ${bins}` : `${colors.red("Invalid")}: ${faults}`;
  return [colors.bold(verdict), ...violations.map((violation) => `  - ${printable(violation)}`)];
}

async function verify(problemFile: InputFile, resultFile: InputFile, flags: CoveringFlags): Promise<CoveringCheck> {
  const source = await readCovering(problemFile, { ...flags, onWarning: warn });
  const result = parseJson(resultFile.name, decodeText(resultFile, { onWarning: warn }));
  try {
    return checkCovering(source.problem, result);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    if (!/^result\b/.test(error.place)) throw source.locate(error);
    throw new InputError(
      resultFile.name + error.place.replace(/^result/, "").replace(".", ", "),
      error.cause,
      error.cure,
    );
  }
}

/** `bp check` for a result of `bp cover`. */
export async function checkCover(problemFile: InputFile, resultFile: InputFile, flags: CoveringFlags): Promise<void> {
  if (PACKING_FLAGS.some((flag) => flag in flags)) {
    throw new InputError(resultFile.name, "rules of packing were given for a covering", "Leave those flags out");
  }
  const report = await verify(problemFile, resultFile, flags);
  process.exitCode = report.isValid ? EXIT.answer : EXIT.noAnswer;
  if (flags.json) await print(formatJson(report));
  else await printLines(describe(report, screenOf(process.stdout)));
}
