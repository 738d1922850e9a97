import { scramble } from "../support/random.ts";
import { type DenseInstance, toDense } from "./dense.ts";
import type { Instance } from "./instance.ts";

/** An instance whose interchangeable kinds are merged into one. */
export interface Merged {
  readonly dense: DenseInstance;
  /** Per original kind, its merged kind, or −1 if it was left out. */
  readonly mergedOf: Int32Array;
}

type Slice = readonly [values: ArrayLike<number>, from: number, to: number];

/** All that tells a kind from another. */
function traitsOf(instance: Instance, kind: number, labels: ArrayLike<number> | undefined): Slice[] {
  const { sizes, resourceCount, conflicts, cliquesOf, quotas, isSelfApart, counts } = instance;
  const isInClique = cliquesOf.offsets[kind] < cliquesOf.offsets[kind + 1];
  // Pieces of twins must all be free to share a bin, or all be kept apart by a clique; other kinds stay alone.
  const isAlone = counts[kind] > 1 && isInClique !== (isSelfApart[kind] === 1);
  return [
    [[isAlone ? kind : -1, labels?.[kind] ?? 0], 0, 2],
    [sizes, kind * resourceCount, (kind + 1) * resourceCount],
    [conflicts.neighbors, conflicts.offsets[kind], conflicts.offsets[kind + 1]],
    [cliquesOf.entries, cliquesOf.offsets[kind], cliquesOf.offsets[kind + 1]],
    [quotas.ofKind.entries, quotas.ofKind.offsets[kind], quotas.ofKind.offsets[kind + 1]],
    [quotas.uses, quotas.ofKind.offsets[kind], quotas.ofKind.offsets[kind + 1]],
  ];
}

function hashOf(traits: readonly Slice[]): number {
  let hash = 0;
  for (const [values, from, to] of traits) {
    for (let at = from; at < to; at++) hash = Math.imul(hash, 0x01000193) ^ values[at];
    hash = scramble(hash);
  }
  return hash;
}

function areSame(these: readonly Slice[], those: readonly Slice[]): boolean {
  return these.every(([values, from, to], index) => {
    const [others, otherFrom, otherTo] = those[index];
    if (to - from !== otherTo - otherFrom) return false;
    for (let at = 0; at < to - from; at++) if (values[from + at] !== others[otherFrom + at]) return false;
    return true;
  });
}

/**
 * Merges kinds with the same sizes and rules, which keeps every packing and bound. With `weights`, twins must also
 * weigh the same, and weightless kinds are left out. Undefined when more than `mostKinds` would remain.
 */
export function mergeTwins(instance: Instance, mostKinds: number, weights?: Float64Array): Merged | undefined {
  const mergedOf = new Int32Array(instance.kindCount).fill(-1);
  const byHash = new Map<number, { merged: number; traits: Slice[] }[]>();
  const firsts: number[] = [];
  const counts: number[] = [];
  const isSelfApart = instance.isSelfApart.slice();
  for (let kind = 0; kind < instance.kindCount; kind++) {
    if (weights?.[kind] === 0) continue;
    const traits = traitsOf(instance, kind, weights);
    const hash = hashOf(traits);
    const candidates = byHash.get(hash) ?? [];
    let merged = candidates.find((candidate) => areSame(candidate.traits, traits))?.merged;
    if (merged === undefined) {
      if (firsts.length === mostKinds) return undefined;
      merged = firsts.push(kind) - 1;
      counts.push(0);
      byHash.set(hash, [...candidates, { merged, traits }]);
    } else {
      const { offsets } = instance.cliquesOf;
      isSelfApart[firsts[merged]] = Number(offsets[kind] < offsets[kind + 1]);
    }
    mergedOf[kind] = merged;
    counts[merged] += instance.counts[kind];
  }
  return { dense: toDense({ ...instance, isSelfApart }, Int32Array.from(firsts), Int32Array.from(counts)), mergedOf };
}
