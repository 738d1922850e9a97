import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { type Browser, chromium } from "playwright-core";
import { build, preview } from "vite";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { chromiumPath, LAUNCH_OPTIONS } from "../../scripts/chromium.mjs";
import { libraryFolders } from "../../scripts/workspace.mjs";
import { run, scratchFolder, writeFiles } from "../support.ts";
import { lint, pack, watch } from "./tools.ts";

const NAMES = libraryFolders().map((folder) => basename(folder));
const MUST_USE = { engine: ["thread", "wasm"], lp: ["wasm"] };

const TSCONFIG = {
  compilerOptions: { strict: true, module: "nodenext", target: "es2022", types: [], skipDefaultLibCheck: true },
  include: ["*/sample.*ts"],
};

/** A page that tries the sample itself and in a worker. */
const SITE = {
  "index.html": '<link rel="icon" href="data:,"><script type="module" src="page.js"></script>',
  "worker.js":
    'import { works } from "./sample.mts"; works().then(postMessage, (error) => postMessage(String(error)));',
  "page.js": `import { works } from "./sample.mts";
    const worker = new Worker(new URL("./worker.js", import.meta.url), { type: "module" });
    const inWorker = new Promise((resolve, reject) => Object.assign(worker, { onmessage: resolve, onerror: reject }));
    globalThis.outcome = Promise.all([works(), inWorker.then(({ data }) => data)]);`,
};

const scratch = scratchFolder();
const tarballs = {};
let browser: Browser | undefined;

/** A project that depends on one library. Nothing is hoisted, so each package sees only what it declares. */
async function createProject(name) {
  const overrides = Object.fromEntries(NAMES.map((other) => [`@bp/${other}`, `file:${tarballs[other]}`]));
  const sample = readFileSync(new URL(`samples/${name}.ts`, import.meta.url));
  writeFiles(join(scratch, name), {
    "package.json": { private: true, dependencies: { [`@bp/${name}`]: overrides[`@bp/${name}`] }, pnpm: { overrides } },
    "sample.mts": sample,
    "sample.cts": sample,
    "main.mjs": 'import { works } from "./sample.mjs"; console.log(await works());',
    "main.cjs": 'require("./sample.cjs").works().then(console.log);',
    ...SITE,
  });
  await run(join(scratch, name), "pnpm", "install", "--prefer-offline", "--config.hoist=false");
}

beforeAll(async () => {
  for (const name of NAMES) tarballs[name] = await pack(`packages/${name}`, scratch);
  for (const name of NAMES) await createProject(name);
  // Checks the samples and the packages' declarations, and leaves sample.mjs and sample.cjs.
  writeFiles(scratch, { "tsconfig.json": TSCONFIG });
  await run(scratch, "tsc");
  if (chromiumPath) browser = await chromium.launch(LAUNCH_OPTIONS);
});
afterAll(() => browser?.close());

describe.each(NAMES)("@bp/%s", (name) => {
  const project = join(scratch, name);

  test("passes publint", async () => {
    expect(await lint(tarballs[name])).toEqual([]);
  });

  test.each(["main.mjs", "main.cjs"])("works from strict TypeScript, through %s", async (script) => {
    const { output, seen } = await watch(project, script);
    expect(output.trim()).toBe("true");
    expect(seen).toEqual(expect.arrayContaining(MUST_USE[name] ?? []));
  });

  test("works from a Vite build without configuration, in a page and in a worker", async ({ skip }) => {
    const config = { root: project, configFile: false, logLevel: "error" } as const;
    await build(config);
    if (!browser) return skip("built, but there is no browser to run it");
    const server = await preview({ ...config, preview: { host: "127.0.0.1", port: 0 } });
    const page = await browser.newPage();
    onTestFinished(() => page.close().then(() => server.close()));
    const requests = [];
    page.on("request", (request) => requests.push(request.url()));
    await page.goto(server.resolvedUrls.local[0]);
    expect(await page.evaluate("outcome")).toEqual([true, true]);
    if (name in MUST_USE) expect(requests.filter((url) => url.endsWith(".wasm"))).toHaveLength(2);
  });
});

const installedWith = (name) =>
  readdirSync(join(scratch, name, "node_modules/.pnpm")).filter((entry) => entry.includes("@"));

test.each(["core", "graphs", "ccbc"])("@bp/%s brings no LP solver, nor anything but @bp/core", (name) => {
  const isOwn = (entry) => entry.startsWith("@bp+core@") || entry.startsWith(`@bp+${name}@`);
  expect(installedWith(name).filter((entry) => !isOwn(entry))).toEqual([]);
  expect(installedWith("engine").join()).toContain("highs@");
});

test("@bp/core exports the schema of a problem", async () => {
  const code = 'require("@bp/core/problem.schema.json").required';
  expect(await run(join(scratch, "core"), process.execPath, "--print", code)).toContain("items");
});
