import { checkResult, InputError, type Problem } from "@bp/core";
import { assertConformance } from "@bp/core/conformance";
import { validateProblem } from "@bp/core/internal";

export async function works(): Promise<boolean> {
  const problem: Problem = { capacity: 10, items: [{ id: "a", size: 4 }] };
  try {
    validateProblem({});
    return false;
  } catch (error) {
    // Every entry point must share one class of errors.
    const { isValid } = checkResult(problem, { bins: [{ items: ["a"] }] });
    return error instanceof InputError && isValid && typeof assertConformance === "function";
  }
}
