import { type Instance, NONE } from "../instance.ts";

/** A packing under construction. It records what it is told: conflicts and overflow are for the stages to avoid. */
export class Bins {
  readonly instance: Instance;
  /** Per item, its bin or `NONE`. */
  readonly binOf: Int32Array;
  /** Empty ones too. */
  count: number;
  /** How many items of a group a bin holds, by `pairKey`. */
  private readonly occupancy = new Map<number, number>();

  constructor(instance: Instance, count: number) {
    this.instance = instance;
    this.binOf = new Int32Array(instance.sizes.length).fill(NONE);
    this.count = count;
  }

  /** Adds an empty bin and returns it. */
  open(): number {
    return this.count++;
  }

  /** How many items of the group of `item` are in `bin`, itself included. */
  kinIn(bin: number, item: number): number {
    return this.occupancy.get(this.pairKey(bin, item)) ?? 0;
  }

  put(item: number, bin: number): void {
    this.binOf[item] = bin;
    this.occupancy.set(this.pairKey(bin, item), this.kinIn(bin, item) + 1);
  }

  remove(item: number): void {
    const bin = this.binOf[item];
    this.occupancy.set(this.pairKey(bin, item), this.kinIn(bin, item) - 1);
    this.binOf[item] = NONE;
  }

  private pairKey(bin: number, item: number): number {
    return bin * this.instance.groupCount + this.instance.groupOf[item];
  }
}
