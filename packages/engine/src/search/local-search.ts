import type { Budget } from "@bp/core";
import { type Stock, type Task, volumes } from "@bp/core/internal";
import type { Assignment } from "./assignment.ts";

/** Works towards an assignment that places every piece and breaks no rule. */
export interface LocalSearch {
  readonly assignment: Assignment;
  readonly isSolved: boolean;
  /** Makes one move, and returns the steps that took. */
  iterate(): number;
}

const STEPS_PER_TURN = 50_000;

/** Iterates until the search is solved, and returns the bin of each piece. */
export function* runSearch(search: LocalSearch, budget: Budget): Task<Int32Array> {
  while (!search.isSolved) {
    let steps = 0;
    while (steps < STEPS_PER_TURN && !search.isSolved) steps += search.iterate();
    budget.spend(steps);
    if (!search.isSolved) yield;
  }
  return search.assignment.binOf;
}

/** Per resource, how many average pieces one unit of overload amounts to. */
export function piecesPerUnit(stock: Stock): Float64Array {
  const piecesPerBin = stock.counts.reduce((sum, count) => sum + count, 0) / (Math.max(...volumes(stock)) || 1);
  return stock.capacity.map((capacity) => piecesPerBin / capacity);
}
