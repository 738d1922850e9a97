import type { FractionalCover, Pattern } from "./covering-lp.ts";
import { TOLERANCE } from "./program.ts";

export interface Rounding {
  /** Whole sets, trimmed so that no row is covered beyond its demand. None is empty. */
  readonly sets: Pattern[];
  /** Per row, the demand still uncovered. */
  readonly remaining: Int32Array;
}

/** The part of a pattern that is still wanted, which it takes off `remaining`. */
export function takePattern(pattern: Pattern, remaining: Int32Array): Pattern {
  return pattern.filter((row) => remaining[row] > 0 && remaining[row]-- > 0);
}

/**
 * Rounds each amount of a fractional cover.
 *
 * Guarantee: a vertex uses at most one pattern per row, so rounding up covers everything with at most objective + rows
 * sets, and rounding down leaves a demand that one set per row covers.
 */
export function roundVertex(cover: FractionalCover, demands: Int32Array, direction: "down" | "up"): Rounding {
  const remaining = demands.slice();
  const sets: Pattern[] = [];
  for (const [index, pattern] of cover.patterns.entries()) {
    const amount = cover.amounts[index];
    const whole = direction === "down" ? Math.floor(amount + TOLERANCE) : Math.ceil(amount - TOLERANCE);
    for (let copy = 0; copy < whole; copy++) {
      const set = takePattern(pattern, remaining);
      if (set.length > 0) sets.push(set);
    }
  }
  return { sets, remaining };
}
