import type { Guarantee, PeakLoad, Problem, Result } from "@bp/core";
import { counted, isAbsent, withCommas } from "@bp/core/internal";
import { drawBins } from "./bin-chart.ts";
import type { Screen } from "./screen.ts";
import { paragraph, printable } from "./text.ts";

export function describeLoad(load: PeakLoad): string {
  return typeof load === "object" ? `${load.amount} ${load.resource}` : String(load);
}

function describeGuarantee({ ratio, additive, source }: Guarantee): string {
  // Rounding up keeps the statement true.
  const [times, plus] = [ratio, additive].map((figure) => Math.ceil(1000 * figure - 1e-9) / 1000);
  return `Guarantee: at most ${times} × the optimum${additive > 0 ? ` + ${plus}` : ""}. Source: ${source}.`;
}

/** The rules besides size, which the bars cannot show. Without a limit of its own, a group is one per bin. */
function describeRules({ items, conflicts, together, groupLimits, maxItems }: Problem): string | undefined {
  const hasGroups = items.some(({ group }) => !isAbsent(group));
  const rules = [
    hasGroups && (groupLimits ? "each group within its limit" : "at most one of each group in a bin"),
    conflicts?.length && `${counted(conflicts.length, "conflict list")} kept apart`,
    together?.length && `${counted(together.length, "list")} kept together`,
    maxItems && `at most ${counted(maxItems, "item")} in a bin`,
  ].filter(Boolean);
  return rules.length > 0 ? `Checked: ${rules.join("; ")}.` : undefined;
}

function headline(result: Result, { colors }: Screen): string {
  const { status, binCount, lowerBound = 0, maxLoad, loadBound = 0, bins } = result;
  const copies = bins.reduce((sum, { items }) => sum + items.length, 0);
  const packed = `${counted(copies, "item")} in ${counted(binCount, "bin")}`;
  const answer = maxLoad === undefined ? packed : `${packed}, largest load ${describeLoad(maxLoad)}`;
  const bound = maxLoad === undefined ? withCommas(lowerBound) : describeLoad(loadBound);
  const verdict = status === "optimal" ? colors.green("optimal") : colors.yellow(`lower bound ${printable(bound)}`);
  return `${colors.bold(printable(answer))}: ${verdict}`;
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
  const { status, algorithm, reason, explanation, guarantee, bins } = result;
  const run = colors.dim(`(${printable(algorithm)}, ${process.uptime().toFixed(2)} s)`);
  if (status === "infeasible" || status === "unknown") {
    const verdict = status === "infeasible" ? colors.red("Infeasible") : colors.yellow("Unknown");
    const meaning = status === "infeasible" ? "no packing exists" : "no packing was found, and none was ruled out";
    return [`${colors.bold(verdict)}: ${meaning} ${run}`, ...paragraph(reason?.message ?? "", columns)];
  }

  const lines = [`${headline(result, screen)} ${run}`];
  if (bins.length === 0) return lines;
  const chart = drawBins(bins, problem.capacity, screen);
  lines.push("", ...chart.lines, "");
  for (const sentence of [describeRules(problem), explanation, guarantee && describeGuarantee(guarantee)]) {
    if (sentence !== undefined) lines.push(...paragraph(sentence, columns));
  }
  if (chart.isCut && !isSaved) lines.push(colors.dim("For every bin and item, add --json or --output plan.csv."));
  return lines.at(-1) === "" ? lines.slice(0, -1) : lines;
}
