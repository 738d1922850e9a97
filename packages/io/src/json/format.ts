const CHUNK_LENGTH = 1 << 16;

/** Joins many small texts into a few that are worth a system call each. */
export function* inChunks(parts: Iterable<string>): Generator<string> {
  let chunk = "";
  for (const part of parts) {
    chunk += part;
    if (chunk.length < CHUNK_LENGTH) continue;
    yield chunk;
    chunk = "";
  }
  if (chunk !== "") yield chunk;
}

/** JSON leaves DEL and the C1 controls bare, and terminals obey some of them. */
function stringify(value: unknown): string {
  return JSON.stringify(value).replace(/[\x7f-\x9f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

function* jsonParts(document: object): Generator<string> {
  let separator = "";
  yield "{";
  for (const [key, value] of Object.entries(document)) {
    if (value === undefined) continue;
    yield `${separator}\n  ${stringify(key)}: `;
    separator = ",";
    if (Array.isArray(value) && typeof value[0] === "object") {
      for (let at = 0; at < value.length; at++) yield `${at === 0 ? "[" : ","}\n    ${stringify(value[at])}`;
      yield "\n  ]";
    } else {
      yield stringify(value);
    }
  }
  yield "\n}\n";
}

/** A result or a problem as JSON with one field, bin or item on a line, in pieces that are made as they are read. */
export function formatJson(document: object): Iterable<string> {
  return inChunks(jsonParts(document));
}
