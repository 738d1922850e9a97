import type { Item } from "@bp/core";
import { defineFamily, type Generated } from "../family.ts";
import { integer } from "../parameters.ts";

export const uniformGroups = defineFamily({
  description: "sizes uniform in 2-50% of a bin, in groups of one cardinality",
  parameters: {
    items: integer("how many items", 1000, 1, 2_000_000),
    groupSize: integer("items in each group; the last may have fewer", 5, 1, 2_000_000),
    capacity: integer("the capacity of a bin", 10_000, 50, 1e12),
  },
  build({ items: itemCount, groupSize, capacity }, random): Generated {
    const smallest = Math.ceil(capacity / 50);
    const sizeCount = Math.floor(capacity / 2) - smallest + 1;
    const items: Item[] = [];
    let group = "";
    for (let item = 0; item < itemCount; item++) {
      if (item % groupSize === 0) group = `g${item / groupSize}`;
      items.push({ id: String(item), size: smallest + random.below(sizeCount), group });
    }
    return { problem: { version: 1, capacity, items } };
  },
});
