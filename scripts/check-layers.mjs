// Fails when a library's source imports against the layers, reaches into another package by path, or needs Node.
import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import ts from "typescript";
import { root, sourceFiles } from "./workspace.mjs";

const MAY_IMPORT = {
  core: [],
  graphs: ["core"],
  lp: ["core"],
  ccbc: ["core"],
  gbp: ["core", "graphs", "lp"],
  bpc: ["core", "graphs", "lp"],
  multipartite: ["core", "graphs"],
  engine: ["core", "graphs", "lp", "gbp", "bpc", "multipartite"],
  generators: ["core"],
  io: ["core"],
};

function faultOf(file, specifier) {
  const [, name] = file.split("/");
  if (specifier.startsWith(".")) {
    return posix.join(posix.dirname(file), specifier).startsWith(`packages/${name}/`)
      ? undefined
      : "leaves its package";
  }
  if (specifier.startsWith("node:"))
    return file.endsWith(".node.ts") ? undefined : "needs Node outside a .node.ts file";
  const [scope, target, subpath] = specifier.split("/");
  if (scope !== "@bp") return undefined;
  if (!MAY_IMPORT[name]?.includes(target)) return `is not a layer below @bp/${name}`;
  return name === "multipartite" && subpath === "internal" ? "is closed to outside contributors" : undefined;
}

for (const file of sourceFiles("packages").filter((path) => /^packages\/[^/]+\/src\/.*\.ts$/.test(path))) {
  for (const { fileName } of ts.preProcessFile(readFileSync(join(root, file), "utf8")).importedFiles) {
    const fault = faultOf(file, fileName);
    if (fault === undefined) continue;
    console.error(`${file}: the import of "${fileName}" ${fault}`);
    process.exitCode = 1;
  }
}
