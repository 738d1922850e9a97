import type { Task } from "@bp/core/internal";
import { loadHighs } from "@bp/lp/internal";
import type { Context } from "../context.ts";
import { improve } from "../improve.ts";
import { during, interleave } from "../tasks.ts";
import { branchAndPrice } from "./branch-and-price.ts";
import { ConfigurationLp } from "./configuration-lp.ts";
import { Dive } from "./dive.ts";
import { withoutDominantBins } from "./dominance.ts";
import type { Prover } from "./prover.ts";
import { Root } from "./root.ts";
import type { Subproblem } from "./subproblem.ts";

const log = (...args: unknown[]) => process.env.LOG && console.error(performance.now() | 0, ...args);

function* rootBound(prover: Prover): Task<Subproblem> {
  const { context, highs, root } = prover;
  const { standing, budget } = context;
  const parts = Array.from(root.dense.counts, (_, kind) => [kind]);
  const node = { dense: root.dense, parts, fixed: [], seeds: root.binsOf(standing.packing) };
  const lp = new ConfigurationLp(highs, node, budget);
  try {
    log("root", root.dense.kindCount, standing.bound.bins, standing.packing.binCount);
    const { bound, cover } = yield* lp.bound(standing.goal ?? standing.bound.bins, standing.target + 1);
    log(
      "solved",
      bound?.sets,
      cover?.objective,
      lp.covering.patterns.length,
      "work",
      budget.steps / 1e5,
      "pricer",
      lp.pricer.steps / 1e5,
    );
    standing.prove(bound && root.toBound(bound));
    return { ...node, seeds: cover ? lp.covering.patternsNear(cover, 0.1) : node.seeds };
  } finally {
    lp.dispose();
  }
}

function* keepDiving(prover: Prover, node: Subproblem): Task {
  const { standing } = prover.context;
  for (let round = 0; ; round++) {
    const aim = standing.goal ?? standing.bound.bins;
    yield* new Dive(prover, aim, round === 0 ? 0 : 0.3).run(node, Math.min(round, 2));
    log("dived", round, standing.packing.binCount);
    yield;
  }
}

function* keepBranching(prover: Prover, node: Subproblem): Task {
  const { standing } = prover.context;
  for (;;) {
    const aim = standing.goal ?? standing.bound.bins;
    const ended = yield* during(() => standing.bound.bins <= aim, branchAndPrice(prover, node, aim));
    if (ended?.value === false) return;
    standing.ruleOut(aim);
    yield;
  }
}

function* exactMethods(prover: Prover): Task {
  const node = withoutDominantBins(yield* rootBound(prover));
  yield;
  log("reduced", node.dense.kindCount);
  yield* interleave(prover.context.budget, [
    { task: keepDiving(prover, node), weight: () => Number(process.env.WD ?? 1) },
    { task: keepBranching(prover, node), weight: () => Number(process.env.WB ?? 0.001) },
  ]);
}

/** Loads what the proving lane needs, and returns its task. */
export async function loadProver(): Promise<(context: Context) => Task> {
  const highs = await loadHighs();
  return function* prove(context) {
    const root = Root.of(context);
    if (root) yield* exactMethods({ context, highs, root });
    else yield* improve(context);
  };
}
