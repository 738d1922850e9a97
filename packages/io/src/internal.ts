// What the command line and the demo share with this package. It is no public interface and may change in any release.
export { isCoveringJson } from "./covering/detect.ts";
export { streamClasses } from "./covering/lines.ts";
export { inChunks } from "./json/format.ts";
export { parseJson } from "./json/parse.ts";
export { Drawing, hueStyle } from "./report/drawing.ts";
export { DRAWING_STYLE } from "./report/drawing-style.ts";
export { type Content, html, type Markup } from "./report/markup.ts";
export { tally } from "./results/plan.ts";
export {
  describeBound,
  describeClaims,
  describeLoad,
  describePacking,
  describeRatio,
  NO_PACKING,
} from "./results/wording.ts";
export { extensionOf } from "./source.ts";
export { unambiguousDecimal } from "./tables/number-cells.ts";
export { decodeText, refuseHugeFile } from "./text/decode.ts";
export { exactAmount } from "./text/numbers.ts";
export {
  parseAmount,
  parseDelimiter,
  parsePairs,
  parseRowNumbers,
  parseSize,
  parseWhole,
} from "./text/option-values.ts";
