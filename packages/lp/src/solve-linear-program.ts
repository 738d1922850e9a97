import { Budget } from "@bp/core";
import type { LinearProgram, LinearSolution } from "./program.ts";
import { solveSmall } from "./solve-small.ts";
import { solveWithHighs } from "./solve-with-highs.ts";

/**
 * Solves a linear program to a vertex, or a mixed-integer one. Small LPs are solved in JavaScript and checked; the
 * others load HiGHS. The solver blocks while it runs, at most for the budget's time.
 */
export async function solveLinearProgram(program: LinearProgram, budget = new Budget()): Promise<LinearSolution> {
  if (program.variables.length === 0) {
    const holds = program.constraints.every(({ lower = 0, upper = 0 }) => lower <= 0 && upper >= 0);
    return holds ? { status: "optimal", values: new Float64Array(0), objective: 0 } : { status: "infeasible" };
  }
  if (budget.isExhausted) return { status: "stopped" };
  return (await solveSmall(program, budget)) ?? solveWithHighs(program, budget);
}
