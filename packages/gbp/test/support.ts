import { generate } from "@bp/generators";
import fc from "fast-check";
import { expect } from "vitest";
import { validate } from "../src/instance.ts";

/** An instance from the sizes of each group. Items are numbered in the order given. */
export function fromGroups(capacity, groups) {
  return validate({
    capacity,
    sizes: Float64Array.from(groups.flat()),
    groupOf: Int32Array.from(groups.flatMap((sizes, group) => sizes.map(() => group))),
  });
}

export function times(count, make) {
  return Array.from({ length: count }, (_, index) => make(index));
}

/** A generated instance with its planted packing. */
export function planted(options, family = "planted-groups") {
  const { problem, planted: bins } = generate(family, options);
  const names = new Map([...new Set(problem.items.map(({ group }) => group))].map((name, index) => [name, index]));
  const binOfId = new Map(bins.flatMap((ids, bin) => ids.map((id) => [id, bin])));
  const instance = validate({
    capacity: problem.capacity,
    sizes: Float64Array.from(problem.items, ({ size }) => size),
    groupOf: Int32Array.from(problem.items, ({ group }) => (group === undefined ? -1 : names.get(group))),
  });
  const binOf = Int32Array.from(problem.items, ({ id }) => binOfId.get(id));
  return { instance, witness: { binOf, binCount: bins.length } };
}

/** The items of each bin in use. */
export function contents(binOf) {
  const bins = new Map();
  for (const [item, bin] of binOf.entries()) if (bin >= 0) bins.set(bin, [...(bins.get(bin) ?? []), item]);
  return bins;
}

export function total({ sizes }, items) {
  return [...items].reduce((sum, item) => sum + sizes[item], 0);
}

export function largestGroup({ groupOf }, items) {
  const counts = new Map();
  for (const item of items) counts.set(groupOf[item], (counts.get(groupOf[item]) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** The bins that are over capacity or hold a group twice. */
export function faultyBins(instance, binOf) {
  const isFaulty = (items) => total(instance, items) > instance.capacity || largestGroup(instance, items) > 1;
  return [...contents(binOf).values()].filter(isFaulty);
}

export function expectValid(instance, { binOf, binCount }) {
  expect(binOf.length).toBe(instance.sizes.length);
  expect(binOf.every((bin) => bin >= 0 && bin < binCount)).toBe(true);
  expect(new Set(binOf).size).toBe(binCount);
  expect(faultyBins(instance, binOf)).toEqual([]);
}

/** max(2S, S + vmax) over some items. */
export function coloringBound(instance, items = [...instance.sizes.keys()]) {
  const volume = total(instance, items) / instance.capacity;
  return Math.max(2 * volume, volume + largestGroup(instance, items));
}

/** The optimum, by exhaustive search. */
export function optimum(instance) {
  const { capacity, sizes, groupOf } = instance;
  const bins = [];
  let best = sizes.length;
  const place = (item) => {
    if (bins.length >= best) return;
    if (item === sizes.length) {
      best = bins.length;
      return;
    }
    for (const bin of [...bins]) {
      if (total(instance, bin) + sizes[item] > capacity || bin.some((other) => groupOf[other] === groupOf[item]))
        continue;
      bin.push(item);
      place(item + 1);
      bin.pop();
    }
    bins.push([item]);
    place(item + 1);
    bins.pop();
  };
  place(0);
  return best;
}

/** Sizes of every magnitude, zero and the capacity among them. */
export function instances(mostItems, mostGroups) {
  return fc.constantFrom(1, 10, 1000, 1e12).chain((capacity) => {
    const size = fc
      .tuple(fc.integer({ min: 0, max: 100 }), fc.constantFrom(100, 100, 200, 1000, 30_000))
      .map(([part, whole]) => Math.floor((capacity * part) / whole));
    const item = fc.tuple(size, fc.integer({ min: -1, max: mostGroups - 1 }));
    return fc.array(item, { maxLength: mostItems, size: "max" }).map((items) =>
      validate({
        capacity,
        sizes: Float64Array.from(items, ([size]) => size),
        groupOf: Int32Array.from(items, ([, group]) => group),
      }),
    );
  });
}
