import type { Amount, Item, Result, Size } from "@bp/core";
import type { ProblemSource } from "../read-problem.ts";
import { type Cell, type ItemDetails, idsOf } from "../source.ts";
import { exactAmount } from "../text/numbers.ts";

/** What a plan needs to know of the problem. */
export type PlanSource = Pick<ProblemSource, "problem" | "details">;

const PLAN_COLUMNS = ["bin", "id", "count"];

function amountCell(amount: Amount): Cell {
  return typeof amount === "number" ? amount : exactAmount(amount);
}

/** The resources of these sizes, or undefined when they are plain amounts. */
function resourcesIn(sizes: readonly (Size | undefined)[]): string[] | undefined {
  const names = new Set<string>();
  for (const size of sizes) if (typeof size === "object") for (const name of Object.keys(size)) names.add(name);
  return names.size > 0 ? [...names] : undefined;
}

function sizeCells(size: Size, resources: readonly string[] | undefined): Cell[] {
  if (typeof size !== "object") return (resources ?? [""]).map(() => amountCell(size));
  return (resources ?? [""]).map((name) => (Object.hasOwn(size, name) ? amountCell(size[name]) : 0));
}

function detailsOfItems(items: readonly Item[]): ItemDetails {
  const resources = resourcesIn(items.map(({ size }) => size));
  const hasGroups = items.some(({ group }) => group !== undefined);
  return {
    names: [...(resources ?? ["size"]), ...(hasGroups ? ["group"] : [])],
    cellsOf(index) {
      const cells = sizeCells(items[index].size, resources);
      if (hasGroups) cells.push(String(items[index].group ?? ""));
      return cells;
    },
  };
}

/** Per id, how often a bin holds it, in the bin's order. */
export function tally(ids: readonly string[]): Map<string, number> {
  const counts = new Map<string, number>();
  for (const id of ids) counts.set(id, (counts.get(id) ?? 0) + 1);
  return counts;
}

/** A header, then one row per item and bin. Bins count from 1. */
export function* planRows({ bins }: Result, source: PlanSource): Generator<Cell[]> {
  const { names, cellsOf } = source.details ?? detailsOfItems(source.problem.items);
  yield [...PLAN_COLUMNS, ...names.map((name) => (PLAN_COLUMNS.includes(name.toLowerCase()) ? `input ${name}` : name))];
  const indexOf = new Map<string, number>();
  for (const id of idsOf(source.problem)) indexOf.set(id, indexOf.size);
  for (const [bin, { items }] of bins.entries()) {
    for (const [id, count] of tally(items)) yield [bin + 1, id, count, ...cellsOf(indexOf.get(id) ?? -1)];
  }
}

/** A header, then per bin its number of items, its load and how full it is in percent. */
export function binRows({ bins }: Result, { problem: { capacity } }: PlanSource): Cell[][] {
  const resources = resourcesIn([capacity, ...bins.map(({ load }) => load)]);
  const limits = capacity === undefined ? [] : sizeCells(capacity, resources).map(Number);
  const fills = limits.map((_, at) => (resources ? `${resources[at]} fill %` : "fill %"));
  const rows = bins.map(({ items, load }, bin) => {
    const loads = sizeCells(load, resources);
    const percents = limits.map((limit, at) => Math.round((1000 * Number(loads[at])) / limit) / 10);
    return [bin + 1, items.length, ...loads, ...percents];
  });
  return [["bin", "items", ...(resources ?? ["load"]), ...fills], ...rows];
}
