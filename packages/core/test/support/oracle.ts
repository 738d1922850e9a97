// Exhaustive answers for problems with whole sizes, straight from the rules and sharing no code with the product.

const amountsOf = (size) => (typeof size === "object" ? Object.values(size) : [size]);

export function copiesOf(problem) {
  return problem.items.flatMap((item) => Array.from({ length: item.count ?? 1 }, () => item));
}

function loadOf(bin, resource) {
  return bin.reduce((sum, { size }) => sum + amountsOf(size)[resource], 0);
}

function mergedTogether({ together = [] }) {
  return together.reduce((sets, list) => {
    const touching = sets.filter((set) => list.some((id) => set.includes(id)));
    return [...sets.filter((set) => !touching.includes(set)), [...list, ...touching.flat()]];
  }, []);
}

/** Whether these copies may make up one bin. */
export function isValidBin(problem, bin) {
  const { capacity, conflicts = [], groupLimits = {}, maxItems = Infinity } = problem;
  const held = (id) => bin.filter((item) => item.id === id).length;
  const within = (ids, copies) => copies.filter(({ id }) => ids.includes(id)).length;
  const clashes = (list) =>
    list.some((a, i) => list.some((b, j) => i < j && (a === b ? held(a) > 1 : held(a) && held(b))));
  const isCrowded = ({ group }) =>
    group && bin.filter((item) => item.group === group).length > (groupLimits[group] ?? 1);
  return (
    bin.length <= maxItems &&
    (capacity === undefined || amountsOf(capacity).every((most, resource) => loadOf(bin, resource) <= most)) &&
    !conflicts.some(clashes) &&
    !bin.some(isCrowded) &&
    mergedTogether(problem).every((ids) => [0, within(ids, copiesOf(problem))].includes(within(ids, bin)))
  );
}

/** Per subset of the copies, its bin, or undefined if it is no valid one. */
export function validBins(problem) {
  const copies = copiesOf(problem);
  return Array.from({ length: 2 ** copies.length }, (_, set) => {
    const bin = copies.filter((_, at) => set & (1 << at));
    return isValidBin(problem, bin) ? bin : undefined;
  });
}

/** Infinity when there is no packing. */
export function fewestBins(problem) {
  const bins = validBins(problem);
  const fewest = bins.map((_, set) => (set === 0 ? 0 : Infinity));
  for (let set = 1; set < bins.length; set++) {
    for (let part = set; part > 0; part = (part - 1) & set)
      if (bins[part]) fewest[set] = Math.min(fewest[set], 1 + fewest[set ^ part]);
  }
  return fewest.at(-1);
}

/** The least largest load over the fixed bins, as a share where there are several resources. Infinity when they do not suffice. */
export function lowestPeak(problem) {
  const wholes = typeof problem.capacity === "object" ? amountsOf(problem.capacity) : [1];
  const peaks = validBins(problem).map((bin) =>
    bin ? Math.max(...wholes.map((whole, at) => loadOf(bin, at) / whole)) : Infinity,
  );
  let lowest = peaks;
  for (let used = 1; used < problem.fixedBins; used++) {
    const before = lowest;
    lowest = before.map((without, set) => {
      let best = without;
      for (let part = set; part > 0; part = (part - 1) & set)
        best = Math.min(best, Math.max(peaks[part], before[set ^ part]));
      return best;
    });
  }
  return lowest.at(-1);
}
