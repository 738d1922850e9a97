import { Budget, type ConflictInstance } from "@bp/core";
import { finish } from "@bp/core/internal";
import { loadHighs, MasterProblem } from "@bp/lp/internal";
import { chooseByExpectation } from "./conditional-expectations.ts";
import { type Extension, maxSizeBinByBin } from "./max-size.ts";
import { conflictKnapsack } from "./support/conflict-knapsack.ts";
import type { Options } from "./support/inputs.ts";
import { Pool } from "./support/pool.ts";
import { type Bins, leftOut, roomIn, sumOver } from "./support/sizes.ts";

export const LP_SHARE = 1 - 1 / Math.E;

const FIRST_EPSILON = 0.2;
/** A column must gain this share of the largest size, which is more than the LP solver's own tolerance. */
const LEAST_GAIN = 1e-6;
/** Covers the rounding in a sum of prices, so that no bound is too low. */
const BOUND_MARGIN = 1 + 1e-8;

/** Started bins that take the same sets: all the empty ones, or one other. */
interface BinKind {
  readonly places: readonly number[];
  readonly room: number;
  readonly items: readonly number[];
}

/** A set of items for a bin of a kind. */
interface Configuration {
  readonly kind: number;
  readonly items: readonly number[];
}

export interface BoundedExtension {
  readonly bins: Bins;
  /** Of the added items. */
  readonly size: number;
  /** No more size than this can be added. */
  readonly bound: number;
}

function kindsOf(instance: ConflictInstance, started: Bins, free: readonly number[], budget: Budget): BinKind[] {
  const pool = new Pool(instance, free, budget);
  const places = Array.from(started.keys());
  const alike = [
    places.filter((at) => started[at].length === 0),
    ...places.filter((at) => started[at].length > 0).map((at) => [at]),
  ];
  return alike.flatMap((places) => {
    if (places.length === 0 || budget.isExhausted) return [];
    const items = pool.candidatesFor(started[places[0]]);
    budget.spend(items.length);
    return items.length === 0 ? [] : [{ places, room: roomIn(instance, started[places[0]]), items }];
  });
}

/** Each kind's best set when items cost `prices`, and the Lagrangian bound that those give. */
function price(
  instance: ConflictInstance,
  kinds: readonly BinKind[],
  prices: Float64Array,
  epsilon: number,
  budget: Budget,
) {
  const profits = instance.sizes.map((size, item) => size - prices[item]);
  const offers = kinds.map(({ items, room }) =>
    budget.isExhausted
      ? { items: [], profit: 0, bound: Infinity }
      : conflictKnapsack(instance, { items, profits, room }, epsilon, budget),
  );
  const paid = prices.reduce((sum, each) => sum + each, 0);
  return { offers, bound: offers.reduce((sum, { bound }, kind) => sum + bound * kinds[kind].places.length, paid) };
}

/** Lets every bin choose among its kind's configurations, which are used in the given `amounts`. */
function roundAmounts(
  instance: ConflictInstance,
  started: Bins,
  kinds: readonly BinKind[],
  columns: readonly Configuration[],
  amounts: Float64Array,
): Bins {
  const lotteryOf = kinds.map((): { items: readonly number[]; chance: number }[] => []);
  columns.forEach(({ kind, items }, column) => {
    if (amounts[column] > 0) lotteryOf[kind].push({ items, chance: amounts[column] / kinds[kind].places.length });
  });
  const chosen = chooseByExpectation(
    kinds.flatMap(({ places }, kind) => places.map(() => lotteryOf[kind])),
    instance.sizes,
  );
  const bins = [...started];
  for (const [turn, at] of kinds.flatMap(({ places }) => places).entries())
    bins[at] = [...started[at], ...chosen[turn]];
  return bins;
}

