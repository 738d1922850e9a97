const MOST_SHOWN = 60;

/** A user's value for a message: quoted, on one line and short. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > MOST_SHOWN ? `${value.slice(0, MOST_SHOWN)}…` : value);
}

/** A whole number with commas between its thousands. `toLocaleString` would load ICU data, which slows the start. */
export function withCommas(count: number | bigint): string {
  return String(count).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** "1 bin", "1,200 bins". */
export function counted(count: number | bigint, noun: string, plural = `${noun}s`): string {
  return `${withCommas(count)} ${Number(count) === 1 ? noun : plural}`;
}

/** `"a", "b" and "c"`, cut short after `most` names. */
export function listed(names: readonly string[], most = 6): string {
  const shown = names.slice(0, most).map(quote);
  const last = names.length > most ? `${withCommas(names.length - most)} more` : shown.pop();
  return shown.length > 0 ? `${shown.join(", ")} and ${last}` : (last ?? "");
}

function editDistance(from: string, to: string): number {
  const row = Array.from({ length: to.length + 1 }, (_, index) => index);
  for (let i = 0; i < from.length; i++) {
    let diagonal = row[0]++;
    for (let j = 0; j < to.length; j++) {
      const replaced = diagonal + Number(from[i] !== to[j]);
      diagonal = row[j + 1];
      row[j + 1] = Math.min(replaced, row[j] + 1, row[j + 1] + 1);
    }
  }
  return row[to.length];
}

/** A cure that names the known word nearest to `word`, or undefined when none is known. */
export function didYouMean(word: string, known: Iterable<string>): string | undefined {
  const fold = (text: string) => text.slice(0, MOST_SHOWN).toLowerCase();
  const wanted = fold(word);
  let nearest: string | undefined;
  let least = Infinity;
  // Bounds the search among millions of ids to a fraction of a second.
  let cellsLeft = 5e7;
  for (const candidate of known) {
    const folded = fold(candidate);
    if (Math.abs(folded.length - wanted.length) >= least) continue;
    const distance = editDistance(wanted, folded);
    if (distance < least) [nearest, least] = [candidate, distance];
    cellsLeft -= wanted.length * folded.length;
    if (cellsLeft < 0) break;
  }
  return nearest === undefined ? undefined : `Did you mean ${quote(nearest)}?`;
}
