/** Sets of items that a bin could take, with the chance of each. The chances add up to 1 at most. */
export type Lottery = readonly { readonly items: readonly number[]; readonly chance: number }[];

/**
 * Chooses a set for each bin so that the items chosen are together at least as large as they are on average when every
 * bin draws from its lottery. An item that several bins choose stays in the first.
 *
 * Guarantee: with t bins, 1 − (1 − 1/t)^t > 1 − 1/e of the fractional solution, if that takes no item more than once.
 * Cost: linear in the lotteries.
 * Source: Fleischer, Goemans, Mirrokni and Sviridenko, "Tight Approximation Algorithms for Maximum Separable Assignment
 * Problems", 2011, without the randomness.
 */
export function chooseByExpectation(lotteries: readonly Lottery[], sizes: ArrayLike<number>): number[][] {
  // An item is worth to a bin its size times the chance that no later bin draws it.
  const worth = Float64Array.from(sizes);
  const worthTo = lotteries.toReversed().map((lottery) => {
    const chances = new Map<number, number>();
    for (const { items, chance } of lottery)
      for (const item of items) chances.set(item, chance + (chances.get(item) ?? 0));
    const own = lottery.map(({ items }) => items.map((item) => worth[item]));
    for (const [item, chance] of chances) worth[item] *= Math.max(0, 1 - chance);
    return own;
  });
  worthTo.reverse();

  const isTaken = new Uint8Array(sizes.length);
  return lotteries.map((lottery, bin) => {
    let best = { items: [] as readonly number[], gain: -1 };
    lottery.forEach(({ items }, set) => {
      const gain = items.reduce((sum, item, at) => (isTaken[item] ? sum : sum + worthTo[bin][set][at]), 0);
      if (gain > best.gain) best = { items, gain };
    });
    const fresh = best.items.filter((item) => !isTaken[item]);
    for (const item of fresh) isTaken[item] = 1;
    return fresh;
  });
}
