/**
 * Packs `items` largest first, each into the earliest bin with room.
 *
 * Guarantee: at most 3/2 of the fewest bins, with no additive term.
 * Cost: O(n log n).
 * Source: Simchi-Levi, "New Worst-Case Results for the Bin-Packing Problem", 1994.
 */
export function firstFitDecreasing(items: readonly number[], sizes: ArrayLike<number>, capacity: number): number[][] {
  let firstLeaf = 1;
  while (firstLeaf < items.length) firstLeaf *= 2;
  // A binary tree with a leaf per possible bin. Each node holds the most room of any bin below it.
  const room = new Float64Array(2 * firstLeaf).fill(capacity);
  const bins: number[][] = [];

  for (const item of items.toSorted((a, b) => sizes[b] - sizes[a])) {
    let node = 1;
    while (node < firstLeaf) node = room[2 * node] >= sizes[item] ? 2 * node : 2 * node + 1;
    bins[node - firstLeaf] ??= [];
    bins[node - firstLeaf].push(item);
    room[node] -= sizes[item];
    for (node >>= 1; node > 0; node >>= 1) room[node] = Math.max(room[2 * node], room[2 * node + 1]);
  }
  return bins;
}
