import { readFileSync } from "node:fs";
import { join } from "node:path";
import { publint } from "publint";
import { formatMessage } from "publint/utils";
import { root } from "../../scripts/workspace.mjs";
import { readJson, run } from "../support.ts";

/** Packs a folder of the workspace as publishing would, and gives the tarball's path. */
export async function pack(folder, destination) {
  const tarball = join(destination, `${folder.replace("/", "-")}.tgz`);
  await run(join(root, folder), "pnpm", "pack", "--out", tarball);
  return tarball;
}

/** What publint finds, short of suggestions. */
export async function lint(path) {
  const tarball = new Uint8Array(readFileSync(path)).buffer;
  const { messages, pkg } = await publint({ pack: { tarball }, level: "warning" });
  return messages.map((message) => formatMessage(message, pkg));
}

/** Runs a script in plain Node. `seen` has "thread" if a worker answered, and "wasm" if WebAssembly was loaded. */
export async function watch(folder, ...args) {
  const output = await run(folder, process.execPath, "--require", join(root, "checks/tarballs/watch.cjs"), ...args);
  return { output, seen: readJson(folder, "seen.json") };
}
