import { countByGroup, NONE } from "../instance.ts";
import type { Bins } from "./bins.ts";

/** The partition LP has a column for each item and type. */
const MOST_TYPES = 40;
/** Each of these may double the number of types. */
const MOST_TELLING_GROUPS = 3;
const FINEST_SPREAD = 1 / 128;

/** Bins that the small items need not tell apart. */
export interface BinType {
  readonly bins: readonly number[];
  /** The least free space of any of them. */
  readonly free: number;
  /** How many more bins the type may open. They are empty, but count as having `free` only. */
  readonly unopened: number;
}

export function cardinality({ bins, unopened }: BinType): number {
  return bins.length + unopened;
}

/** Per bin, a bit for each that it holds of the groups that are both most packed and most waiting. */
function signatures({ instance, binOf, count }: Bins, waiting: readonly number[]): Int32Array {
  const { groupOf } = instance;
  const all = countByGroup(instance, groupOf.keys());
  const clashes = Array.from(countByGroup(instance, waiting), (left, group) => Math.min(left, all[group] - left));
  const telling = [...clashes.keys()]
    .filter((group) => clashes[group] > 0 && clashes[group] * MOST_TYPES >= count)
    .sort((a, b) => clashes[b] - clashes[a])
    .slice(0, MOST_TELLING_GROUPS);
  const bits = new Int32Array(count);
  for (let item = 0; item < binOf.length; item++) {
    const bit = telling.indexOf(groupOf[item]);
    if (bit >= 0 && binOf[item] !== NONE) bits[binOf[item]] |= 1 << bit;
  }
  return bits;
}

/**
 * Divides the bins `among` into types by their free space, and by which they hold of the groups that most items
 * `waiting` could clash with. The paper's type per pattern would be a type per bin in practice, so nearly equal free
 * spaces are merged until few types remain.
 */
export function typesOf(
  bins: Bins,
  among: readonly number[],
  free: Float64Array,
  waiting: readonly number[],
): BinType[] {
  const signature = signatures(bins, waiting);
  const order = among.toSorted((a, b) => signature[a] - signature[b] || free[a] - free[b]);
  for (let spread = 0; ; spread = Math.max(FINEST_SPREAD, 1.5 * spread)) {
    const runs: number[][] = [];
    for (const bin of order) {
      const run = runs.at(-1);
      if (run && signature[run[0]] === signature[bin] && free[bin] <= free[run[0]] * (1 + spread)) run.push(bin);
      else if (runs.push([bin]) > MOST_TYPES) break;
    }
    if (runs.length <= MOST_TYPES) return runs.map((run) => ({ bins: run, free: free[run[0]], unopened: 0 }));
  }
}
