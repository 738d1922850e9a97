import type { InputFile } from "@bp/io";
import { isCoveringJson } from "@bp/io/internal";
import type { Command } from "commander";
import { addRuleFlags, type CoveringFlags } from "./flags.ts";

/** What `bp check` needs for coverings beyond the flags of a packing problem. */
export function addCoveringCheckFlags(command: Command): Command {
  const format = command.options.find(({ long }) => long === "--format");
  format?.choices([...(format.argChoices ?? []), "lines"]);
  return addRuleFlags(command.optionsGroup("For a result of bp cover:"))
    .option("--class-column <column>", "the column of classes, by name or number")
    .optionsGroup("Options:");
}

export function isCoveringCheck(files: readonly InputFile[], flags: object): flags is CoveringFlags {
  const { binSize, minClasses, classColumn, format }: CoveringFlags = flags;
  return (binSize ?? minClasses ?? classColumn) !== undefined || format === "lines" || files.some(isCoveringJson);
}
