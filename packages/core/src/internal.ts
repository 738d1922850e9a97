// What the other @bp packages share. It is no public interface and may change in any release.
export { nextTurn, STEPS_PER_WORK } from "./support/budget.ts";
export { findSorted, flattenLists, indices, type Lists, listAt, listCount, positionsByKey } from "./support/lists.ts";
export { Random } from "./support/random.ts";
export { decreasingOrder } from "./support/sorting.ts";
export { counted, didYouMean, listed, quote, withCommas } from "./support/wording.ts";
