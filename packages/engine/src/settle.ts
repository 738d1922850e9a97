import type { Budget } from "@bp/core";
import { type Compiled, finish, type Task, toDense } from "@bp/core/internal";
import { construct } from "./construct/construct.ts";
import { exhaustiveSearch } from "./exact/exhaustive-search.ts";
import { fitsExactly } from "./result/bins.ts";
import type { Standing } from "./standing.ts";
import { within } from "./tasks.ts";
import type { Crew, Race } from "./threads/crew.ts";

const MOST_TINY_PIECES = 14;
/** The LP cannot tell what fits where sizes were rounded, so enumeration reaches further there. */
const MOST_ROUNDED_PIECES = 30;
const TINY_STEPS = 3_000_000;

/** Settles a tiny problem by enumeration, with the unrounded sizes. */
function* enumerate(compiled: Compiled, standing: Standing, budget: Budget): Task {
  const dense = toDense(compiled.relaxed);
  while (!standing.isSettled) {
    const { target } = standing;
    const packing = yield* exhaustiveSearch(dense, target, budget, (found) => fitsExactly(compiled, found));
    if (packing) standing.offer(packing);
    else standing.ruleOut(target);
  }
}

/** Closes the gap between packing and bound as far as the budget allows, cheapest methods first. */
export async function settle(race: Race, clique: readonly number[], crew: Crew): Promise<void> {
  const { compiled, standing, budget } = race;
  const { instance, relaxed } = compiled;
  await construct(instance, clique, standing, budget);
  if (!standing.isSettled && instance.pieceCount <= (instance === relaxed ? MOST_TINY_PIECES : MOST_ROUNDED_PIECES)) {
    await finish(within(TINY_STEPS, budget, enumerate(compiled, standing, budget)), budget);
  }
  await crew.run(race);
}
