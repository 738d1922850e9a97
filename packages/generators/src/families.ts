import { sparse } from "./conflicts/sparse.ts";

/** Every family by its name, in the order in which they are listed. */
export const FAMILIES = {
  sparse,
} as const;
