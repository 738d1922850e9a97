import { decreasingOrder, type Task } from "@bp/core/internal";
import { type FractionalCover, type Pattern, roundVertex } from "@bp/lp";
import { takePattern } from "@bp/lp/internal";
import { packWithin } from "../search/pack-within.ts";
import { ConfigurationLp } from "./configuration-lp.ts";
import type { Prover } from "./prover.ts";
import { afterFixing, type Subproblem, toRootKinds } from "./subproblem.ts";

const P = (name: string, value: number) => Number(process.env[name] ?? value);
const SHRINK = P("SH", 0.7);
const BULK = P("BU", 0.1);
const PATIENCE = 3_000_000;
const FINISH = P("FI", 60);

/**
 * Fixes the bins that the LP likes best and solves it again, until all are fixed or `binCount` is out of reach. It then
 * backs up to take other bins, at most `discrepancies` times on a path. The local search tries to finish each dead end.
 *
 * Source: Sadykov, Vanderbeck, Pessoa, Tahiri and Uchoa, "Primal heuristics for branch and price: the assets of diving methods", 2019.
 */
export class Dive {
  private isFound = false;

  constructor(
    private readonly prover: Prover,
    private readonly binCount: number,
    private readonly noise: number,
  ) {}

  /** True when it reached `binCount`. */
  *run(node: Subproblem, discrepancies: number, previous?: ConfigurationLp): Task<boolean> {
    const { highs, context } = this.prover;
    if (node.dense.kindCount === 0) return this.finishWith(node, []);
    const lp = new ConfigurationLp(highs, node, context.budget, previous?.pricer);
    lp.patience = PATIENCE;
    try {
      yield* this.descend(node, lp, [], discrepancies);
      return this.isFound;
    } finally {
      lp.dispose();
    }
  }

  private finishWith(node: Subproblem, bins: readonly Pattern[]): boolean {
    const all = [...node.fixed, ...bins.map((bin) => toRootKinds(node, bin))];
    this.isFound = this.prover.root.offer(all) && all.length <= this.binCount;
    return this.isFound;
  }

  private *descend(node: Subproblem, lp: ConfigurationLp, taken: readonly Pattern[], discrepancies: number): Task {
    const { demands } = lp.covering;
    const binsLeft = this.binCount - node.fixed.length - taken.length;
    const { cover } = yield* lp.decide(binsLeft);
    if (process.env.LOG === "2")
      console.error(
        "dive",
        binsLeft,
        cover?.objective.toFixed(3),
        discrepancies,
        node.dense.kindCount,
        lp.covering.patterns.length,
        performance.now() | 0,
      );
    if (!cover || cover.objective > binsLeft + 1e-4) return;

    const rest = () => afterFixing({ ...node, seeds: lp.covering.patternsNear(cover, 0.05) }, taken, demands);
    if (taken.length > 0 && demands.filter((demand) => demand > 0).length < SHRINK * demands.length) {
      const smaller = rest();
      if (smaller.dense.counts.reduce((sum, count) => sum + count, 0) < 600 && FINISH > 0) {
        const { budget, random } = this.prover.context;
        const start = { ...cover };
        void start;
        const bins = yield* packWithin(
          smaller.dense,
          binsLeft,
          (FINISH * 1000 * smaller.dense.kindCount) / 10,
          budget,
          random,
        );
        if (bins && this.finishWith(smaller, bins)) return;
      }
      yield* this.run(smaller, discrepancies, lp);
      return;
    }
    let spent = 0;
    for (const bins of this.choices(cover, demands, binsLeft)) {
      const remaining = demands.slice();
      const more = [...taken, ...bins.map((bin) => takePattern(bin, remaining))];
      if (remaining.every((demand) => demand === 0)) {
        if (this.finishWith(node, more)) return;
      } else {
        lp.covering.demands = remaining;
        const before = this.prover.context.budget.steps;
        const wasAlive = this.alive;
        yield* this.descend(node, lp, more, discrepancies - spent);
        void before;
        // A choice that the very next LP refutes is no real detour.
        if (this.alive > wasAlive) spent++;
      }
      if (this.isFound || spent > discrepancies) break;
    }
    this.alive++;
  }

  private alive = 0;

  /** Sets of bins to fix next, best first. */
  private *choices(cover: FractionalCover, demands: Int32Array, binsLeft: number): Generator<Pattern[]> {
    const { random } = this.prover.context;
    const order = decreasingOrder(cover.amounts.map((amount) => amount * (1 + this.noise * random.fraction())));
    const useful = Array.from(order, (index) => index).filter((index) =>
      cover.patterns[index].some((kind) => demands[kind] > 0),
    );
    const { sets, remaining } = roundVertex(cover, demands, "down");
    const most = sets.length + Math.max(1, BULK * binsLeft - 2);
    for (const index of useful) {
      const bin = cover.patterns[index];
      if (sets.length >= most) break;
      if (
        cover.amounts[index] % 1 > 1e-4 &&
        cover.amounts[index] < 1 - 1e-4 &&
        bin.every((kind) => remaining[kind] > 0)
      )
        sets.push(takePattern(bin, remaining));
    }
    if (sets.length > 1) yield sets;
    for (const index of useful.slice(0, 3)) yield [cover.patterns[index]];
  }
}
