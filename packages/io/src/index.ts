export { INPUT_FORMATS, type InputFormat } from "./detect-format.ts";
export { formatJson } from "./json/format.ts";
export { type ProblemSource, type ReadOptions, readProblem } from "./read-problem.ts";
export type { InputFile, OtherColumns, TextOptions } from "./source.ts";
