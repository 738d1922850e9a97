/** A button that starts a job, and reads "Stop" while that runs. */
export class RunButton {
  private readonly label: string;
  private running: AbortController | undefined;

  constructor(
    private readonly button: HTMLElement,
    start: () => Promise<void>,
  ) {
    this.label = button.textContent;
    button.addEventListener("click", () => (this.running ? this.stop() : start()));
  }

  /** Runs a job in place of any earlier one. */
  async during(job: (signal: AbortSignal) => Promise<void>): Promise<void> {
    this.stop();
    const running = new AbortController();
    this.running = running;
    this.button.textContent = "Stop";
    try {
      await job(running.signal);
    } finally {
      if (this.running === running) {
        this.running = undefined;
        this.button.textContent = this.label;
      }
    }
  }

  stop(): void {
    this.running?.abort();
  }
}
