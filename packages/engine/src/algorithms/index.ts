import { type Budget, type GraphClassSolver, type Guarantee, InputError, type Trace } from "@bp/core";
import type { Compiled, Packing } from "@bp/core/internal";

export interface AlgorithmSettings {
  readonly budget: Budget;
  readonly epsilon: number | undefined;
  /** Plug-ins. */
  readonly solvers: readonly GraphClassSolver[];
}

/** A valid packing of `compiled.instance`, and what its algorithm says of it. */
export interface AlgorithmAnswer {
  readonly packing: Packing;
  readonly guarantee?: Guarantee;
  readonly trace?: Trace;
}

/** The papers' algorithms by their names. `solve` imports this file at its start, so all else here loads lazily. */
export const PAPER_ALGORITHMS: readonly string[] = [];

/** Runs one of `PAPER_ALGORITHMS` or a plug-in alone. Throws `InputError` where it does not apply. */
export async function runAlgorithm(
  name: string,
  _compiled: Compiled,
  _settings: AlgorithmSettings,
): Promise<AlgorithmAnswer> {
  throw new InputError("algorithm", `${name} is not available`);
}

/**
 * For `auto`, on a problem without fixed bins: the answers of the class solvers worth running. `auto` keeps a packing
 * that beats its own, and inherits the best guarantee. Plug-ins that apply always run.
 *
 * `quick` comes before the search, on every problem, even one that is already proven: it must cost next to nothing
 * (near-linear, no LP, no heavy import for a ten-item problem). `thorough` comes once, when the search has gone on for a
 * while without a proof, within a small budget, and must let the event loop turn.
 */
export async function classAnswers(
  _compiled: Compiled,
  _effort: "quick" | "thorough",
  _settings: AlgorithmSettings,
): Promise<AlgorithmAnswer[]> {
  return [];
}
