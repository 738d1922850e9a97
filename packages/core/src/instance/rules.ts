import { graphFromEdges } from "../graph.ts";
import { copiesPerGroup, type ValidProblem } from "../problem/validate.ts";
import { type Lists, listAt, listCount, offsetsOf, transposeLists } from "../support/lists.ts";
import type { Bundles } from "./bundles.ts";
import type { Instance, Quotas } from "./instance.ts";
import type { Kinds } from "./kinds.ts";

/** Shorter conflict lists become pairs, which are cheaper to test. */
const SHORTEST_CLIQUE = 7;

type Rules = Pick<Instance, "conflicts" | "cliques" | "cliquesOf" | "isSelfApart" | "quotas">;

function lexically(a: Int32Array, b: Int32Array): number {
  for (let at = 0; at < a.length && at < b.length; at++) if (a[at] !== b[at]) return a[at] - b[at];
  return a.length - b.length;
}

/** Splits the conflict lists into pairs and long lists, and marks the kinds that one list names twice. */
function readConflicts({ conflicts }: ValidProblem, { kindOfItem, counts }: Kinds, isSelfApart: Uint8Array) {
  const { offsets, entries } = conflicts;
  let mostEnds = 0;
  for (let list = 0; list < listCount(conflicts); list++) {
    const length = offsets[list + 1] - offsets[list];
    if (length < SHORTEST_CLIQUE) mostEnds += length * (length - 1);
  }
  const ends = new Int32Array(mostEnds);
  let endCount = 0;
  const longLists: Int32Array[] = [];
  for (let list = 0; list < listCount(conflicts); list++) {
    if (offsets[list + 1] - offsets[list] >= SHORTEST_CLIQUE) {
      const kinds = listAt(conflicts, list)
        .map((item) => kindOfItem[item])
        .filter((kind) => kind >= 0)
        .sort();
      for (let at = 1; at < kinds.length; at++) if (kinds[at] === kinds[at - 1]) isSelfApart[kinds[at]] = 1;
      longLists.push(kinds.filter((kind, at) => at === 0 || kind !== kinds[at - 1]));
      continue;
    }
    for (let at = offsets[list] + 1; at < offsets[list + 1]; at++) {
      const kind = kindOfItem[entries[at]];
      for (let before = offsets[list]; before < at && kind >= 0; before++) {
        const other = kindOfItem[entries[before]];
        if (other < 0) continue;
        if (other === kind) isSelfApart[kind] = 1;
        ends[endCount++] = kind;
        ends[endCount++] = other;
      }
    }
  }
  return { graph: graphFromEdges(counts.length, ends.subarray(0, endCount)), longLists: longLists.sort(lexically) };
}

/** Turns the groups that can exceed their limit into cliques, where it is 1, and else into quotas. */
function readGroups(problem: ValidProblem, bundles: Bundles, { leadOf }: Kinds, isSelfApart: Uint8Array) {
  const { groupOf, groupLimits, counts } = problem;
  const copies = copiesPerGroup(problem);

  // Numbering groups as the kinds meet them keeps the order of the input out.
  const numberOf = new Int32Array(groupLimits.length).fill(-1);
  let cliqueCount = 0;
  const limits: number[] = [];
  const cliquesOf = { offsets: new Int32Array(leadOf.length + 1), entries: [] as number[] };
  const quotasOf = { offsets: new Int32Array(leadOf.length + 1), entries: [] as number[], uses: [] as number[] };
  const ownUses = new Map<number, number>();
  const join = (kind: number, item: number, use: number) => {
    const group = groupOf[item];
    if (group < 0 || copies[group] <= groupLimits[group]) return;
    if (groupLimits[group] === 1) {
      if (numberOf[group] < 0) numberOf[group] = cliqueCount++;
      cliquesOf.entries.push(numberOf[group]);
      isSelfApart[kind] = 1;
    } else {
      if (numberOf[group] < 0) numberOf[group] = limits.push(groupLimits[group]) - 1;
      ownUses.set(numberOf[group], (ownUses.get(numberOf[group]) ?? 0) + use);
    }
  };
  for (let kind = 0; kind < leadOf.length; kind++) {
    const bundle = bundles.bundleOf[leadOf[kind]];
    if (bundle < 0) join(kind, leadOf[kind], 1);
    else for (const item of bundles.members[bundle]) join(kind, item, counts[item]);
    if (ownUses.size > 0) {
      for (const [quota, use] of [...ownUses].sort(([a], [b]) => a - b)) {
        quotasOf.entries.push(quota);
        quotasOf.uses.push(use);
      }
      ownUses.clear();
    }
    cliquesOf.offsets[kind + 1] = cliquesOf.entries.length;
    quotasOf.offsets[kind + 1] = quotasOf.entries.length;
  }
  const quotas: Quotas = {
    limits: new Int32Array(limits),
    ofKind: { offsets: quotasOf.offsets, entries: new Int32Array(quotasOf.entries) },
    uses: new Int32Array(quotasOf.uses),
  };
  const groups = transposeLists({ ...cliquesOf, entries: new Int32Array(cliquesOf.entries) }, cliqueCount);
  return { groups, quotas };
}

function appendLists(first: Lists, more: readonly Int32Array[]): Lists {
  const moreOffsets = offsetsOf(more.map((list) => list.length)).map((offset) => first.entries.length + offset);
  const offsets = new Int32Array(first.offsets.length + more.length);
  offsets.set(first.offsets);
  offsets.set(moreOffsets, listCount(first));
  const entries = new Int32Array(moreOffsets[more.length]);
  entries.set(first.entries);
  for (const [index, list] of more.entries()) entries.set(list, moreOffsets[index]);
  return { offsets, entries };
}

/** The conflicts and groups of a problem, between kinds. Near-linear: long lists and groups stay lists. */
export function compileRules(problem: ValidProblem, bundles: Bundles, kinds: Kinds): Rules {
  const isSelfApart = new Uint8Array(kinds.counts.length);
  const { graph, longLists } = readConflicts(problem, kinds, isSelfApart);
  const { groups, quotas } = readGroups(problem, bundles, kinds, isSelfApart);
  const cliques = appendLists(groups, longLists);
  return { conflicts: graph, cliques, cliquesOf: transposeLists(cliques, isSelfApart.length), isSelfApart, quotas };
}
