import { InputError } from "@bp/core";

/** The JSON documents of bp, each with the fields that give it away. */
const DOCUMENTS = [
  { kind: "packing problem", fields: ["items"], use: "Give it to bp pack, or as the first file to bp check" },
  {
    kind: "covering problem",
    fields: ["counts", "sequence"],
    use: "Give it to bp cover, or as the first file to bp check",
  },
  { kind: "result", fields: ["bins", "allocation"], use: "Give it to bp check, after its problem" },
] as const;

/** Says what a file is when it was given in the place of another, which an unknown field would not. */
export function refuseOtherDocument(name: string, document: object, wanted: (typeof DOCUMENTS)[number]["kind"]): void {
  const isListed = (field: string) => typeof Reflect.get(document, field) === "object";
  const found = DOCUMENTS.filter(({ fields }) => fields.some(isListed));
  if (found.length === 0 || found.some(({ kind }) => kind === wanted)) return;
  throw new InputError(name, `this is a ${found[0].kind}, not a ${wanted}`, found[0].use);
}
