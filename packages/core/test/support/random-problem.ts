/** A small problem with a random mix of every rule. Sizes are whole numbers, which `inTenths` turns into decimals. */
export function randomProblem(random, { mostCopies = 9, hasFixedBins = false } = {}) {
  const chance = (odds) => random.fraction() < odds;
  const draws = (length, draw) => Array.from({ length }, (_, at) => draw(at));
  const names = chance(0.3) ? ["cpu", "memory", "disk"].slice(0, 2 + random.below(2)) : undefined;
  const sizeOf = (draw) => (names ? Object.fromEntries(names.map((name) => [name, draw()])) : draw());
  const whole = 6 + random.below(chance(0.5) ? 20 : 5000);
  const [least, spread] = [
    [0, 1],
    [0.2, 0.35],
    [0, 0.3],
    [0.1, 0.6],
  ][random.below(4)];
  const groupOdds = chance(0.5) ? 0.7 : 0;

  const items = [];
  for (let copies = 0, total = mostCopies - random.below(3); copies < total; ) {
    const count = Math.min(total - copies, chance(0.7) ? 1 : random.below(4));
    const drawn = sizeOf(() => Math.floor(whole * (least + spread * random.fraction())));
    const size = items.length > 0 && chance(0.2) ? items.at(-1).size : drawn;
    items.push({ id: `i${items.length}`, size, count, ...(chance(groupOdds) && { group: `g${random.below(3)}` }) });
    copies += count;
  }
  const list = (length) => draws(length, () => items[random.below(items.length)].id);
  const groups = [...new Set(items.flatMap(({ group }) => group ?? []))];
  return {
    ...((names || chance(0.85)) && { capacity: sizeOf(() => whole + random.below(3)) }),
    items,
    conflicts: draws(chance(0.3) ? 0 : random.below(2 * items.length), () =>
      list(chance(0.9) ? 2 : 3 + random.below(6)),
    ),
    together: draws(chance(0.75) ? 0 : 1 + random.below(2), () => list(1 + random.below(2))),
    groupLimits: Object.fromEntries(groups.filter(() => chance(0.4)).map((group) => [group, 2 + random.below(2)])),
    ...(chance(0.25) && { maxItems: 2 + random.below(3) }),
    ...(hasFixedBins && { fixedBins: 2 + random.below(4) }),
  };
}

/** The same problem with a tenth of every amount, which doubles cannot add exactly. */
export function inTenths(problem) {
  const tenth = (size) =>
    typeof size === "object"
      ? Object.fromEntries(Object.entries(size).map(([name, part]) => [name, part / 10]))
      : size / 10;
  const items = problem.items.map((item) => ({ ...item, size: tenth(item.size) }));
  return { ...problem, items, ...(problem.capacity && { capacity: tenth(problem.capacity) }) };
}

/** The same problem with its items, lists and their ids in another order. */
export function shuffled(problem, random) {
  const lists = (all = []) => random.shuffle(all.map((list) => random.shuffle([...list])));
  return {
    ...problem,
    items: random.shuffle([...problem.items]),
    conflicts: lists(problem.conflicts),
    together: lists(problem.together),
  };
}
