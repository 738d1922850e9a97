export {
  assertConformance,
  ConformanceError,
  type ConformanceOptions,
  type ConformanceReport,
} from "./conformance/assert-conformance.ts";
