import type { Problem, Result } from "@bp/core";
import { describeBound, describeClaims, describePacking, NO_PACKING } from "@bp/io/internal";
import { drawBins } from "./bin-chart.ts";
import type { Screen } from "./screen.ts";
import { paragraph, printable } from "./text.ts";

function headline(result: Result, { colors }: Screen): string {
  const verdict =
    result.status === "optimal" ? colors.green("optimal") : colors.yellow(printable(describeBound(result)));
  return `${colors.bold(printable(describePacking(result)))}: ${verdict}`;
}

interface Occasion {
  readonly problem: Problem;
  /** Whether the whole result went to a file. */
  readonly isSaved: boolean;
  readonly screen: Screen;
}

/** A result for people: the answer, the bins, and why no better one exists or why there is none. */
export function summarize(result: Result, { problem, isSaved, screen }: Occasion): string[] {
  const { colors, columns } = screen;
  const { status, algorithm, reason, bins } = result;
  const run = colors.dim(`(${printable(algorithm)}, ${process.uptime().toFixed(2)} s)`);
  if (status === "infeasible" || status === "unknown") {
    const verdict = status === "infeasible" ? colors.red("Infeasible") : colors.yellow("Unknown");
    return [`${colors.bold(verdict)}: ${NO_PACKING[status]} ${run}`, ...paragraph(reason?.message ?? "", columns)];
  }

  const lines = [`${headline(result, screen)} ${run}`];
  if (bins.length === 0) return lines;
  const chart = drawBins(bins, problem.capacity, screen);
  lines.push("", ...chart.lines, "");
  for (const sentence of describeClaims(result, problem)) lines.push(...paragraph(sentence, columns));
  if (chart.isCut && !isSaved) lines.push(colors.dim("For every bin and item, add --json or --output plan.csv."));
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}
