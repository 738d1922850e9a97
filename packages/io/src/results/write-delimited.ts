import type { Result } from "@bp/core";
import Papa from "papaparse";
import type { Cell } from "../source.ts";
import { guardFormula } from "./formula-guard.ts";
import { type PlanSource, planRows } from "./plan.ts";

const ROWS_PER_CHUNK = 2000;

/** The plan as CSV or TSV. */
export function writeDelimited(result: Result, source: PlanSource, delimiter: string): string[] {
  // Quoting every likely delimiter keeps a cell whole for readers that detect theirs.
  const quotes = (cell: Cell) => typeof cell === "string" && /[,;\t|]/.test(cell);
  const chunks: string[] = [];
  const rows: Cell[][] = [];
  const flush = () => chunks.push(`${Papa.unparse(rows.splice(0), { delimiter, newline: "\n", quotes })}\n`);
  for (const row of planRows(result, source)) {
    if (rows.length === ROWS_PER_CHUNK) flush();
    rows.push(row.map((cell) => (typeof cell === "string" ? guardFormula(cell) : cell)));
  }
  flush();
  // Excel reads UTF-8 only after a byte-order mark, which plain ASCII does without.
  return chunks.some((chunk) => /[\x80-\uffff]/.test(chunk)) ? ["\ufeff", ...chunks] : chunks;
}