/** Improves on the extension `seed` and bounds the best one, by column generation, until the two are `isSettled`. */
export async function extendByLp(
  instance: ConflictInstance,
  started: Bins,
  seed: Bins,
  isSettled: (size: number, bound: number) => boolean,
  budget: Budget,
): Promise<BoundedExtension> {
  const { sizes } = instance;
  const addedTo = (bins: Bins, at: number) => bins[at].slice(started[at].length);
  const extensionOf = (bins: Bins) => ({
    bins,
    size: sumOver(
      sizes,
      bins.flatMap((_, at) => addedTo(bins, at)),
    ),
  });
  const free = leftOut(instance, started);
  const kinds = kindsOf(instance, started, free, budget);
  let best = extensionOf(seed);
  let bound = sumOver(sizes, free);
  const isDone = () => isSettled(best.size, bound) || best.size >= bound || budget.isExhausted;
  if (isDone()) return { ...best, bound };

  // Two bounds need no LP: all that any bin could take, and each bin filled as if it were alone.
  const wanted = [...new Set(kinds.flatMap(({ items }) => items))];
  const prices = new Float64Array(sizes.length);
  bound = Math.min(
    bound,
    BOUND_MARGIN * Math.min(sumOver(sizes, wanted), price(instance, kinds, prices, FIRST_EPSILON, budget).bound),
  );
  if (isDone()) return { ...best, bound };

  const rowOf = new Int32Array(sizes.length);
  for (const [at, item] of wanted.entries()) rowOf[item] = kinds.length + at;
  const limits = Float64Array.from([...kinds.map(({ places }) => places.length), ...wanted.map(() => 1)]);
  const unit = wanted.reduce((most, item) => Math.max(most, sizes[item]), 1);
  const master = new MasterProblem(
    await loadHighs(),
    limits.map(() => -Infinity),
    limits,
  );
  const columnOf = ({ kind, items }: Configuration) => {
    const rows = [kind, ...items.map((item) => rowOf[item])];
    return { cost: -sumOver(sizes, items) / unit, rows, coefficients: rows.map(() => 1) };
  };
  // Rounding t bins keeps enough more than 1 − 1/e to pay for pricing this coarsely.
  const finest = 1 / (6 * started.length);
  let epsilon = FIRST_EPSILON;
  let columns: Configuration[] = [];
  let fresh: Configuration[] = kinds.flatMap(({ places }, kind) =>
    places.map((at) => ({ kind, items: addedTo(seed, at) })),
  );
  try {
    while (!isDone()) {
      master.addColumns(fresh.map(columnOf));
      columns = columns.concat(fresh);
      const solution = await finish(master.solve(budget), budget);
      if (!solution) break;
      const rounded = extensionOf(roundAmounts(instance, started, kinds, columns, solution.values));
      if (rounded.size > best.size) best = rounded;

      const priceOf = (row: number) => Math.max(0, -solution.duals[row] * unit);
      for (const item of wanted) prices[item] = priceOf(rowOf[item]);
      const priced = price(instance, kinds, prices, epsilon, budget);
      bound = Math.min(bound, BOUND_MARGIN * priced.bound);
      fresh = priced.offers.flatMap(({ items, profit }, kind) =>
        profit > priceOf(kind) + LEAST_GAIN * unit ? [{ kind, items }] : [],
      );
      if (fresh.length > 0) continue;
      if (epsilon <= finest) break;
      epsilon = Math.max(finest, epsilon / 4);
    }
  } finally {
    master.dispose();
  }
  return { ...best, bound };
}

/**
 * MaxSize, by the configuration LP: adds as much size as it can to the `started` bins. Generates sets for the bins,
 * starting from those that filling bin by bin finds, and chooses one per bin by conditional expectations. It stops as
 * soon as that is proved to be within the guarantee, which is often before the first LP.
 *
 * Guarantee: 1 − 1/e of the optimum.
 * Cost: pricing is a knapsack with conflicts: polynomial on split graphs, and a search on others.
 * Source: Lemma 6, which overlooks that pricing needs profits that differ from the sizes.
 */
export async function maxSizeByLp(
  instance: ConflictInstance,
  started: Bins,
  { budget = new Budget() }: Options = {},
): Promise<Extension> {
  const seed = maxSizeBinByBin(instance, started, { budget }).bins;
  const isSettled = (size: number, bound: number) => size >= LP_SHARE * bound;
  const { bins, size, bound } = await extendByLp(instance, started, seed, isSettled, budget);
  return isSettled(size, bound) ? { bins, share: LP_SHARE } : { bins };
}
