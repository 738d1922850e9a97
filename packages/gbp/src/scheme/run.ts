import type { Budget } from "@bp/core";
import { better, type Instance, NONE, type Packing } from "../instance.ts";
import type { PatternSource, RunTrace, StageTrace } from "../trace.ts";
import { Bins } from "./bins.ts";
import { classify } from "./classification.ts";
import { packDiscards } from "./discards.ts";
import { patternsFromProgram } from "./pattern-program.ts";
import { freeSpace, patternsFromWitness } from "./patterns.ts";
import { checkpoint, STEPS_PER_ITEM } from "./rejection.ts";
import { type Shifted, shiftLargeGroups, shiftSmallGroups } from "./shifting.ts";
import { completeGreedily, packSmallItems } from "./small-items.ts";
import { fillSlots, swapping } from "./swapping.ts";

export interface Guess {
  /** 1/ε. */
  readonly inverse: number;
  /** Its number of bins is the guess of OPT. */
  readonly witness: Packing;
  readonly patternsFrom: PatternSource;
}

export interface Run extends Packing {
  readonly trace: RunTrace;
}

function shiftingTrace(name: StageTrace["name"], { classes, discards }: Shifted, unswapped = 0): StageTrace {
  const items = classes.reduce((sum, { items }) => sum + items.length, discards.length);
  return { name, items, discards: discards.length + unswapped, extraBins: 0 };
}

/**
 * Takes one guess through all stages. A stage discards an item by leaving it without a bin, and the last stage packs
 * all such items. Throws a `Rejection` if the guess fails or the budget runs out.
 */
export async function runScheme(
  instance: Instance,
  { inverse, witness, patternsFrom }: Guess,
  budget: Budget,
): Promise<Run> {
  const guess = witness.binCount;
  const stageSteps = STEPS_PER_ITEM * instance.sizes.length;
  const classification = classify(instance, inverse, guess);
  const { k, isAsymptotic, largeGroups, mediumOfSmallGroups: medium, small } = classification;
  const ofLargeGroups = shiftLargeGroups(instance, classification);
  const ofSmallGroups = shiftSmallGroups(instance, classification);
  const classes = [...ofLargeGroups.classes, ...ofSmallGroups.classes];
  await checkpoint(budget, stageSteps);

  const witnessed = patternsFromWitness(classes, witness);
  const isWitnessed = patternsFrom === "witness";
  const patterns = isWitnessed ? witnessed : await patternsFromProgram(instance, classes, witnessed, budget);
  const bins = new Bins(instance, guess);
  fillSlots(bins, classes, patterns);
  await checkpoint(budget, stageSteps);
  const swapped = swapping(bins, classes, budget);
  await checkpoint(budget, stageSteps);

  const free = Float64Array.from(patterns, (pattern) => freeSpace(pattern, classes, instance.capacity));
  const homes = isWitnessed ? witness.binOf : completeGreedily(bins, free, small);
  const {
    types,
    fractionalItems,
    stages: smallStages,
  } = await packSmallItems(bins, free, small, homes, inverse, budget);
  await checkpoint(budget, stageSteps);

  const completed = packDiscards(instance, bins.binOf);
  // The bins added for small items are often nearly empty, so their items may do better among the discards.
  const withinGuess = bins.binOf.map((bin) => (bin < guess ? bin : NONE));
  const { binOf, binCount } = bins.count > guess ? better(completed, packDiscards(instance, withinGuess)) : completed;
  budget.spend(stageSteps);

  const stages: StageTrace[] = [
    shiftingTrace("linear-shifting", ofLargeGroups),
    shiftingTrace("shift-and-swap", ofSmallGroups, swapped.discards.length),
    { name: "medium-items", items: medium.length, discards: medium.length, extraBins: 0 },
    ...smallStages,
    completed.stage,
  ];
  const trace: RunTrace = {
    epsilon: 1 / inverse,
    guess,
    k,
    isAsymptotic,
    largeGroups: largeGroups.length,
    sizeClasses: classes.length,
    patternsFrom,
    swaps: swapped.swaps,
    types,
    fractionalItems,
    stages,
    account: stages.reduce((sum, { extraBins }) => sum + extraBins, guess),
    schemeBins: binCount,
  };
  return { binOf, binCount, trace };
}
