import type { Problem } from "@bp/core";
import { looksLikeJson, parseJson } from "../json/parse.ts";
import { extensionOf, type InputFile, type TextOptions } from "../source.ts";
import { readContent } from "../tables/read-tables.ts";

/** Reads a result in JSON, or a plan in a table, for `checkResult` to judge. */
export async function readResult(file: InputFile, problem: Problem, options: TextOptions = {}): Promise<unknown> {
  const content = await readContent(file, options);
  if (typeof content === "string" && (looksLikeJson(content) || extensionOf(file.name) === "json")) {
    return parseJson(file.name, content);
  }
  return (await import("./read-plan.ts")).readPlan(file.name, content, problem, options);
}
