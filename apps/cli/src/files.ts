import {
  accessSync,
  closeSync,
  constants,
  createReadStream,
  fchmodSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { InputError } from "@bp/core";
import type { InputFile } from "@bp/io";
import { refuseHugeFile } from "@bp/io/internal";
import { note } from "./terminal/messages.ts";

/** Output in pieces, so that a large one is never whole in memory. */
export type Chunks = Iterable<string | Uint8Array>;

const SYSTEM_ERRORS: Record<string, readonly [cause: string, cure: string]> = {
  ENOENT: ["there is no such file or folder", "Check the path"],
  ENOTDIR: ["a part of the path is not a folder", "Check the path"],
  EISDIR: ["this is a folder", "Name a file"],
  EACCES: ["permission is denied", "Change its permissions, or use another path"],
  EPERM: ["the file is protected or in use", "Close it in other programs, or use another path"],
  EBUSY: ["the file is in use", "Close it in other programs"],
  EROFS: ["the disk is read-only", "Use another path"],
  ENOSPC: ["the disk is full", "Free some space, or use another path"],
};

/** Turns the operating system's refusal into bad input at `place`, and passes other errors on. */
function explained(place: string, error: unknown): unknown {
  if (!(error instanceof Error && "syscall" in error && "code" in error)) return error;
  const [cause, cure] = SYSTEM_ERRORS[String(error.code)] ?? [error.message, "Check the path"];
  return new InputError(place, cause, cure);
}

async function readStream(name: string, stream: AsyncIterable<Buffer>): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    length += chunk.length;
    refuseHugeFile(name, length);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

let isStdinTaken = false;

/** Reads a file whole; "-" is standard input. */
export async function readInput(path: string): Promise<InputFile> {
  const name = path === "-" ? "standard input" : path;
  try {
    if (path === "-") {
      if (isStdinTaken) throw new InputError(name, "it can be read only once", 'Use "-" for one file only');
      isStdinTaken = true;
      if (process.stdin.isTTY) note("Reading from the terminal; Ctrl-D ends the input.");
      return { name, bytes: await readStream(name, process.stdin) };
    }
    const stats = statSync(path);
    refuseHugeFile(name, stats.size);
    return { name, bytes: stats.isFile() ? readFileSync(path) : await readStream(name, createReadStream(path)) };
  } catch (error) {
    throw explained(name, error);
  }
}

function statsOf(path: string): Stats | undefined {
  return statSync(path, { throwIfNoEntry: false });
}

function isSameFile(stats: Stats, path: string): boolean {
  const other = statsOf(path === "-" ? "/dev/stdin" : path);
  return other?.ino === stats.ino && other.dev === stats.dev;
}

/** Refuses, before any work is done, a path that cannot be written or that is one of the `inputs`. */
export function checkOutputPath(path: string, inputs: readonly (string | undefined)[] = []): void {
  const place = `--output ${path}`;
  try {
    const stats = statsOf(path);
    if (stats?.isDirectory()) throw new InputError(place, ...SYSTEM_ERRORS.EISDIR);
    if (stats && inputs.some((input) => input !== undefined && isSameFile(stats, input))) {
      throw new InputError(place, "this would overwrite an input file", "Choose another name");
    }
    if (stats) accessSync(path, constants.W_OK);
    if (stats?.isFile() !== false) accessSync(dirname(stats ? realpathSync(path) : path), constants.W_OK);
  } catch (error) {
    throw explained(place, error);
  }
}

function writeAndClose(descriptor: number, chunks: Chunks, finish?: () => void): void {
  try {
    for (const chunk of chunks) writeFileSync(descriptor, chunk);
    finish?.();
  } finally {
    closeSync(descriptor);
  }
}

/** Writes beside the file and then renames, keeping its permissions and any link to it. */
function replaceFile(path: string, stats: Stats | undefined, chunks: Chunks): void {
  const target = stats ? realpathSync(path) : path;
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${process.pid}-${Date.now()}.tmp`);
  const descriptor = openSync(draft, "wx", stats?.mode);
  try {
    writeAndClose(descriptor, chunks, () => {
      if (stats) fchmodSync(descriptor, stats.mode);
      fsyncSync(descriptor);
    });
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}

/** Replaces a file whole or not at all. A named pipe or a device is written in place. */
export function writeOutput(path: string, chunks: Chunks): void {
  try {
    const stats = statsOf(path);
    if (stats && !stats.isFile()) writeAndClose(openSync(path, "w"), chunks);
    else replaceFile(path, stats, chunks);
  } catch (error) {
    throw explained(`--output ${path}`, error);
  }
}

/** Writes to standard output at the reader's pace. False when the reader has left, as `head` does. */
export async function print(chunks: Chunks): Promise<boolean> {
  for (const chunk of chunks) {
    const error = await new Promise<NodeJS.ErrnoException | null | undefined>((resolve) => {
      process.stdout.write(chunk, resolve);
    });
    if (error?.code === "EPIPE" || error?.code === "ERR_STREAM_DESTROYED") return false;
    if (error) throw explained("standard output", error);
  }
  return true;
}

export function printLines(lines: readonly string[]): Promise<boolean> {
  return print([`${lines.join("\n")}\n`]);
}
