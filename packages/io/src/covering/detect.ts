import { InputError } from "@bp/core";
import { looksLikeJson, parseJson } from "../json/parse.ts";
import type { InputFile } from "../source.ts";
import { decodeText } from "../text/decode.ts";

const COVERING_FIELDS = ["binSize", "minClasses", "counts", "sequence", "covered", "allocation"];
const PACKING_FIELDS = ["items", "binCount"];

/** Whether a file is a covering problem or result in JSON. A faulty one is left to its reader to explain. */
export function isCoveringJson(file: InputFile): boolean {
  try {
    const text = decodeText(file);
    if (!looksLikeJson(text) || !COVERING_FIELDS.some((field) => text.includes(`"${field}"`))) return false;
    const document = parseJson(file.name, text) as object;
    const has = (field: string) => Object.hasOwn(document, field);
    return COVERING_FIELDS.some(has) && !PACKING_FIELDS.some(has);
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}
