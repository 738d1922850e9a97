import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { root, sourceFiles } from "../../scripts/workspace.mjs";
import { run, scratchFolder, writeFiles } from "../support.ts";

const scratch = scratchFolder();
symlinkSync(join(root, "checks/node_modules"), join(scratch, "node_modules"), "junction");
writeFiles(scratch, { "package.json": { type: "module" } });

const pages = sourceFiles(".")
  .filter((file) => /^\.\/docs\/.*\.md$|\/README\.md$/.test(file))
  .map((file) => {
    const blocks = readFileSync(join(root, file), "utf8").matchAll(/^```js\r?\n(.*?)^```/gms);
    return { page: file.slice(2), blocks: Array.from(blocks, ([, code]) => code) };
  })
  .filter(({ blocks }) => blocks.length > 0);

test("there are examples to run", () => {
  expect(pages.length).toBeGreaterThan(10);
});

// A page's first block is its index.js, which later ones may import. They use the built packages, in plain Node.
test.concurrent.each(pages)("the examples of $page run", async ({ page, blocks }) => {
  const folder = join(scratch, page);
  for (const [at, code] of blocks.entries()) {
    const name = at === 0 ? "index.js" : `block-${at + 1}.js`;
    writeFiles(folder, { [name]: code });
    await expect(run(root, process.execPath, join(folder, name))).resolves.toBeTypeOf("string");
  }
});
