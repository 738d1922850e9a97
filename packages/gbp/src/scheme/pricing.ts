import type { Budget } from "@bp/core";
import { groupBy } from "../collections.ts";
import { type Instance, NONE } from "../instance.ts";
import type { Pattern } from "./patterns.ts";
import type { SizeClass } from "./shifting.ts";

const MOST_CELLS = 1024;

/** Partial patterns by their load: per cell of a grid over the capacity, the most valuable one seen. */
interface Table {
  readonly values: Float64Array;
  /** Exact, so that a coarse grid may miss a pattern but never overfills one. */
  readonly loads: Float64Array;
  /** The link of the last slot added. */
  readonly tails: Int32Array;
}

/** Finds valuable patterns: a knapsack with at most one slot per large group. It may miss the best. */
export class PatternPricer {
  private readonly capacity: number;
  private readonly classes: readonly SizeClass[];
  private readonly ofLargeGroups: readonly (readonly number[])[];
  private readonly ofSmallGroups: readonly number[];
  /** Per class, how many groups it has items of: a bin cannot fill more of its slots. */
  private readonly variety: readonly number[];

  constructor({ capacity, groupOf }: Instance, classes: readonly SizeClass[]) {
    const byLabel = groupBy(classes.keys(), (slot) => classes[slot].label);
    this.capacity = capacity;
    this.classes = classes;
    this.ofSmallGroups = byLabel.get(NONE) ?? [];
    byLabel.delete(NONE);
    this.ofLargeGroups = [...byLabel.values()];
    this.variety = classes.map(({ items }) => new Set(items.map((item) => groupOf[item])).size);
  }

  /** The best pattern found when a slot is worth its class's price, with at most `demands` slots of each class. */
  best(prices: ArrayLike<number>, demands: ArrayLike<number>, budget: Budget): { pattern: Pattern; value: number } {
    const { capacity, classes } = this;
    const cellCount = Math.min(capacity, MOST_CELLS) + 1;
    const scale = Math.min(1, MOST_CELLS / capacity);
    const table: Table = {
      values: new Float64Array(cellCount).fill(-1).fill(0, 0, 1),
      loads: new Float64Array(cellCount),
      tails: new Int32Array(cellCount).fill(NONE),
    };
    const { values, loads, tails } = table;
    // Link i adds a slot of class `slots[i]`, its `repeats[i]`th, to the pattern that ends in link `parents[i]`.
    const slots: number[] = [];
    const parents: number[] = [];
    const repeats: number[] = [];

    const extend = (from: Table, slot: number) => {
      const most = Math.min(demands[slot], this.variety[slot]);
      const price = prices[slot];
      if (price <= 0 || most <= 0) return;
      const { size } = classes[slot];
      const lastCell = Math.floor((capacity - size) * scale);
      budget.spend(lastCell + 1);
      for (let cell = 0; cell <= lastCell; cell++) {
        const load = from.loads[cell] + size;
        if (from.values[cell] < 0 || load > capacity) continue;
        const target = Math.floor(load * scale);
        const value = from.values[cell] + price;
        if (value <= values[target]) continue;
        const tail = from.tails[cell];
        const repeat = tail !== NONE && slots[tail] === slot ? repeats[tail] + 1 : 1;
        if (repeat > most) continue;
        values[target] = value;
        loads[target] = load;
        tails[target] = slots.push(slot) - 1;
        parents.push(tail);
        repeats.push(repeat);
      }
    };

    // Extending the table in place lets a class repeat; extending a copy takes one slot of the group at most.
    for (const slot of this.ofSmallGroups) extend(table, slot);
    for (const group of this.ofLargeGroups) {
      const before = { values: values.slice(), loads: loads.slice(), tails: tails.slice() };
      for (const slot of group) extend(before, slot);
    }

    const bestCell = values.reduce((best, value, cell) => (value > values[best] ? cell : best), 0);
    const pattern: number[] = [];
    for (let link = tails[bestCell]; link !== NONE; link = parents[link]) pattern.push(slots[link]);
    return { pattern, value: values[bestCell] };
  }
}
