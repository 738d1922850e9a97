import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import { type Job, type Lane, LocalLane, type News } from "./lane.ts";
import type { LaneWorker } from "./worker-lane.ts";

/** A job replaces the worker's lane, without a reply. Each request to advance gets news back, in order. */
export type Request = { readonly job: Job } | { readonly news: News; readonly work: number };

export function coreCount(): number {
  return availableParallelism();
}

class ThreadWorker implements LaneWorker {
  private readonly worker: Worker;
  private readonly waiting: ((news: News | undefined) => void)[] = [];
  private isGone = false;

  constructor() {
    // The parent's flags, such as --input-type, may not suit a file.
    this.worker = new Worker(new URL("./worker.node.js", import.meta.url), { execArgv: [] });
    this.worker.on("message", (news: News) => this.waiting.shift()?.(news));
    this.worker.on("error", () => {
      this.isGone = true;
      for (const answer of this.waiting.splice(0)) answer(undefined);
    });
  }

  /** If the thread fails, as when a bundler left its file behind, the lane runs here instead, where any bug shows. */
  start(job: Job): Lane {
    this.worker.postMessage({ job } satisfies Request);
    let standIn: Lane | undefined;
    let turn: Promise<News> = Promise.resolve({});
    return {
      advance: async (news, work) => {
        const reply = this.isGone ? undefined : await this.ask({ news, work });
        if (reply) return reply;
        standIn ??= new LocalLane(job);
        const lane = standIn;
        turn = turn.then(() => lane.advance(news, work));
        return turn;
      },
      close: () => standIn?.close(),
    };
  }

  close(): void {
    this.worker.unref();
    void this.worker.terminate();
  }

  private ask(request: Request): Promise<News | undefined> {
    this.worker.postMessage(request);
    return new Promise((resolve) => this.waiting.push(resolve));
  }
}

export function spawnWorker(): LaneWorker | undefined {
  try {
    return new ThreadWorker();
  } catch {
    // Node's permission model may forbid threads, and a CommonJS bundle has no URL to start one from.
    return undefined;
  }
}
