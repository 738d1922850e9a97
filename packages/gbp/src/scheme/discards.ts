import { packByColor } from "../balanced-coloring.ts";
import { firstFit, roomsOf, unplaced } from "../first-fit.ts";
import { better, dropEmptyBins, type Instance, type Packing, restrict } from "../instance.ts";
import type { StageTrace } from "../trace.ts";
import { greedyPacking } from "../witness.ts";

/**
 * Completes a packing. Items without a bin are first offered the true free space of the bins in use. The rest get new
 * bins from BalancedColoring, or from first fit if that needs fewer.
 *
 * Guarantee: at most max(2S, S + vmax) new bins, measured on the discards alone (Lemma 3.15).
 */
export function packDiscards(instance: Instance, partial: Int32Array): Packing & { stage: StageTrace } {
  const { binOf, binCount } = dropEmptyBins(partial);
  const discards = unplaced(binOf);
  firstFit(instance, binOf, roomsOf(instance, binOf, binCount), discards);
  const leftOver = unplaced(binOf);
  const rest = restrict(instance, leftOver);
  const extra = better(packByColor(rest), greedyPacking(rest));
  for (const [at, item] of leftOver.entries()) binOf[item] = binCount + extra.binOf[at];
  return {
    binOf,
    binCount: binCount + extra.binCount,
    stage: { name: "discards", items: discards.length, discards: leftOver.length, extraBins: extra.binCount },
  };
}
