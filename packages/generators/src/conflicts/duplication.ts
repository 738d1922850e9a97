import { defineFamily } from "../family.ts";
import { integer } from "../parameters.ts";
import { ConflictLists } from "./conflict-lists.ts";
import { capacityParameter, plantRandomCuts, withPlantedOptimum } from "./planting.ts";

/**
 * Copies of one instance with optimum 2, each in conflict with all the others. The optimum is the sum over the copies,
 * so an algorithm that needs a third bin for one needs 3/2 of the optimum however many there are.
 *
 * Source: Doron-Arad and Shachnai, "Approximating Bin Packing with Conflict Graphs via Maximization Techniques", §0.G.
 */
export const duplication = defineFamily({
  description: "copies of one two-bin instance that never mix",
  parameters: {
    copies: integer("how many copies", 10, 1, 1000),
    perBin: integer("how many items in a planted bin", 4, 1, 1000),
    capacity: capacityParameter(1000),
  },
  build({ copies, perBin, capacity }, random) {
    const items = 2 * perBin;
    const original = plantRandomCuts({ items, perBin, capacity }, random);
    const parts = Array.from({ length: copies }, (_, copy) => original.sizes.map((_size, item) => copy * items + item));
    const conflicts = new ConflictLists();
    parts.forEach((part, copy) => {
      for (let other = 0; other < copy; other++) conflicts.addAllPairs(parts[other], part);
    });
    const sizes = parts.flatMap(() => original.sizes);
    const bins = parts.flatMap((part) => original.bins.map((bin) => bin.map((item) => part[item])));
    return withPlantedOptimum({ capacity, sizes, bins }, conflicts);
  },
});
