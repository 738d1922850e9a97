import { InputError } from "@bp/core";
import { counted } from "@bp/core/internal";
import { defineFamily, type Generated } from "../family.ts";
import { integer } from "../parameters.ts";

export const sparse = defineFamily({
  description: "uniform sizes with a given number of random conflict pairs",
  parameters: { items: integer("how many items", 1000, 1, 2_000_000) },
  build({ items }, random): Generated {
    if (items < 1) throw new InputError("items", counted(items, "item"));
    return {
      problem: {
        version: 1,
        capacity: 150,
        items: Array.from({ length: items }, (_, id) => ({ id: String(id), size: 20 + random.below(81) })),
      },
    };
  },
});
