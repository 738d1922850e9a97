import type { Amount } from "@bp/core";

/** Every decimal of up to this many digits survives a trip through a double. */
export const SAFE_DIGITS = 15;

const DECIMAL = /^[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?$/i;

export function isDecimal(text: string): boolean {
  return DECIMAL.test(text);
}

function significantDigits(decimal: string): string {
  const digits = decimal.replace(/e.*|\D/gi, "");
  let end = digits.length;
  while (digits[end - 1] === "0") end--;
  return digits.slice(0, end).replace(/^0+/, "");
}

/** Whether `Number(decimal)` means the same decimal. */
export function fitsDouble(decimal: string): boolean {
  const value = Number(decimal);
  if (decimal.length <= SAFE_DIGITS && Math.abs(value) > 1e-300 && Number.isFinite(value)) return true;
  const shortest = String(value);
  return shortest === decimal || (Number.isFinite(value) && significantDigits(shortest) === significantDigits(decimal));
}

/** A decimal as a number where that is exact, and else as text. */
export function toAmount(decimal: string): Amount {
  return fitsDouble(decimal) ? Number(decimal) : decimal;
}
