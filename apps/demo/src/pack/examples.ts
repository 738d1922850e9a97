import type { Problem } from "@bp/core";
import { type Generated, generate } from "@bp/generators";
import { type InputFile, type ReadOptions, readProblem } from "@bp/io";
import cutting from "../../../../examples/cutting.csv?raw";
import examClashes from "../../../../examples/exam-clashes.csv?raw";
import exams from "../../../../examples/exams.csv?raw";
import replicas from "../../../../examples/replicas.json?raw";
import seating from "../../../../examples/seating.json?raw";
import testShards from "../../../../examples/test-shards.csv?raw";
import type { Example } from "../ui/example-picker.ts";

const asFile = (text: string): InputFile => ({ name: "example", bytes: new TextEncoder().encode(text) });
const read = async (text: string, options?: ReadOptions) => (await readProblem(asFile(text), options)).problem;

/** The generators' ids are bare numbers, which in a bar would look like sizes. */
function named({ problem }: Generated): Problem {
  return {
    ...problem,
    items: problem.items.map((item) => ({ ...item, id: `#${item.id}` })),
    conflicts: problem.conflicts?.map((list) => list.map((id) => `#${id}`)),
  };
}

export const PACKING_EXAMPLES: readonly Example<Problem>[] = [
  {
    title: "Servers",
    story:
      "Each bin is a server with 8 CPUs and 32 GB of memory. Copies of a service must run on different servers, and the backup must stay away from the database.",
    load: () => read(replicas),
  },
  {
    title: "Exams",
    story: "Each bin is a period in a hall with 300 seats. Exams that one student sits must be in different periods.",
    load: () => read(exams, { capacity: 300, conflicts: asFile(examClashes) }),
  },
  {
    title: "Wedding tables",
    story: "Each bin is one of four tables for eight. Some parties sit together, and some had better not.",
    load: () => read(seating),
  },
  {
    title: "Test runners",
    story:
      "Each bin is one of four machines that run tests, and sizes are seconds. All should be done as soon as possible.",
    load: () => read(testShards, { fixedBins: 4 }),
  },
  {
    title: "Cutting boards",
    story: "Each bin is a board of 2,440 mm, to be sawn into the parts of a bookcase.",
    load: () => read(cutting, { capacity: 2440 }),
  },
  {
    title: "Two camps",
    story:
      "Items come from two camps, and some from different camps conflict. Many published algorithms apply here: try Compare.",
    load: () => named(generate("bipartite", { items: 60, perBin: 3 })),
  },
  {
    title: "A hard puzzle",
    story:
      "Of all pairs of these 300 items, nine in ten conflict. Watch the bins used fall towards the proved minimum, and stop at will.",
    load: () => named(generate("uniform", { items: 300, graph: "arbitrary", density: 0.9, minSize: 5, maxSize: 50 })),
  },
  {
    title: "5,000 bins",
    story: "5,000 full bins were cut into 20,000 items and shuffled. Items of one colour must stay apart.",
    load: () => named(generate("planted-groups", { bins: 5000, itemsPerBin: 4, fullGroups: 0, groupSize: 2500 })),
  },
];
