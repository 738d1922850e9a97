import type { Budget } from "@bp/core";
import { areApart, type Random, type Task } from "@bp/core/internal";
import { type Assignment, NO_PIECE } from "./assignment.ts";
import { IndexSet } from "./index-set.ts";

const P = (name: string, value: number) => Number(process.env[name] ?? value);
const BREACH_COST = P("BR", 0.1);
const FLAT_COST = P("FL", 0.0);
const MOST_MOVERS = P("MM", 6);
const WEIGHT_STEP = P("WS", 1);
const DECAY_AT = P("DA", 10);
const TABU = P("TB", 3);
const PLATEAU = P("PL", 1);
const STEPS_PER_TURN = 50_000;

export class OverloadSearch {
  private readonly violated: IndexSet;
  private readonly weights: Float64Array;
  private readonly overloads: Float64Array;
  private readonly shares: Float64Array;
  private readonly frozenUntil: Float64Array;
  private readonly movers: Int32Array;
  private totalWeight: number;
  private iteration = 0;
  private bestChange = 0;
  private ties = 0;
  private bestPiece = 0;
  private bestBin = 0;
  private bestPartner = 0;

  constructor(
    private readonly assignment: Assignment,
    private readonly random: Random,
  ) {
    const { binCount, pieceCount, dense } = assignment;
    this.violated = new IndexSet(binCount);
    this.weights = new Float64Array(binCount).fill(1);
    this.totalWeight = binCount;
    this.overloads = new Float64Array(binCount);
    this.shares = dense.capacity.map((capacity) => 1 / capacity);
    this.frozenUntil = new Float64Array(pieceCount);
    this.movers = new Int32Array(pieceCount);
    for (let bin = 0; bin < binCount; bin++) this.refresh(bin);
    for (let piece = 0; piece < pieceCount; piece++) if (assignment.binOf[piece] < 0) this.insert(piece);
  }

  *run(budget: Budget): Task<Int32Array> {
    while (this.violated.size > 0) {
      let steps = 0;
      while (steps < STEPS_PER_TURN && this.violated.size > 0) steps += this.iterate();
      budget.spend(steps);
      yield;
    }
    return this.assignment.binOf;
  }

  private insert(piece: number): void {
    const { assignment } = this;
    this.bestChange = Infinity;
    for (let bin = 0; bin < assignment.binCount; bin++) {
      this.consider(this.change(bin, assignment.kindOf[piece], -1), piece, bin, NO_PIECE);
    }
    assignment.add(piece, this.bestBin);
    this.refresh(this.bestBin);
  }

  private overloadAfter(bin: number, entering: number, leaving: number): number {
    const { rooms, dense } = this.assignment;
    const { resourceCount, sizes } = dense;
    let overload = 0;
    for (let resource = 0; resource < resourceCount; resource++) {
      let room = rooms[bin * resourceCount + resource];
      if (entering >= 0) room -= sizes[entering * resourceCount + resource];
      if (leaving >= 0) room += sizes[leaving * resourceCount + resource];
      if (room < 0) overload += FLAT_COST - room * this.shares[resource];
    }
    return overload;
  }

  private change(bin: number, entering: number, leaving: number): number {
    const { assignment } = this;
    const { clashes, dense } = assignment;
    const row = bin * dense.kindCount;
    let breaches = assignment.quotaChange(bin, entering, leaving);
    if (entering >= 0) breaches += clashes[row + entering];
    if (leaving >= 0) breaches -= clashes[row + leaving] - Number(areApart(dense, leaving, leaving));
    if (entering >= 0 && leaving >= 0) breaches -= Number(areApart(dense, entering, leaving));
    return (
      this.weights[bin] * (this.overloadAfter(bin, entering, leaving) - this.overloads[bin] + BREACH_COST * breaches)
    );
  }

  private consider(change: number, piece: number, bin: number, partner: number): void {
    if (change > this.bestChange + 1e-13) return;
    if (change < this.bestChange - 1e-13) this.ties = 0;
    if (++this.ties > 1 && this.random.below(this.ties) > 0) return;
    this.bestChange = change;
    this.bestPiece = piece;
    this.bestBin = bin;
    this.bestPartner = partner;
  }

  private iterate(): number {
    const { assignment, random, violated, movers, frozenUntil, weights } = this;
    const { binOf, kindOf, first, next, pieceCount, binCount, dense } = assignment;
    const source = violated.members[random.below(violated.size)];
    const iteration = ++this.iteration;
    let moverCount = 0;
    for (let piece = first[source]; piece >= 0; piece = next[piece]) {
      if (frozenUntil[piece] < iteration && this.change(source, -1, kindOf[piece]) < 0) movers[moverCount++] = piece;
    }
    for (; moverCount > MOST_MOVERS; moverCount--) movers[random.below(moverCount)] = movers[moverCount - 1];

    this.bestChange = PLATEAU ? 0 : -1e-12;
    this.ties = 0;
    for (let at = 0; at < moverCount; at++) {
      const piece = movers[at];
      const kind = kindOf[piece];
      const relief = this.change(source, -1, kind);
      for (let bin = 0; bin < binCount; bin++) {
        if (bin !== source) this.consider(relief + this.change(bin, kind, -1), piece, bin, NO_PIECE);
      }
      for (let partner = 0; partner < pieceCount; partner++) {
        const bin = binOf[partner];
        const other = kindOf[partner];
        if (bin === source || other === kind || frozenUntil[partner] >= iteration) continue;
        const here = this.change(source, other, kind);
        if (here > this.bestChange && !violated.has(bin)) continue;
        this.consider(here + this.change(bin, kind, other), piece, bin, partner);
      }
    }
    if (this.ties > 0) this.apply(source);
    if ((this.ties === 0 || this.bestChange > -1e-13) && violated.has(source)) {
      weights[source] += WEIGHT_STEP;
      this.totalWeight += WEIGHT_STEP;
      if (this.totalWeight > DECAY_AT * binCount) {
        this.totalWeight = 0;
        for (let bin = 0; bin < binCount; bin++) this.totalWeight += weights[bin] = (weights[bin] + 1) / 2;
      }
    }
    return 20 + moverCount * (pieceCount + binCount) * (0.5 + dense.resourceCount / 2);
  }

  private apply(source: number): void {
    const { assignment, bestPiece, bestBin, bestPartner, random, iteration } = this;
    assignment.move(bestPiece, bestBin);
    this.frozenUntil[bestPiece] = iteration + random.below(TABU + 1);
    if (bestPartner !== NO_PIECE) {
      assignment.move(bestPartner, source);
      this.frozenUntil[bestPartner] = iteration + random.below(TABU + 1);
    }
    this.refresh(source);
    this.refresh(bestBin);
  }

  private refresh(bin: number): void {
    this.overloads[bin] = this.overloadAfter(bin, -1, -1);
    this.violated.toggle(bin, this.overloads[bin] > 0 || this.assignment.breaches[bin] > 0);
  }
}
