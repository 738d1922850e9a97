import { spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../../..", import.meta.url));

const BUNDLE = fileURLToPath(new URL("../dist/bp.js", import.meta.url));

/** A temporary folder with these files, for one test. What is not text is written as JSON. */
export function folderWith(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), "bp-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));
  }
  return folder;
}

/** Runs the built program with the words of `line`. `onStart` gets its process, whose input `null` leaves open. */
export function bp(line, { cwd = ROOT, input = "", env = {}, nodeFlags = [], onStart = (_child) => {} } = {}) {
  const args = [...nodeFlags, BUNDLE, ...line.split(" ").filter(Boolean)];
  const child = spawn(process.execPath, args, { cwd, env: { ...process.env, ...env }, timeout: 50_000 });
  const run = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) {
    child[name].setEncoding("utf8").on("data", (text) => {
      run[name] += text;
    });
  }
  child.stdin.on("error", () => {});
  if (input !== null) child.stdin.end(typeof input === "string" ? input : JSON.stringify(input));
  onStart(child);
  return new Promise((resolve) => child.on("close", (status) => resolve({ ...run, status })));
}
