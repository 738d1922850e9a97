import { InputError, type Problem, type Size } from "@bp/core";
import { readBpplib } from "./benchmarks/bpplib.ts";
import { readConflictsFormat } from "./benchmarks/conflicts.ts";
import { readDimacs } from "./benchmarks/dimacs.ts";
import { readVbp } from "./benchmarks/vbp.ts";
import { detectFormat, type InputFormat } from "./detect-format.ts";
import { parseJson } from "./json/parse.ts";
import type { InputFile, OtherColumns, Reading, TextOptions } from "./source.ts";
import { decodeText } from "./text/decode.ts";

export interface ReadOptions extends TextOptions {
  readonly format?: InputFormat;
  readonly capacity?: Size;
  readonly fixedBins?: number;
  readonly maxItems?: number;
}
export interface ProblemSource {
  readonly problem: Problem;
  readonly otherColumns?: OtherColumns;
  locate(error: InputError): InputError;
}
export async function readProblem(file: InputFile, options: ReadOptions = {}): Promise<ProblemSource> {
  const text = decodeText(file, options);
  const format = options.format ?? detectFormat(text, { name: file.name, hasBinRule: false });
  const readers = { conflicts: readConflictsFormat, bpplib: readBpplib, dimacs: readDimacs, vbp: readVbp };
  if (format === "table") throw new InputError(file.name, "unknown format");
  const reading: Pick<Reading, "problem"> =
    format === "json" ? { problem: parseJson(file.name, text) as Problem } : readers[format](file.name, text);
  const { capacity, fixedBins, maxItems } = options;
  const given = Object.entries({ capacity, fixedBins, maxItems }).filter(([, value]) => value !== undefined);
  return { problem: { ...reading.problem, ...Object.fromEntries(given) }, locate: (error) => error };
}
