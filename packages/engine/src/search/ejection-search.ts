import type { Budget } from "@bp/core";
import { areApart, bulks, type Random, type Task } from "@bp/core/internal";
import type { Assignment } from "./assignment.ts";
import { IndexSet } from "./index-set.ts";

const P = (name: string, value: number) => Number(process.env[name] ?? value);
const TABU = P("ET", 3);
const BASE = P("EB", 1);
const SIZE = P("ES", 0);
const GROW = P("EG", 0);
const INIT = P("EI", 1);
const DECAY = P("ED", 1e9);
const PICK = P("EP", 1);
const STEPS_PER_TURN = 50_000;

export class EjectionSearch {
  private readonly pool: IndexSet;
  private readonly weights: Float64Array;
  private readonly unit: Float64Array;
  private readonly frozenUntil: Float64Array;
  private readonly lack: Float64Array;
  private readonly free: Int32Array;
  private readonly evicted: Int32Array;
  private readonly chosen: Int32Array;
  private evictedCount = 0;
  private iteration = 0;

  constructor(
    private readonly assignment: Assignment,
    private readonly random: Random,
  ) {
    const { pieceCount, dense, kindOf } = assignment;
    const bulk = bulks(dense);
    this.pool = new IndexSet(pieceCount);
    this.unit = Float64Array.from(kindOf, (kind) => BASE + SIZE * bulk[kind]);
    this.weights = this.unit.map((unit) => unit * INIT);
    this.frozenUntil = new Float64Array(pieceCount);
    this.lack = new Float64Array(dense.resourceCount);
    this.free = new Int32Array(pieceCount);
    this.evicted = new Int32Array(pieceCount);
    this.chosen = new Int32Array(pieceCount);
    for (let piece = 0; piece < pieceCount; piece++) this.pool.toggle(piece, assignment.binOf[piece] < 0);
  }

  *run(budget: Budget): Task<Int32Array> {
    while (this.pool.size > 0) {
      let steps = 0;
      while (steps < STEPS_PER_TURN && this.pool.size > 0) steps += this.iterate();
      budget.spend(steps);
      yield;
    }
    return this.assignment.binOf;
  }

  private iterate(): number {
    const { assignment, random, pool, weights, chosen } = this;
    const { binCount, kindOf } = assignment;
    this.iteration++;
    let piece = pool.members[random.below(pool.size)];
    for (let i = 1; i < PICK; i++) {
      const other = pool.members[random.below(pool.size)];
      if (weights[other] > weights[piece]) piece = other;
    }
    let least = Infinity;
    let target = -1;
    let chosenCount = 0;
    for (
      let left = binCount, bin = random.below(binCount);
      left > 0 && least > 0;
      left--, bin = bin === 0 ? binCount - 1 : bin - 1
    ) {
      const cost = this.evictionCost(bin, kindOf[piece], least);
      if (cost >= least) continue;
      least = cost;
      target = bin;
      for (chosenCount = 0; chosenCount < this.evictedCount; chosenCount++)
        chosen[chosenCount] = this.evicted[chosenCount];
    }
    if (target >= 0) {
      for (let at = 0; at < chosenCount; at++) {
        assignment.remove(chosen[at]);
        pool.toggle(chosen[at], true);
      }
      assignment.add(piece, target);
      pool.toggle(piece, false);
      this.frozenUntil[piece] = this.iteration + random.below(TABU + 1);
      if (least > 0) weights[piece] += this.unit[piece] + GROW * weights[piece];
    }
    if (this.iteration % (DECAY * assignment.pieceCount) === 0)
      for (let p = 0; p < weights.length; p++) weights[p] = weights[p] / 2 + this.unit[p];
    return 20 + assignment.pieceCount;
  }

  private evictionCost(bin: number, kind: number, limit: number): number {
    const { assignment, lack, free, evicted, weights, frozenUntil, iteration } = this;
    const { dense, kindOf, first, next, rooms } = assignment;
    const { resourceCount, sizes } = dense;
    for (let resource = 0; resource < resourceCount; resource++) {
      lack[resource] = sizes[kind * resourceCount + resource] - rooms[bin * resourceCount + resource];
    }
    let cost = 0;
    let count = 0;
    let freeCount = 0;
    for (let piece = first[bin]; piece >= 0; piece = next[piece]) {
      const other = kindOf[piece];
      if (areApart(dense, kind, other)) {
        cost += weights[piece];
        if (cost >= limit || frozenUntil[piece] >= iteration || other === kind) return Infinity;
        evicted[count++] = piece;
        for (let resource = 0; resource < resourceCount; resource++)
          lack[resource] -= sizes[other * resourceCount + resource];
      } else if (frozenUntil[piece] < iteration && weights[piece] < limit && other !== kind) {
        free[freeCount++] = piece;
      }
    }
    this.evictedCount = count;
    let isShort = false;
    for (let resource = 0; resource < resourceCount; resource++) isShort ||= lack[resource] > 0;
    if (!isShort) return cost;
    let least = limit - cost;
    for (let a = 0; a < freeCount; a++) {
      const one = free[a];
      if (weights[one] >= least) continue;
      const at = kindOf[one] * resourceCount;
      let resource = 0;
      while (resource < resourceCount && sizes[at + resource] >= lack[resource]) resource++;
      if (resource === resourceCount) {
        least = weights[one];
        evicted[count] = one;
        this.evictedCount = count + 1;
        continue;
      }
      for (let b = 0; b < a; b++) {
        const two = free[b];
        if (weights[one] + weights[two] >= least) continue;
        const to = kindOf[two] * resourceCount;
        for (resource = 0; resource < resourceCount && sizes[at + resource] + sizes[to + resource] >= lack[resource]; )
          resource++;
        if (resource < resourceCount) continue;
        least = weights[one] + weights[two];
        evicted[count] = one;
        evicted[count + 1] = two;
        this.evictedCount = count + 2;
      }
    }
    return this.evictedCount > count ? cost + least : Infinity;
  }
}
