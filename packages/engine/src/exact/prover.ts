import type { Highs } from "@bp/lp/internal";
import type { Context } from "../context.ts";
import type { Root } from "./root.ts";

/** What the exact methods share. */
export interface Prover {
  readonly context: Context;
  readonly highs: Highs;
  readonly root: Root;
}
