import { type Item, LIMITS } from "@bp/core";
import type { Reading } from "../source.ts";
import { FieldScanner } from "./field-scanner.ts";

/** BPPLIB's format: `n`, `capacity`, then per line a size, or for cutting stock `size count`. */
export function readBpplib(name: string, text: string): Reading {
  const scanner = new FieldScanner(name, text);
  scanner.seekField();
  const count = scanner.announced("items", LIMITS.items);
  scanner.seekField();
  const capacityLine = scanner.line;
  const capacity = scanner.amount("the capacity");
  scanner.endLine("the capacity alone");

  const items: Item[] = [];
  let hasCounts = false;
  const lines = scanner.itemLines(count, (index) => {
    const id = String(index + 1);
    const size = scanner.amount("the size");
    if (index === 0) hasCounts = scanner.hasField();
    items.push(hasCounts ? { id, size, count: scanner.whole("the count") } : { id, size });
    scanner.endLine(hasCounts ? "a size and a count" : "a size alone, like the first item's");
  });

  return {
    problem: { capacity, items },
    placeOf({ field, index }) {
      if (field === "capacity") return scanner.placeOf(capacityLine);
      return index === undefined ? name : scanner.placeOf(lines[index]);
    },
  };
}
