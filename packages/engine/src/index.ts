export { InputError, type Problem, type Result } from "@bp/core";
export { type Analysis, type AnalyzeOptions, analyze, type ResourceSummary } from "./analyze.ts";
export type { Progress, SolveOptions } from "./options.ts";
export { solve } from "./solve.ts";
