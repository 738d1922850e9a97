import { html } from "@bp/io/internal";
import { byId, render, renderWarnings } from "../ui/dom.ts";
import { clearError, showError } from "../ui/errors.ts";
import { ExamplePicker, type Opened } from "../ui/example-picker.ts";
import { FileReaderForm } from "../ui/file-reader.ts";
import { formatNames, parseNames } from "../ui/name-list.ts";
import { type Arrivals, COVERING_EXAMPLES, COVERING_READER, toArrivals } from "./problems.ts";
import { Stepper } from "./stepper.ts";

/** Joins the form of a covering problem and the stepper. */
export class CoverPage {
  private readonly form = byId<HTMLFormElement>("cover-form");
  private readonly stepper = new Stepper();
  private readonly examples = new ExamplePicker(byId("cover-examples"), COVERING_EXAMPLES, (opened) => {
    this.reader.close();
    this.open(opened);
  });
  readonly reader: FileReaderForm<Arrivals> = new FileReaderForm(byId("cover-reader"), COVERING_READER, (opened) => {
    this.examples.press();
    this.open(opened);
  });

  constructor() {
    this.form.addEventListener("change", () => this.applyForm());
    this.form.addEventListener("submit", (event) => event.preventDefault());
  }

  private open({ title, story, problem, warnings }: Opened<Arrivals>): void {
    const { binSize, minClasses, sequence } = problem;
    byId("cover-title").textContent = title;
    byId("cover-story").textContent = story;
    renderWarnings(byId("cover-warnings"), warnings);
    render(
      byId("cover-fields"),
      html`<label>Items in a bin, at least<input name="binSize" inputmode="numeric" value="${String(binSize)}"></label>
        <label>Classes in a bin, at least<input name="minClasses" inputmode="numeric" value="${String(minClasses)}"></label>
        <label class="wide">The class of each item, in order of arrival<textarea name="sequence" rows="3">${formatNames(sequence)}</textarea></label>`,
    );
    this.applyForm();
  }

  private applyForm(): void {
    const entries = new FormData(this.form);
    const [binSize, minClasses, classes] = ["binSize", "minClasses", "sequence"].map((name) =>
      String(entries.get(name)).trim(),
    );
    clearError(this.form);
    try {
      this.stepper.show(toArrivals({ binSize, minClasses, sequence: parseNames(classes) }));
      byId("stepper").hidden = false;
    } catch (error) {
      byId("stepper").hidden = true;
      showError(this.form, error);
    }
  }
}
