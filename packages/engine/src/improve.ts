import { type Task, toDense } from "@bp/core/internal";
import { saturationFit } from "./construct/saturation-fit.ts";
import type { Context } from "./context.ts";
import { removeBins } from "./search/remove-bins.ts";

const MOST_PIECES_SEARCHED = 2500;

/** The searching lane: removes bins for as long as it is let. */
export function* improve(context: Context): Task {
  const { instance, standing, budget } = context;
  if (instance.pieceCount > MOST_PIECES_SEARCHED) return;
  const dense = toDense(instance);
  standing.offer(saturationFit(dense, standing.packing.binCount, budget));
  yield;
  yield* removeBins(dense, context);
}
