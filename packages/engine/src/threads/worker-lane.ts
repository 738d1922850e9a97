import type { Job, Lane } from "./lane.ts";

/** A thread that runs one lane after another. */
export interface LaneWorker {
  start(job: Job): Lane;
  close(): void;
}

// Outside Node all lanes share the calling thread. worker-lane.node.ts takes this file's place there.

export function coreCount(): number {
  return 1;
}

export function spawnWorker(): LaneWorker | undefined {
  return undefined;
}
