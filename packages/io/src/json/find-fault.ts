import { quote } from "@bp/core/internal";

export interface JsonFault {
  readonly position: number;
  readonly cause: string;
  readonly cure?: string;
}

const SPACE = /[ \t\r\n]*/y;
const LITERAL = /(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)(?![\w.])/y;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON forbids them in strings
const STRING_PART = /[^"\\\x00-\x1f]+|\\(?:["\\/bfnrt]|u[\da-fA-F]{4})/y;
const WORD = /[\w.+-]{1,40}|[\s\S]/uy;

const CURES: readonly (readonly [RegExp, string])[] = [
  [/^[/#]/, "Remove the comment: JSON has none"],
  [/^['‘’“”]/, 'Use straight double quotes (")'],
  [/^`/, "Remove the Markdown fence"],
  [/^(?:NaN|-?Infinity|None|undefined)$/, "Write a number"],
  [/^[\d.+-]/, "Write numbers like 0.5 and 7, put ids like 007 in quotes, and part values with commas"],
  [/^\w/, "Put text in double quotes"],
  [/^\s/, "Replace it with an ordinary space"],
];

type Expected = "a value" | "a key in double quotes" | '":"' | "more";

/** The first syntax error or repeated key. Engines word their own errors differently, and often give no position. */
export function findJsonFault(text: string): JsonFault | undefined {
  /** Per open object its keys, and undefined per open list. */
  const open: (Set<string> | undefined)[] = [];
  let expected: Expected = "a value";
  let previous = "";
  let at = 0;

  function take(pattern: RegExp): boolean {
    pattern.lastIndex = at;
    const isFound = pattern.test(text);
    if (isFound) at = pattern.lastIndex;
    return isFound;
  }

  function unexpected(wanted: string, cure = "Look for a missing comma, quote or bracket just before it"): JsonFault {
    const position = at;
    if (!take(WORD)) {
      return {
        position,
        cause: "the JSON ends too early",
        cure: "Check that the file is whole and its brackets close",
      };
    }
    const found = text.slice(position, at);
    cure = CURES.find(([pattern]) => pattern.test(found))?.[1] ?? cure;
    return { position, cause: `expected ${wanted} but found ${quote(found)}`, cure };
  }

  for (take(SPACE); open.length > 0 || expected !== "more"; take(SPACE)) {
    const position = at;
    const character = text[at];
    const keys = open.at(-1);
    const closer = keys ? "}" : "]";
    if (character === closer && (expected === "more" || previous === "[" || previous === "{")) {
      open.pop();
      at++;
      expected = "more";
    } else if (expected === "more") {
      if (character !== ",") return unexpected(`"," or "${closer}"`);
      at++;
      expected = keys ? "a key in double quotes" : "a value";
    } else if (expected === '":"') {
      if (character !== ":") return unexpected(expected, "Put a colon after the key");
      at++;
      expected = "a value";
    } else if (character === '"') {
      for (at++; take(STRING_PART); );
      if (text[at] !== '"') return unexpected("a closing quote", "Close the text, or escape this character");
      at++;
      if (expected === "a value") {
        expected = "more";
      } else {
        const key: string = JSON.parse(text.slice(position, at));
        if (keys?.has(key)) return { position, cause: `the key ${quote(key)} is given twice`, cure: "Keep one" };
        keys?.add(key);
        expected = '":"';
      }
    } else if (expected === "a value" && (character === "{" || character === "[")) {
      open.push(character === "{" ? new Set() : undefined);
      at++;
      if (character === "{") expected = "a key in double quotes";
    } else if (expected === "a value" && take(LITERAL)) {
      expected = "more";
    } else {
      return unexpected(expected, character === closer && previous === "," ? "Remove the comma before it" : undefined);
    }
    previous = character;
  }
  return at < text.length ? unexpected("the end of the file", "Keep one JSON value in a file") : undefined;
}
