import type { Result } from "@bp/core";
import { inChunks } from "../json/format.ts";
import type { Cell } from "../source.ts";
import { guardFormula } from "./formula-guard.ts";
import { type PlanSource, planRows } from "./plan.ts";

/** Quoting every likely delimiter keeps a cell whole for readers that detect theirs. */
const NEEDS_QUOTES = /[",;|\t\r\n]|^ | $/;

function formatCell(cell: Cell): string {
  if (typeof cell === "number") return String(cell);
  const text = guardFormula(cell);
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function* formatRows(rows: Iterable<Cell[]>, delimiter: string): Generator<string> {
  for (const row of rows) yield `${row.map(formatCell).join(delimiter)}\n`;
}

/** The plan as CSV or TSV. */
export function writeDelimited(result: Result, source: PlanSource, delimiter: string): (string | Uint8Array)[] {
  const encoder = new TextEncoder();
  let isAscii = true;
  const chunks = Array.from(inChunks(formatRows(planRows(result, source), delimiter)), (text) => {
    const bytes = encoder.encode(text);
    isAscii &&= bytes.length === text.length;
    return bytes;
  });
  // Excel reads UTF-8 only after a byte-order mark, which plain ASCII does without.
  return isAscii ? chunks : ["\ufeff", ...chunks];
}
