// Slow and plain: search over all bins, and the paper's online algorithms word for word.
import fc from "fast-check";

export const isCovered = (items, { binSize, minClasses }) =>
  items.length >= binSize && new Set(items).size >= minClasses;

export const forAll = (arbitrary, test, numRuns = 300) => fc.assert(fc.property(arbitrary, test), { seed: 6, numRuns });

export const named = (counts) => Object.fromEntries(counts.map((count, index) => [`c${index}`, count]));

/** Every way to take at most `counts` items. */
function selections(counts) {
  if (counts.length === 0) return [[]];
  const rests = selections(counts.slice(1));
  return Array.from({ length: counts[0] + 1 }, (_, taken) => rests.map((rest) => [taken, ...rest])).flat();
}

const known = new Map();

export function exhaustiveOptimum(counts, rule) {
  const key = `${rule.binSize} ${rule.minClasses} ${counts.filter(Boolean).sort()}`;
  if (!known.has(key)) {
    let best = 0;
    for (const bin of selections(counts)) {
      const items = bin.flatMap((taken, index) => new Array(taken).fill(index));
      if (!isCovered(items, rule)) continue;
      const left = counts.map((count, index) => count - bin[index]);
      best = Math.max(best, 1 + exhaustiveOptimum(left, rule));
    }
    known.set(key, best);
  }
  return known.get(key);
}

export function expandAllocation(allocation, binCount) {
  return Array.from({ length: binCount }, (_, bin) =>
    allocation.flatMap(({ class: name, each, start, extra }) => {
      const hasExtra = (bin - Number(start) + binCount) % binCount < Number(extra);
      return new Array(Number(each) + Number(hasExtra)).fill(name);
    }),
  );
}

function putInFirst(bins, name, accepts) {
  let bin = bins.findIndex(accepts);
  if (bin < 0) bin = bins.push([]) - 1;
  bins[bin].push(name);
  return bin;
}

const firstFit = (isUseful) => (rule) => {
  const bins = [];
  return (name) => putInFirst(bins, name, (items) => !isCovered(items, rule) && isUseful(items, name, rule));
};

const ff2 = firstFit((items, name, { binSize, minClasses }) => {
  const lacking = minClasses - new Set(items).size;
  return !items.includes(name) || lacking <= 0 || items.length < binSize - lacking;
});

function cns({ binSize, minClasses }) {
  if (binSize < 2 * minClasses) return ff2({ binSize, minClasses });
  const p = minClasses >= 36 ? Math.floor(Math.sqrt(minClasses) / 2) : 5;
  const seen = new Map();
  const [colorBins, sizeBins] = [[], []];
  return (name) => {
    const j = (seen.get(name) ?? 0) + 1;
    const i = [...seen.set(name, j).keys()].indexOf(name) + 1;
    return (i % p !== 0 && j % p !== 0) || (i % p === 0 && j % p !== 1)
      ? putInFirst(colorBins, name, (items) => new Set(items).size < minClasses && !items.includes(name))
      : putInFirst(sizeBins, name, (items) => items.length < binSize);
  };
}

/** Per algorithm: given a rule, a function from each arriving class to its bin. */
export const transcriptions = {
  "first-fit": firstFit(() => true),
  ff1: firstFit((items, name, { binSize }) => items.length < binSize || !items.includes(name)),
  ff2,
  cns,
};
