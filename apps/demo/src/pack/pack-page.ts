import type { Problem } from "@bp/core";
import { html } from "@bp/io/internal";
import { type Checked, Editor } from "../editor/editor.ts";
import { solveInWorker } from "../engine/client.ts";
import type { SolveJob } from "../engine/messages.ts";
import { byId, renderWarnings } from "../ui/dom.ts";
import { describeError } from "../ui/errors.ts";
import { ExamplePicker, type Opened } from "../ui/example-picker.ts";
import { FileReaderForm } from "../ui/file-reader.ts";
import { RunButton } from "../ui/run-button.ts";
import { AnswerView } from "./answer-view.ts";
import { Comparison } from "./comparison.ts";
import { PACKING_EXAMPLES } from "./examples.ts";
import { PACKING_READER } from "./reading.ts";

const MILLISECONDS_PER_TICK = 100;

/** Joins the editor, the engine and the answer. */
export class PackPage {
  private readonly answer = new AnswerView();
  private readonly comparison = new Comparison();
  private readonly editor = new Editor({
    onChange: () => this.noteChange(),
    onSubmit: () => void this.pack({ isEdited: true }),
  });
  private readonly packButton = new RunButton(byId("run"), () => this.pack());
  private readonly compareButton = new RunButton(byId("compare"), () => this.compare());
  private readonly examples = new ExamplePicker(byId("pack-examples"), PACKING_EXAMPLES, (opened) => {
    this.reader.close();
    this.open(opened);
  });
  readonly reader: FileReaderForm<Problem> = new FileReaderForm(byId("pack-reader"), PACKING_READER, (opened) => {
    this.examples.press();
    this.open(opened);
  });
  /** What the answer is about. A run for anything else has been overtaken, and stays silent. */
  private current: Checked | undefined;

  private open({ title, story, problem, warnings }: Opened<Problem>): void {
    byId("problem-title").textContent = title;
    byId("problem-story").textContent = story;
    renderWarnings(byId("problem-warnings"), warnings);
    this.editor.show(problem);
    this.noteChange();
    void this.pack();
  }

  private noteChange(): void {
    byId("stale").hidden = false;
    this.compareButton.stop();
    this.comparison.clear();
  }

  private jobFor({ problem }: Checked): SolveJob {
    return { problem, timeLimit: Number(byId<HTMLSelectElement>("time-limit").value) };
  }

  private turnTo(checked: Checked): void {
    this.current = checked;
    byId("stale").hidden = true;
  }

  private async pack({ isEdited = false } = {}): Promise<void> {
    const checked = this.editor.check();
    if (!checked) return;
    this.compareButton.stop();
    this.turnTo(checked);
    const answer = () => (checked === this.current ? this.answer : undefined);
    this.answer.showMessage("Packing…", html`<span class="badge running">Searching…</span>`);
    if (isEdited) this.answer.scrollIntoView();
    const started = performance.now();
    const clock = setInterval(() => answer()?.showTime((performance.now() - started) / 1000), MILLISECONDS_PER_TICK);
    await this.packButton.during(async (signal) => {
      try {
        const last = await solveInWorker(this.jobFor(checked), signal, (best) =>
          answer()?.show(checked, best, "running"),
        );
        if (last) answer()?.show(checked, last, signal.aborted ? "stopped" : "ended");
        else answer()?.showMessage("Stopped", "There was no packing yet.");
      } catch (error) {
        answer()?.showMessage("No answer", undefined, html`<p class="error" role="alert">${describeError(error)}</p>`);
      } finally {
        clearInterval(clock);
      }
    });
  }

  private async compare(): Promise<void> {
    const checked = this.editor.check();
    if (!checked) return;
    this.packButton.stop();
    await this.compareButton.during((signal) =>
      this.comparison.run(this.jobFor(checked), signal, (snapshot) => {
        this.packButton.stop();
        this.turnTo(checked);
        this.answer.show(checked, snapshot, "ended");
        this.answer.scrollIntoView();
      }),
    );
  }
}
