import { InputError, type Problem } from "@bp/core";
import { type ValidProblem, validateProblem } from "@bp/core/internal";
import { formatJson } from "@bp/io";
import { html } from "@bp/io/internal";
import { byId, render } from "../ui/dom.ts";
import { clearError, showError } from "../ui/errors.ts";
import { download } from "../ui/files.ts";
import { type Draft, groupsOf, toDraft, toProblem } from "./draft.ts";
import { PagedRows } from "./paged-rows.ts";
import { ofResource, sectionsOf } from "./sections.ts";

/** A problem that passed validation, in both forms. */
export interface Checked {
  readonly problem: Problem;
  readonly valid: ValidProblem;
}

type SectionName = keyof ReturnType<typeof sectionsOf>;

/** The form in which a problem's bins, items and rules are changed. */
export class Editor {
  private readonly form = byId<HTMLFormElement>("editor");
  private readonly binFields = byId("bin-fields");
  private readonly sections: Record<SectionName, PagedRows>;
  private draft: Draft = toDraft({ items: [] });

  constructor({ onChange, onSubmit }: { onChange(): void; onSubmit(): void }) {
    const section = (name: SectionName) => new PagedRows(byId(name), onChange);
    this.sections = {
      items: new PagedRows(byId("items"), () => {
        for (const name of ["conflicts", "together", "groupLimits"] as const) this.sections[name].refresh();
        onChange();
      }),
      conflicts: section("conflicts"),
      together: section("together"),
      groupLimits: section("groupLimits"),
    };
    this.binFields.addEventListener("change", () => this.readBinFields());
    this.form.addEventListener("input", onChange);
    this.form.addEventListener("submit", (event) => {
      event.preventDefault();
      onSubmit();
    });
    byId("save-problem").addEventListener("click", () => {
      const checked = this.check();
      if (checked) download("problem.json", formatJson(checked.problem));
    });
  }

  show(problem: Problem): void {
    clearError(this.form);
    this.draft = toDraft(problem);
    this.drawBinFields();
    for (const [name, rows] of Object.entries(sectionsOf(this.draft))) this.sections[name as SectionName].show(rows);
  }

  /** The problem as it stands, or nothing once its first fault is shown. */
  check(): Checked | undefined {
    clearError(this.form);
    const problem = toProblem(this.draft);
    try {
      return { problem, valid: validateProblem(problem) };
    } catch (error) {
      if (error instanceof InputError) this.turnToPlace(error.place);
      showError(this.form, error);
      return undefined;
    }
  }

  private turnToPlace(place: string): void {
    const [, name, row] = /^(items|conflicts|together)\[(\d+)\]/.exec(place) ?? [];
    if (name !== undefined) this.sections[name as SectionName].turnTo(Number(row));
    const group = groupsOf(this.draft).findIndex((known) => place === `groupLimits.${known}`);
    if (group >= 0) this.sections.groupLimits.turnTo(group);
  }

  private drawBinFields(): void {
    const { resources, capacities, fixedBins, maxItems } = this.draft;
    const field = (name: string, label: string, value: string, hint: string) =>
      html`<label>${label}<input name="${name}" value="${value}" placeholder="${hint}" inputmode="decimal" autocomplete="off"></label>`;
    const capacityFields = resources.map((name, at) =>
      field(
        ofResource("capacity", name),
        name === undefined ? "Capacity of a bin" : `Capacity: ${name}`,
        capacities[at],
        // One of several capacities cannot be left out alone.
        resources.length > 1 ? "" : "no limit",
      ),
    );
    render(
      this.binFields,
      html`<div class="fields">
          ${capacityFields}
          ${field("fixedBins", "Number of bins", fixedBins, "the fewest")}
          ${field("maxItems", "Most items in a bin", maxItems, "no limit")}
        </div>
        <p class="quiet">With a number of bins, the load is spread evenly.</p>`,
    );
  }

  private readBinFields(): void {
    const { draft } = this;
    const texts = Array.from(this.binFields.querySelectorAll("input"), ({ value }) => value);
    [draft.fixedBins, draft.maxItems] = texts.splice(draft.resources.length);
    draft.capacities.splice(0, texts.length, ...texts);
  }
}
