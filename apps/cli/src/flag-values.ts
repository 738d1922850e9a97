// Parsers for the values of flags. Commander names the flag and the value beside what they throw.
import type { Amount, Size } from "@bp/core";
import { quote } from "@bp/core/internal";
import { isDecimal, exactAmount } from "@bp/io/internal";
import { InvalidArgumentError } from "commander";

export function parseAmount(text: string): Amount {
  if (!isDecimal(text.trim())) throw new InvalidArgumentError("Give a number such as 10 or 2.5.");
  return exactAmount(text.trim());
}

export function parseNumber(text: string): number {
  return Number(parseAmount(text));
}

export function parseWhole(text: string): number {
  if (/^\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError("Give a whole number such as 4.");
}

export function parseSeconds(text: string): number {
  const seconds = parseNumber(text);
  if (seconds < 0) throw new InvalidArgumentError("Give 0 or more seconds.");
  return seconds;
}

/** `cpu=64,memory=128`. */
export function parsePairs<Value>(text: string, parseValue: (text: string) => Value): Record<string, Value> {
  const pairs = new Map<string, Value>();
  for (const pair of text.split(",")) {
    const equals = pair.lastIndexOf("=");
    const name = pair.slice(0, Math.max(equals, 0)).trim();
    if (name === "") throw new InvalidArgumentError("Write NAME=NUMBER, with commas between several.");
    if (pairs.has(name)) throw new InvalidArgumentError(`Give ${quote(name)} only once.`);
    pairs.set(name, parseValue(pair.slice(equals + 1).trim()));
  }
  return Object.fromEntries(pairs);
}

export function parseSize(text: string): Size {
  return text.includes("=") ? parsePairs(text, parseAmount) : parseAmount(text);
}

/** For a flag that may be given several times. */
export function collect(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, text];
}
