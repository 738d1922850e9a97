/** Input beyond these is refused before anything is allocated for it. */
export const LIMITS = Object.freeze({
  /** Items, and also their copies, in one problem. */
  items: 10_000_000,
  /** Ids over all conflict lists, and over all together lists. */
  listEntries: 50_000_000,
  resources: 256,
  /** Items times resources. */
  amounts: 50_000_000,
  fixedBins: 10_000_000,
  /** Digits of an amount on either side of the decimal point. */
  digits: 100,
});
