import type { Amount, Bin } from "@bp/core";
import { toAmount, type ValidProblem } from "@bp/core/internal";

/** What one of a bin's bars measures. */
export interface Gauge {
  /** Empty when sizes are plain amounts. */
  readonly name: string;
  readonly capacity: Amount | undefined;
  /** What a full bar stands for: the capacity, or without one the largest load. */
  readonly scale: number;
  sizeOf(item: number): Amount;
  loadOf(bin: Bin): Amount;
}

/** One gauge per resource. When nothing has a size, as in graph colouring, one that counts items. */
export function gaugesOf({ resources, maxItems }: ValidProblem, bins: readonly Bin[]): Gauge[] {
  const scaled = (gauge: Omit<Gauge, "scale">): Gauge => {
    const full = gauge.capacity ?? bins.reduce((most, bin) => Math.max(most, Number(gauge.loadOf(bin))), 0);
    return { ...gauge, scale: Number(full) || 1 };
  };
  if (resources.every(({ sizes }) => sizes.every((size) => size === 0n))) {
    const capacity = maxItems < Infinity ? maxItems : undefined;
    return [scaled({ name: "items", capacity, sizeOf: () => 1, loadOf: ({ items }) => items.length })];
  }
  return resources.map(({ name = "", capacity, places, sizes }) =>
    scaled({
      name,
      capacity: capacity === undefined ? undefined : toAmount(capacity, places),
      sizeOf: (item) => toAmount(sizes[item], places),
      loadOf: ({ load }) => (typeof load === "object" ? load[name] : load),
    }),
  );
}
