import type { Budget } from "@bp/core";
import { sumOver } from "./sizes.ts";

export interface KnapsackProblem {
  /** Those to choose from. One that is named twice may be chosen twice. */
  readonly items: readonly number[];
  readonly sizes: ArrayLike<number>;
  readonly profits: ArrayLike<number>;
  readonly room: number;
}

export interface Selection {
  readonly items: readonly number[];
  readonly profit: number;
  /** No selection has more profit. */
  readonly bound: number;
}

/** A set of rich items, as the last of them and the set before it. */
interface State {
  readonly size: number;
  readonly profit: number;
  /** The profit with each item's rounded down to whole units. */
  readonly units: number;
  readonly item: number;
  readonly previous?: State;
}

const NOTHING: State = { size: 0, profit: 0, units: 0, item: -1 };

/**
 * The 0/1 knapsack FPTAS: dynamic programming over the rich items' rounded profits, topped up greedily with the rest.
 *
 * Guarantee: profit ≥ (1 − ε) × bound, unless the budget ran out.
 * Cost: O(n log n + n/ε²), and O(n log n) when the greedy selection is close enough to the fractional one.
 * Source: Ibarra and Kim, JACM 22, 1975.
 */
export function knapsack(problem: KnapsackProblem, epsilon: number, budget: Budget): Selection {
  const { sizes, profits, room } = problem;
  const density = (item: number) => profits[item] / sizes[item];
  const items = problem.items
    .filter((item) => sizes[item] <= room && profits[item] > 0)
    .sort((a, b) => density(b) - density(a) || sizes[b] - sizes[a]);
  budget.spend(problem.items.length + 10 * items.length);
  const sorted = { items, sizes, profits, room };
  const bound = fractionalOptimum(sorted);
  const greedy = greedySelection(sorted);
  const enough = (1 - epsilon) * bound;
  if (greedy.profit >= enough) return { ...greedy, bound };

  // Half of the allowed loss goes to the one poor item that no longer fits, and half to rounding the rich ones.
  const cutoff = (epsilon * greedy.profit) / 2;
  const rich = items.filter((item) => profits[item] > cutoff);
  const poor = items.filter((item) => profits[item] <= cutoff);
  const unit = cutoff / Math.min(mostThatFit({ ...sorted, items: rich }), bound / cutoff);
  let states = [NOTHING];
  let used = 0;
  while (used < rich.length && states[states.length - 1].profit < enough && !budget.isExhausted) {
    const item = rich[used++];
    states = extend(states, item, Math.floor(profits[item] / unit), sorted);
    budget.spend(4 * states.length);
  }
  const toppedUp = bestToppedUp(states, { ...sorted, items: poor });
  const best = toppedUp.profit > greedy.profit ? toppedUp : greedy;
  return { ...best, bound: used < rich.length ? bound : Math.min(bound, best.profit + 2 * cutoff) };
}

function fractionalOptimum({ items, sizes, profits, room }: KnapsackProblem): number {
  let profit = 0;
  for (const item of items) {
    if (sizes[item] > room) return profit + (profits[item] * room) / sizes[item];
    profit += profits[item];
    room -= sizes[item];
  }
  return profit;
}

/** What fits in order of density, or the richest item alone: at least half of the fractional optimum. */
function greedySelection({ items, sizes, profits, room }: KnapsackProblem): Omit<Selection, "bound"> {
  const chosen: number[] = [];
  for (const item of items) {
    if (sizes[item] > room) continue;
    chosen.push(item);
    room -= sizes[item];
  }
  let best = { items: chosen, profit: sumOver(profits, chosen) };
  for (const item of items) if (profits[item] > best.profit) best = { items: [item], profit: profits[item] };
  return best;
}

function mostThatFit({ items, sizes, room }: KnapsackProblem): number {
  let count = 0;
  for (const size of Float64Array.from(items, (item) => sizes[item]).sort()) {
    room -= size;
    if (room >= 0) count++;
  }
  return count;
}

/** Merges the states with and without `item`. Both size and units ascend, since all other states are dominated. */
function extend(
  states: readonly State[],
  item: number,
  units: number,
  { sizes, profits, room }: KnapsackProblem,
): State[] {
  const merged: State[] = [];
  let most = -1;
  let next = 0;
  const copyUpTo = (size: number) => {
    for (; next < states.length && states[next].size <= size; next++) {
      if (states[next].units <= most) continue;
      merged.push(states[next]);
      most = states[next].units;
    }
  };
  for (const previous of states) {
    const size = previous.size + sizes[item];
    if (size > room) break;
    copyUpTo(size);
    if (previous.units + units <= most) continue;
    most = previous.units + units;
    if (merged[merged.length - 1].size === size) merged.pop();
    merged.push({ size, profit: previous.profit + profits[item], units: most, item, previous });
  }
  copyUpTo(room);
  return merged;
}

/** The best state once each is followed by the longest prefix of the poor items that fits. */
function bestToppedUp(
  states: readonly State[],
  { items, sizes, profits, room }: KnapsackProblem,
): Omit<Selection, "bound"> {
  let best = { state: NOTHING, length: 0, profit: 0 };
  let [length, size, profit] = [0, 0, 0];
  for (let at = states.length - 1; at >= 0; at--) {
    const state = states[at];
    for (; length < items.length && state.size + size + sizes[items[length]] <= room; length++) {
      size += sizes[items[length]];
      profit += profits[items[length]];
    }
    if (state.profit + profit > best.profit) best = { state, length, profit: state.profit + profit };
  }
  const chosen = items.slice(0, best.length);
  for (let state = best.state; state.previous; state = state.previous) chosen.push(state.item);
  return { items: chosen, profit: best.profit };
}
