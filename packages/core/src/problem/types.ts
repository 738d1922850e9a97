/** An exact decimal. A number means its shortest decimal; one with more digits must be a string. */
export type Amount = number | string;

/** One amount, or one per resource. */
export type Size = Amount | Readonly<Record<string, Amount>>;

/** Any text. A number is read as its text. */
export type Id = string | number;

export interface Item {
  readonly id: Id;
  /** A resource left out is 0. */
  readonly size: Size;
  /** Identical copies; default 1. */
  readonly count?: number;
  /** A bin takes one item or copy of a group, unless `groupLimits` says more. */
  readonly group?: Id;
}

export interface Problem {
  readonly version?: 1;
  /** Left out, bins have no size limit. */
  readonly capacity?: Size;
  readonly items: readonly Item[];
  /** The ids of a list are pairwise apart. An id named twice keeps its own copies apart. */
  readonly conflicts?: readonly (readonly Id[])[];
  /** All copies of the ids of a list share one bin. Overlapping lists merge. */
  readonly together?: readonly (readonly Id[])[];
  /** Per group, how many a bin may take. */
  readonly groupLimits?: Readonly<Record<string, number>>;
  /** How many items or copies a bin may take. */
  readonly maxItems?: number;
  /** Use this many bins and minimise the largest load. */
  readonly fixedBins?: number;
}
