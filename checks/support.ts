import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "vitest";
import { root, sourceFiles } from "../scripts/workspace.mjs";

/** Without what npm, pnpm and Vitest tell their children, which would lead a program back into the workspace. */
const CLEAN_ENV = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) =>
      !/^(NODE_PATH|NODE_ENV|INIT_CWD|npm_(package|lifecycle)_.*|npm_config_(user_agent|local_prefix|package|call|yes))$/.test(
        name,
      ),
  ),
);

/** Resolves with standard output, and rejects with all output unless the program ends with 0. */
export function run(cwd, program, ...args): Promise<string> {
  return new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env: CLEAN_ENV, maxBuffer: 1 << 26 }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    );
  });
}

/** A folder outside the workspace, for the tests of one file. */
export function scratchFolder() {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "bp-check-")));
  afterAll(() => rmSync(folder, { recursive: true }));
  return folder;
}

/** What is neither text nor bytes is written as JSON. */
export function writeFiles(folder, files) {
  for (const [name, content] of Object.entries(files)) {
    const isData = typeof content === "string" || Buffer.isBuffer(content);
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), isData ? content : JSON.stringify(content));
  }
}

export const readJson = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** Makes a repository whose one commit is the working tree, as a fresh clone would have it. */
export async function copyRepository(folder) {
  writeFiles(folder, Object.fromEntries(sourceFiles(".").map((file) => [file, readFileSync(join(root, file))])));
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid", "-c", "commit.gpgsign=false"];
  await run(folder, "git", "init", "--initial-branch=main");
  await run(folder, "git", "add", "--all");
  await run(folder, "git", ...identity, "commit", "--message=Copy");
}
