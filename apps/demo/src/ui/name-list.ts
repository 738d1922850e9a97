// Ids or classes on one line, between commas. One that would not survive that is written as a JSON string.

const NEEDS_QUOTES = /^$|^\s|\s$|[,"\p{Cc}]/u;
const ENTRY = /\s*("(?:[^"\\]|\\.)*")\s*(?=,|$)|[^,\n]+/gm;

export function formatNames(names: readonly string[]): string {
  return names.map((name) => (NEEDS_QUOTES.test(name) ? JSON.stringify(name) : name)).join(", ");
}

function unquote(quoted: string): string {
  try {
    return JSON.parse(quoted);
  } catch {
    // A backslash that starts no escape stands for itself.
    return quoted.slice(1, -1);
  }
}

export function parseNames(text: string): string[] {
  return [...text.matchAll(ENTRY)].flatMap(([entry, quoted]) => {
    if (quoted !== undefined) return [unquote(quoted)];
    return entry.trim() === "" ? [] : [entry.trim()];
  });
}
