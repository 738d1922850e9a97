import { b3dm } from "./conflicts/b3dm.ts";
import { duplication } from "./conflicts/duplication.ts";
import {
  bipartite,
  chordal,
  cluster,
  cograph,
  comparability,
  edgeless,
  interval,
  multipartite,
  split,
  threshold,
} from "./conflicts/graph-classes.ts";
import { durations, sparse, triplets, uniform } from "./conflicts/workloads.ts";
import { greedyTrap } from "./groups/greedy-trap.ts";
import { plantedGroups } from "./groups/planted-groups.ts";
import { uniformGroups } from "./groups/uniform-groups.ts";

/** Every family by its name, in the order in which they are listed. */
export const FAMILIES = {
  uniform,
  triplets,
  sparse,
  durations,
  edgeless,
  cluster,
  bipartite,
  split,
  threshold,
  interval,
  chordal,
  multipartite,
  cograph,
  comparability,
  b3dm,
  duplication,
  "planted-groups": plantedGroups,
  "uniform-groups": uniformGroups,
  "greedy-trap": greedyTrap,
} as const;
