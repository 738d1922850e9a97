// `changeset version`, and then a patch release of the CLI if a library moved without it. The CLI bundles the libraries
// as devDependencies, for which Changesets releases nothing, so its users would never get their fixes.
import { execSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { libraryFolders, root } from "./workspace.mjs";

const CLI = "apps/cli";

function releaseOf(folder) {
  const { name, version } = JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8"));
  return `${name}@${version}`;
}

const applyChangesets = () => execSync("changeset version", { cwd: root, stdio: "inherit" });

const before = new Set([CLI, ...libraryFolders()].map(releaseOf));
applyChangesets();
const bundled = libraryFolders()
  .map(releaseOf)
  .filter((release) => !before.has(release));
if (bundled.length > 0 && before.has(releaseOf(CLI))) {
  writeFileSync(join(root, ".changeset/bundle.md"), `---\n"@bp/cli": patch\n---\n\nBundle ${bundled.join(", ")}.\n`);
  applyChangesets();
}
