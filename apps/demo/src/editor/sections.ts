// The parts of a draft as rows of fields. Each field is named by its place in the problem.
import { html, type Markup } from "@bp/io/internal";
import { formatNames, parseNames } from "../ui/name-list.ts";
import { addItem, type Draft, groupsOf, removeItem, renameItem } from "./draft.ts";
import type { Rows } from "./paged-rows.ts";

function textField(name: string, label: string, value: string | undefined, hint = ""): Markup {
  return html`<input name="${name}" aria-label="${label}" value="${value}" placeholder="${hint}" autocomplete="off">`;
}

function numberField(name: string, label: string, value: string): Markup {
  return html`<input class="narrow" inputmode="decimal" name="${name}" aria-label="${label}" value="${value}" autocomplete="off">`;
}

export const ofResource = (place: string, resource: string | undefined) =>
  resource === undefined ? place : `${place}.${resource}`;

function itemRows(draft: Draft): Rows {
  const { items, resources } = draft;
  const numbers = [...resources.map((name) => name ?? "Size"), "Copies"];
  return {
    title: "Items",
    help: "Items of one group are kept apart, up to its limit.",
    header: html`<div class="row head" aria-hidden="true"><span>Name</span>${numbers.map((name) => html`<span class="narrow">${name}</span>`)}<span>Group</span><span class="remove"></span></div>`,
    count: () => items.length,
    cells(row) {
      const { id, sizes, count, group } = items[row];
      const [place, ofItem] = [`items[${row}]`, `of item ${row + 1}`];
      return [
        textField(`${place}.id`, `Name ${ofItem}`, id),
        resources.map((name, at) =>
          numberField(ofResource(`${place}.size`, name), `${numbers[at]} ${ofItem}`, sizes[at]),
        ),
        numberField(`${place}.count`, `Copies ${ofItem}`, count),
        textField(`${place}.group`, `Group ${ofItem}`, group),
      ];
    },
    edit(row, column, text) {
      if (column === 0) renameItem(draft, row, text);
      else if (column <= resources.length) items[row].sizes[column - 1] = text;
      else if (column === resources.length + 1) items[row].count = text;
      else items[row].group = text.trim() || undefined;
    },
    adding: { label: "Add item", add: () => addItem(draft) },
    remove: (row) => removeItem(draft, row),
  };
}

function listRows(draft: Draft, field: "conflicts" | "together", title: string, help: string): Rows {
  return {
    title,
    help,
    count: () => draft[field].length,
    cells: (row) =>
      textField(`${field}[${row}]`, `${title}, list ${row + 1}`, formatNames(draft[field][row]), "name, name, …"),
    edit(row, _, text) {
      draft[field][row] = parseNames(text);
    },
    adding: { label: "Add list", add: () => draft[field].push([]) },
    remove: (row) => draft[field].splice(row, 1),
  };
}

function groupRows(draft: Draft): Rows {
  let groups: string[] = [];
  return {
    title: "Group limits",
    help: "How many items of a group one bin may take.",
    count() {
      groups = groupsOf(draft);
      return groups.length;
    },
    cells(row) {
      const group = groups[row];
      const limit = numberField(`groupLimits.${group}`, `Limit of group ${group}`, draft.groupLimits.get(group) ?? "1");
      return html`<span><bdi>${group}</bdi></span>${limit}`;
    },
    edit: (row, _, text) => draft.groupLimits.set(groups[row], text),
  };
}

/** By the field of the problem that each edits. */
export function sectionsOf(draft: Draft) {
  return {
    items: itemRows(draft),
    conflicts: listRows(draft, "conflicts", "Keep apart", "No two items of a list may share a bin."),
    together: listRows(draft, "together", "Keep together", "All items of a list must share one bin."),
    groupLimits: groupRows(draft),
  };
}
