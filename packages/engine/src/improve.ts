import { MOST_DENSE_KINDS, type Task, toDense } from "@bp/core/internal";
import { saturationFit } from "./construct/saturation-fit.ts";
import type { Context } from "./context.ts";
import { iteratedFit } from "./large/iterated-fit.ts";
import { repackNeighborhoods } from "./large/repack-neighborhoods.ts";
import { BinRemover } from "./search/bin-remover.ts";

// A move of the search costs time in proportion to the pieces, and few bins need few moves.
const MOST_PIECES = 2500;
const MOST_PIECES_IN_FEW_BINS = 20_000;
const FEW_BINS = 150;
const MOST_PER_REPACKED_BIN = 150;

/** The searching lane: removes bins until the standing is settled, by the methods that suit the instance's size. */
export function* improve(context: Context): Task {
  const { instance, standing, budget, random, hint } = context;
  const { pieceCount, kindCount } = instance;
  const { binCount } = standing.packing;
  if (kindCount <= MOST_DENSE_KINDS && pieceCount <= (binCount <= FEW_BINS ? MOST_PIECES_IN_FEW_BINS : MOST_PIECES)) {
    const dense = toDense(instance);
    standing.offer(saturationFit(dense, binCount, budget));
    yield;
    return yield* new BinRemover(dense, budget, random).run(standing, hint);
  }
  yield* pieceCount <= MOST_PER_REPACKED_BIN * binCount ? repackNeighborhoods(context) : iteratedFit(context);
}
