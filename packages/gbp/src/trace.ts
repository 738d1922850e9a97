export type StageName =
  | "linear-shifting"
  | "shift-and-swap"
  | "medium-items"
  | "recursive-enum"
  | "eviction"
  | "partition"
  | "greedy-pack"
  | "discards";

export type StageTrace = {
  readonly name: StageName;
  /** How many items the stage dealt with. */
  readonly items: number;
  /** How many of them it set aside. For the last stage, those that found no room in the bins in use. */
  readonly discards: number;
  /** The bins it may add to the guess. Those that stay empty are dropped at the end. */
  readonly extraBins: number;
};

/** Where a guess's slot patterns come from. */
export type PatternSource = "program" | "witness";

/** One pass through all stages. */
export type RunTrace = {
  readonly epsilon: number;
  /** The guess of the optimum. */
  readonly guess: number;
  /** Items of at least εᵏ of a bin are large, those below εᵏ⁺¹ small, and the rest medium. */
  readonly k: number;
  /** Whether guess > 3/εᵏ⁺², so that groups were classified and shifted with the paper's own parameters. */
  readonly isAsymptotic: boolean;
  readonly largeGroups: number;
  readonly sizeClasses: number;
  readonly patternsFrom: PatternSource;
  readonly swaps: number;
  readonly types: number;
  /** Items that the partition LP's vertex splits between types: at most 2·types². */
  readonly fractionalItems: number;
  readonly stages: readonly StageTrace[];
  /** The guess plus every stage's extra bins. */
  readonly account: number;
  /** The bins of the scheme's own packing: at most `account`. */
  readonly schemeBins: number;
};

/** A guess that was tried, with its bins or why it was rejected. */
export type Attempt = Pick<RunTrace, "epsilon" | "guess" | "patternsFrom"> &
  ({ readonly bins: number } | { readonly rejected: string });

/** The fields of `RunTrace` describe the best run, and are absent if none was completed. */
export type AptasTrace = Partial<RunTrace> & {
  /** Whether the packing returned is BalancedColoring's, because no run of the scheme was as good. */
  readonly fellBack: boolean;
  readonly balancedColoringBins: number;
  readonly attempts: readonly Attempt[];
};
