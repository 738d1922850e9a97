import { decreasingOrder } from "@bp/core/internal";
import type { Instance } from "../instance.ts";

/** The instance without its empty classes, the largest first. Ties go by name, so the order of input never shows. */
export function rankClasses(instance: Instance): Instance {
  const { classes, counts } = instance;
  const least = counts.reduce((low, count) => (count > 0n && count < low ? count : low), instance.total);
  // Doubles sort in linear time, and these keep huge but close counts apart. The exact sort only has ties left to mend.
  const estimates = counts.map((count) => (count > 0n ? Number(count - least) : 0));
  const order = Array.from(decreasingOrder(estimates)).filter((index) => estimates[index] > 0 || counts[index] > 0n);
  order.sort((a, b) => {
    if (estimates[a] !== estimates[b]) return estimates[a] > estimates[b] ? -1 : 1;
    if (counts[a] !== counts[b]) return counts[a] > counts[b] ? -1 : 1;
    return classes[a] < classes[b] ? -1 : 1;
  });
  return { ...instance, classes: order.map((index) => classes[index]), counts: order.map((index) => counts[index]) };
}
