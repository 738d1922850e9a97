import { InputError } from "@bp/core";
import { placeInText } from "../text/decode.ts";
import { fitsDouble, SAFE_DIGITS } from "../text/numbers.ts";
import { findJsonFault } from "./find-fault.ts";

const MOST_DEPTH = 100;

const [QUOTE, BACKSLASH, COLON, MINUS, PLUS, POINT, ZERO, NINE] = Array.from('"\\:-+.09', (c) => c.charCodeAt(0));
const [OPEN, CLOSE, LETTER_E] = Array.from("{}e", (c) => c.charCodeAt(0));
/** Setting this bit turns `[`, `]` and `E` into `{`, `}` and `e`. */
const FOLD = 0x20;

type Span = readonly [start: number, end: number];

/** Whether `JSON.parse` gives this number another value or, for a whole number that may be an id, other digits. */
function isAltered(token: string): boolean {
  return /^-?\d+$/.test(token) ? String(Number(token)) !== token : !fitsDouble(token);
}

/** One pass over valid JSON for what `JSON.parse` hides: how many keys there were, and which numbers it altered. */
function survey(name: string, text: string): { keyCount: number; altered: Span[] } {
  const altered: Span[] = [];
  let keyCount = 0;
  let depth = 0;
  for (let at = 0; at < text.length; ) {
    const start = at;
    let code = text.charCodeAt(at++);
    if (code === QUOTE) {
      do {
        code = text.charCodeAt(at);
        at += code === BACKSLASH ? 2 : 1;
      } while (code !== QUOTE);
    } else if (code === COLON) {
      keyCount++;
    } else if (code === MINUS || (code >= ZERO && code <= NINE)) {
      let hasExponent = false;
      for (; at < text.length; at++) {
        code = text.charCodeAt(at);
        if ((code | FOLD) === LETTER_E) hasExponent = true;
        else if ((code < ZERO || code > NINE) && code !== POINT && code !== MINUS && code !== PLUS) break;
      }
      if ((hasExponent || at - start > SAFE_DIGITS) && isAltered(text.slice(start, at))) altered.push([start, at]);
    } else if ((code | FOLD) === CLOSE) {
      depth--;
    } else if ((code | FOLD) === OPEN && ++depth > MOST_DEPTH) {
      const cause = `the JSON is nested more than ${MOST_DEPTH} deep`;
      throw new InputError(placeInText(name, text, start), cause, "Check that this is the right file");
    }
  }
  return { keyCount, altered };
}

function countKeys(value: object): number {
  let count = 0;
  if (Array.isArray(value)) {
    for (const part of value) if (typeof part === "object" && part !== null) count += countKeys(part);
    return count;
  }
  for (const key in value) {
    const part: unknown = value[key as keyof typeof value];
    count += typeof part === "object" && part !== null ? 1 + countKeys(part) : 1;
  }
  return count;
}

/** Puts long whole numbers in quotes, which keeps their digits. A long fraction may be meant either way. */
function quoteNumbers(name: string, text: string, spans: readonly Span[]): string {
  const parts: string[] = [];
  let copied = 0;
  for (const [start, end] of spans) {
    const token = text.slice(start, end);
    if (/[.e]/i.test(token)) {
      const shown = token.length > 40 ? `${token.slice(0, 40)}…` : token;
      const cause = `${shown} has more digits than a JSON number keeps, and would become ${Number(token)}`;
      throw new InputError(placeInText(name, text, start), cause, "Put it in quotes to keep it exact, or round it");
    }
    parts.push(text.slice(copied, start), `"${token}"`);
    copied = end;
  }
  return parts.join("") + text.slice(copied);
}

function faultIn(name: string, text: string): InputError {
  const { position, cause, cure } = findJsonFault(text) ?? { position: 0, cause: "the JSON cannot be read" };
  return new InputError(placeInText(name, text, position), cause, cure);
}

/**
 * `JSON.parse` that loses nothing: a repeated key is an error, and no number changes its value. Errors name the line
 * and column. Only faulty text goes through a parser slower than the native one.
 */
export function parseJson(name: string, text: string): unknown {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch {
    throw faultIn(name, text);
  }
  const { keyCount, altered } = survey(name, text);
  if (countKeys([value]) !== keyCount) throw faultIn(name, text);
  return altered.length === 0 ? value : JSON.parse(quoteNumbers(name, text, altered));
}

/** Whether the text starts as JSON does, rather than with a title or a header in brackets. */
export function looksLikeJson(text: string): boolean {
  return /^\s*(?:\{|\[\s*(?:[[\]{"]|[\d.-]+\s*[,\]]))/.test(text);
}
