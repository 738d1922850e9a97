import type { Result } from "@bp/core";
import { formatJson } from "../json/format.ts";
import type { PlanSource } from "./plan.ts";

type Chunks = Iterable<string | Uint8Array>;

/** By extension. Each loads what it needs when first used. */
const WRITERS = {
  json: async (result) => formatJson(result),
  csv: async (result, source) => (await import("./write-delimited.ts")).writeDelimited(result, source, ","),
  tsv: async (result, source) => (await import("./write-delimited.ts")).writeDelimited(result, source, "\t"),
  xlsx: async (result, source) => (await import("./write-workbook.ts")).writeWorkbook(result, source),
  html: async (result, source) => (await import("../report/write-report.ts")).writeReport(result, source),
} satisfies Record<string, (result: Result, source: PlanSource) => Promise<Chunks>>;

export type OutputFormat = keyof typeof WRITERS;

export const OUTPUT_FORMATS = Object.keys(WRITERS) as readonly OutputFormat[];

/** The content of a file that holds the result, in pieces. `new Blob([...pieces])` joins them. */
export function writeResult(format: OutputFormat, result: Result, source: PlanSource): Promise<Chunks> {
  return WRITERS[format](result, source);
}
