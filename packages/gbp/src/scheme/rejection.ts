import type { Budget } from "@bp/core";

/** About what a stage spends on each item. */
export const STEPS_PER_ITEM = 60;

/** Ends a run whose guess cannot be completed. The message goes into the trace. */
export class Rejection extends Error {}

/** Between stages: records the steps of the last, and ends the run if they used up the budget. */
export async function checkpoint(budget: Budget, steps: number): Promise<void> {
  budget.spend(steps);
  await budget.breathe();
  if (budget.isExhausted) throw new Rejection("the budget ran out");
}
