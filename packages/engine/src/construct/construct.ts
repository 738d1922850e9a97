import type { Budget } from "@bp/core";
import { fit, type Instance } from "@bp/core/internal";
import type { Standing } from "../standing.ts";
import { conflictOrders } from "./orders.ts";

/** Above this, a fit takes a noticeable part of a second, and the search makes better use of that time. */
const MOST_PIECES_REFITTED = 200_000;
const MOST_PIECES_BEST_FITTED = 3000;

/** Offers the conflict-aware fits, one by one, until one meets the bound. */
export async function construct(
  instance: Instance,
  clique: readonly number[],
  standing: Standing,
  budget: Budget,
): Promise<void> {
  const isOver = () => standing.isSettled || budget.isExhausted;
  if (isOver()) return;
  const isFarOff = () => standing.packing.binCount > 1.02 * standing.bound.bins;
  for (const order of conflictOrders(instance, clique)) {
    if (isOver() || (instance.pieceCount > MOST_PIECES_REFITTED && !isFarOff())) return;
    standing.offer(fit(instance, "first", { order, budget }));
    await budget.breathe();
  }
  if (!isOver() && instance.pieceCount <= MOST_PIECES_BEST_FITTED) standing.offer(fit(instance, "best", { budget }));
}
