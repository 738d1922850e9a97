import type { Guarantee } from "@bp/core";
import { decreasingOrder, type Lists, listCount, positionsByKey, RoomTree } from "@bp/core/internal";
import { Heap } from "./heap.ts";
import { type GroupInstance, type GroupPacking, type Instance, type Packing, restrict, validate } from "./instance.ts";

export const TWICE_OPTIMUM: Guarantee = {
  ratio: 2,
  additive: 0,
  source: "BalancedColoring (Adany et al.): at most max(2S, S + vmax) bins for total size S and largest group vmax",
};

/**
 * Colours the items so that a group's items differ in colour and the colours' totals differ by at most one item, then
 * packs each colour by first fit decreasing.
 *
 * Guarantee: at most max(2S, S + vmax) ≤ 2·OPT bins, for total size S in bins and vmax items in the largest group.
 * Cost: O(n log n) time, O(n) space.
 * Source: Adany et al., as Algorithm 5 and Lemma 3.1 of Doron-Arad, Kulik and Shachnai, "An APTAS for Bin Packing with
 * Clique-graph Conflicts".
 */
export function balancedColoring(instance: GroupInstance): GroupPacking {
  return { ...packByColor(validate(instance)), guarantee: TWICE_OPTIMUM };
}

/** BalancedColoring, for an instance known to be valid. */
export function packByColor(instance: Instance): Packing {
  const order = decreasingOrder(instance.sizes);
  const sorted = restrict(instance, order);
  const { colorOf, colorCount } = colorEvenly(sorted);
  const { binOf: binOfRank, binCount } = firstFitEach(sorted, positionsByKey(colorOf, colorCount));
  const binOf = new Int32Array(order.length);
  for (let rank = 0; rank < order.length; rank++) binOf[order[rank]] = binOfRank[rank];
  return { binOf, binCount };
}

/**
 * Group after group, gives the largest item to the lightest colour, the next to the next lightest, and so on. There
 * are vmax colours, or `leastColors` if that is more. The instance's items must come largest first.
 */
export function colorEvenly(
  { sizes, groupOf, groupCount }: Instance,
  leastColors = 0,
): { colorOf: Int32Array; colorCount: number } {
  const groups = positionsByKey(groupOf, groupCount);
  const { offsets, entries } = groups;
  const colorCount = Math.max(leastColors, longestList(groups));
  const colorOf = new Int32Array(sizes.length);
  const totals = new Float64Array(colorCount);
  const lightest = new Heap(colorCount);
  for (let color = 0; color < colorCount; color++) lightest.push(color, 0);

  for (let group = 0; group < groupCount; group++) {
    // Colours stay out of the heap until the group is done, so none is given twice.
    for (let at = offsets[group]; at < offsets[group + 1]; at++) colorOf[entries[at]] = lightest.pop();
    for (let at = offsets[group]; at < offsets[group + 1]; at++) {
      const color = colorOf[entries[at]];
      totals[color] += sizes[entries[at]];
      lightest.push(color, totals[color]);
    }
  }
  return { colorOf, colorCount };
}

function longestList({ offsets }: Lists): number {
  let longest = 0;
  for (let list = 1; list < offsets.length; list++) longest = Math.max(longest, offsets[list] - offsets[list - 1]);
  return longest;
}

/** First fit on each list of items, in bins of its own. */
function firstFitEach({ capacity, sizes }: Instance, colors: Lists): Packing {
  const { offsets, entries } = colors;
  const binOf = new Int32Array(sizes.length);
  // One tree serves all colours, so that it stays as small as a colour.
  const rooms = new RoomTree();
  let binCount = 0;
  for (let color = 0; color < listCount(colors); color++) {
    let opened = 0;
    for (let at = offsets[color]; at < offsets[color + 1]; at++) {
      const size = sizes[entries[at]];
      let bin = rooms.first(size);
      if (bin < 0) {
        bin = opened++;
        rooms.set(bin, capacity - size);
      } else {
        rooms.set(bin, rooms.get(bin) - size);
      }
      binOf[entries[at]] = binCount + bin;
    }
    for (let bin = 0; bin < opened; bin++) rooms.set(bin, -1);
    binCount += opened;
  }
  return { binOf, binCount };
}
