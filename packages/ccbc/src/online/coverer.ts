import type { CoveringBin, CoveringGuarantee, Id } from "@bp/core";
import type { Rule } from "../instance.ts";
import { asClass, classError } from "../values.ts";

export interface Placement {
  /** Bins count from 0, in the order they were opened. */
  readonly bin: number;
  /** This item covered the bin. */
  readonly completesBin: boolean;
  /** The bin was covered before, and may have been released. Only Color&Size places items so. */
  readonly isSurplus: boolean;
}

export interface NumberedBin extends CoveringBin {
  readonly index: number;
}

/** Places items as they arrive, each for good. */
export interface Coverer {
  /** Bins covered so far, released ones too. */
  readonly covered: number;
  /** Holds after every item. Naive first fit has none. */
  readonly guarantee: CoveringGuarantee | undefined;
  /** Places one item of a class, in amortised constant time. */
  add(className: Id): Placement;
  /** Hands over the bins covered since the last call, in the order they were covered, and forgets them. */
  release(): NumberedBin[];
  /** Copies of the bins not released, covered or not. */
  bins(): NumberedBin[];
}

export interface HeldBin {
  readonly index: number;
  readonly items: string[];
  /** Kept up to date until it reaches `minClasses`. */
  classCount: number;
  isCovered: boolean;
}

/** Keeps the bins, and leaves the choice among them to an algorithm. */
export abstract class BinKeeper implements Coverer {
  covered = 0;
  protected binCount = 0;
  protected readonly held = new Map<number, HeldBin>();
  private releasable: HeldBin[] = [];

  constructor(
    protected readonly rule: Rule<number>,
    readonly guarantee: CoveringGuarantee | undefined,
  ) {}

  protected abstract place(name: string): Placement;

  add(className: Id): Placement {
    const name = asClass(className);
    if (name === undefined) throw classError(className, "class");
    return this.place(name);
  }

  release(): NumberedBin[] {
    const released = this.releasable;
    this.releasable = [];
    for (const { index } of released) this.held.delete(index);
    return released.map(({ index, items }) => ({ index, items, isCovered: true }));
  }

  bins(): NumberedBin[] {
    return Array.from(this.held.values(), ({ index, items, isCovered }) => ({ index, items: [...items], isCovered }));
  }

  /** Puts an item into bin `index`; `binCount` opens a new one. */
  protected put(name: string, index: number, isNewClass: boolean): Placement {
    let bin = this.held.get(index);
    if (index === this.binCount) {
      bin = { index, items: [name], classCount: 0, isCovered: false };
      this.held.set(this.binCount++, bin);
    } else {
      bin?.items.push(name);
    }
    if (bin === undefined || bin.isCovered) return { bin: index, completesBin: false, isSurplus: true };

    if (isNewClass) bin.classCount++;
    if (bin.items.length >= this.rule.binSize && bin.classCount >= this.rule.minClasses) {
      bin.isCovered = true;
      this.covered++;
      this.releasable.push(bin);
    }
    return { bin: index, completesBin: bin.isCovered, isSurplus: false };
  }
}
