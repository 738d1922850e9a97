// What the command line shares with the readers. It is no public interface and may change in any release.
export { isCoveringJson } from "./covering/detect.ts";
export { streamClasses } from "./covering/lines.ts";
export { inChunks } from "./json/format.ts";
export { parseJson } from "./json/parse.ts";
export { tally } from "./results/plan.ts";
export { extensionOf } from "./source.ts";
export { decodeText, refuseHugeFile } from "./text/decode.ts";
export { exactAmount, isDecimal } from "./text/numbers.ts";
