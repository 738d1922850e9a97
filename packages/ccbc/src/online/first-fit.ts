import type { CoveringGuarantee } from "@bp/core";
import type { Rule } from "../instance.ts";
import { BinKeeper, type Coverer, type HeldBin, type Placement } from "./coverer.ts";

/**
 * Puts an item into the first uncovered bin that lacks its class or has room for a repeat.
 *
 * No bin is searched for. A bin opens only when the earlier ones have no room for repeats, and they never regain it,
 * so only the last bin can have any. An item passes a bin only if its class is there already, so each uncovered bin's
 * classes include the next one's. Hence bins are covered in order, and the uncovered bins with a given class come
 * first: one number per class says where it goes next.
 *
 * Cost: amortised O(1) per item. Once covered bins are released, memory follows the items in open bins.
 * Source: Epstein, Imreh and Levin, "Class constrained bin covering", section 3.1.
 */
class FirstFit extends BinKeeper {
  /** Per class in an uncovered bin, the first uncovered bin without it. */
  private readonly firstWithout = new Map<string, number>();

  constructor(
    rule: Rule<number>,
    guarantee: CoveringGuarantee | undefined,
    private readonly takesRepeat: (bin: HeldBin) => boolean,
  ) {
    super(rule, rule.minClasses === 1 ? { ratio: 1, additive: 0, source: "First fit with one class" } : guarantee);
  }

  protected place(name: string): Placement {
    const lacking = this.firstWithout.get(name) ?? this.covered;
    const last = lacking === this.binCount ? this.held.get(lacking - 1) : undefined;
    const isRepeat = last !== undefined && !last.isCovered && this.takesRepeat(last);
    if (!isRepeat) this.firstWithout.set(name, lacking + 1);
    const placement = this.put(name, isRepeat ? lacking - 1 : lacking, !isRepeat);
    if (placement.completesBin) this.forgetClassesOf(placement.bin);
    return placement;
  }

  private forgetClassesOf(coveredBin: number): void {
    for (const name of this.held.get(coveredBin)?.items ?? []) {
      if (this.firstWithout.get(name) === coveredBin + 1) this.firstWithout.delete(name);
    }
  }
}

/** Fills one bin until it is covered. Guarantee: none, for that bin may swallow all of a class. */
export function naiveFirstFit(rule: Rule<number>): Coverer {
  return new FirstFit(rule, undefined, () => true);
}

/** FF(1): a bin takes repeats until it has B items. Guarantee: optimum ≤ (B + k − 1) × covered, tight for k ≥ 2. */
export function firstFit1(rule: Rule<number>): Coverer {
  const { binSize, minClasses } = rule;
  const source = "FF(1): Epstein, Imreh and Levin, Theorem 2";
  const guarantee = { ratio: binSize + minClasses - 1, additive: 0, source };
  return new FirstFit(rule, guarantee, (bin) => bin.items.length < binSize);
}

/**
 * FF(2): a bin keeps a place for each class that it still lacks, even a single one, which the paper's wording leaves
 * out. Guarantee: optimum ≤ B × covered, tight for k ≥ 2.
 */
export function firstFit2(rule: Rule<number>): Coverer {
  const { binSize, minClasses } = rule;
  const guarantee = { ratio: binSize, additive: 0, source: "FF(2): Epstein, Imreh and Levin, Theorem 3" };
  return new FirstFit(rule, guarantee, (bin) => bin.items.length - bin.classCount < binSize - minClasses);
}
