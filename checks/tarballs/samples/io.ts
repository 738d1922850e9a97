import { readProblem, readResult, writeResult } from "@bp/io";

export async function works(): Promise<boolean> {
  const table = { name: "items.csv", bytes: new TextEncoder().encode("id,size\ncrate,4\n") };
  const source = await readProblem(table, { capacity: 10 });
  const bins = [{ items: ["crate"], load: 4 }];
  const result = { version: 1, status: "optimal", algorithm: "auto", binCount: 1, bins } as const;
  const workbook = new Blob([...(await writeResult("xlsx", result, source))] as BlobPart[]);
  const plan = await readResult(
    { name: "plan.xlsx", bytes: new Uint8Array(await workbook.arrayBuffer()) },
    source.problem,
  );
  const report = [...(await writeResult("html", result, source))].join("");
  return JSON.stringify(plan).includes("crate") && report.includes("crate");
}
