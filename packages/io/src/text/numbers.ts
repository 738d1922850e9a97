import type { Amount } from "@bp/core";
import { parseDecimal } from "@bp/core/internal";

/** Every decimal of up to this many digits survives a trip through a double. */
export const SAFE_DIGITS = 15;

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

/** Whether `Number(decimal)` means the same decimal. */
export function fitsDouble(decimal: string): boolean {
  const value = Number(decimal);
  if (String(value) === decimal) return true;
  const [written, kept] = [parseDecimal(decimal), parseDecimal(value)];
  if (typeof written === "string" || typeof kept === "string") return false;
  return written.units === kept.units && written.places === kept.places;
}

/** A decimal as a number where that is exact, and else as text. */
export function exactAmount(decimal: string): Amount {
  return fitsDouble(decimal) ? Number(decimal) : decimal;
}
