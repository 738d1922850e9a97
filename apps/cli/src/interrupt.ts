import { EXIT, showStatus } from "./terminal/messages.ts";

/** Launchers such as npx pass on a Ctrl-C that the terminal has already delivered. */
const ECHO_MILLISECONDS = 300;

/** From now on Ctrl-C, or a polite kill, aborts the signal in place of the process. A second one ends it. */
export function abortOnInterrupt(): AbortSignal {
  const controller = new AbortController();
  let abortedAt = Infinity;
  function interrupt(): void {
    if (performance.now() - abortedAt > ECHO_MILLISECONDS) {
      showStatus("");
      process.exit(EXIT.interrupted);
    }
    abortedAt = Math.min(abortedAt, performance.now());
    controller.abort();
  }
  process.on("SIGINT", interrupt).on("SIGTERM", interrupt);
  return controller.signal;
}
