import { readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { libraryFolders, root } from "../../scripts/workspace.mjs";
import { copyRepository, readJson, run, scratchFolder, writeFiles } from "../support.ts";

const scratch = scratchFolder();
const FOLDERS = [...libraryFolders(), "apps/cli", "apps/demo", "bench", "checks"];

/** The folders whose version a command changes, given one changeset for a library. */
async function bumpedBy(command, library, bump) {
  const copy = join(scratch, `${library}-${bump}-${command[0]}`);
  await copyRepository(copy);
  symlinkSync(join(root, "node_modules"), join(copy, "node_modules"), "junction");
  for (const pending of readdirSync(join(copy, ".changeset")).filter((name) => name.endsWith(".md"))) {
    rmSync(join(copy, ".changeset", pending));
  }
  writeFiles(copy, { ".changeset/change.md": `---\n"@bp/${library}": ${bump}\n---\n\nA change.\n` });
  await run(copy, ...command);
  const versionIn = (base, folder) => readJson(base, folder, "package.json").version;
  return FOLDERS.filter((folder) => versionIn(copy, folder) !== versionIn(root, folder));
}

test("changeset version bumps one family alone", async () => {
  expect(await bumpedBy(["changeset", "version"], "ccbc", "minor")).toEqual(["packages/ccbc"]);
});

test("a breaking change also bumps what depends on it, and the CLI that bundles it", async () => {
  const bumped = await bumpedBy(["node", "scripts/version-packages.mjs"], "gbp", "major");
  expect(bumped).toEqual(["packages/engine", "packages/gbp", "apps/cli"]);
});
