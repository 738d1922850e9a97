import type { Compiled } from "../instance/compile.ts";
import { divideUp } from "../problem/decimal.ts";
import { copiesPerGroup, type ValidProblem } from "../problem/validate.ts";
import type { Bound } from "./bound.ts";

/** Per resource, the bins that its exact total needs. A bin's load is a multiple of the sizes' common divisor. */
export function binsByVolume({ grids, capacities }: Compiled): number[] {
  return grids.map(({ total, step }, resource) => {
    const capacity = capacities[resource];
    return capacity === undefined || total === 0n ? 0 : Number(divideUp(total, capacity - (capacity % step)));
  });
}

export function volumeBound(compiled: Compiled): Bound {
  const { copyCount, maxItems } = compiled.problem;
  const bins = Math.max(Math.min(1, copyCount), Math.ceil(copyCount / maxItems), ...binsByVolume(compiled));
  return { bins, certificate: { kind: "volume" } };
}

/** The bins that the most demanding group needs. */
export function groupBound(problem: ValidProblem): Bound | undefined {
  const { groupNames, groupLimits } = problem;
  const copies = copiesPerGroup(problem);
  let most = 0;
  let group: string | undefined;
  for (let index = 0; index < copies.length; index++) {
    const bins = Math.ceil(copies[index] / groupLimits[index]);
    if (bins > most || (bins === most && group !== undefined && groupNames[index] < group))
      [most, group] = [bins, groupNames[index]];
  }
  return group === undefined ? undefined : { bins: most, certificate: { kind: "group", group } };
}
