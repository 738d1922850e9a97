import { hashText } from "../support/random.ts";

/** Finds an item by its id. With a million ids a `Map` is three times slower, as each probe chases pointers. */
export class IdIndex {
  /** Pairs of a hash and an item plus 1, with 0 in a free slot. */
  private readonly slots: Int32Array;
  // No result depends on the salt. It keeps ids from being chosen to collide.
  private readonly salt = (Math.random() * 2 ** 32) | 0;

  /** `ids` has its final length, and is filled as items are added. */
  constructor(readonly ids: string[]) {
    this.slots = new Int32Array(4 << (32 - Math.clz32(ids.length)));
  }

  get(id: string): number | undefined {
    const item = this.slots[this.slotOf(id, hashText(id, this.salt)) + 1] - 1;
    return item < 0 ? undefined : item;
  }

  /** False when the id is taken. */
  add(id: string, item: number): boolean {
    const hash = hashText(id, this.salt);
    const slot = this.slotOf(id, hash);
    if (this.slots[slot + 1] !== 0) return false;
    this.ids[item] = id;
    this.slots[slot] = hash;
    this.slots[slot + 1] = item + 1;
    return true;
  }

  private slotOf(id: string, hash: number): number {
    const { slots, ids } = this;
    const mask = slots.length - 2;
    let slot = hash & mask;
    while (slots[slot + 1] !== 0 && (slots[slot] !== hash || ids[slots[slot + 1] - 1] !== id)) slot = (slot + 2) & mask;
    return slot;
  }
}
