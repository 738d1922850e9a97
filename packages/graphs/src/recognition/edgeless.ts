import type { Graph } from "@bp/core";
import { type Recognition, refutedBy } from "./types.ts";

export function recognizeEdgeless({ offsets, neighbors }: Graph): Recognition<"edgeless"> {
  if (neighbors.length === 0) return { isMember: true };
  const end = neighbors[0];
  return refutedBy("edge", [neighbors[offsets[end]], end]);
}
