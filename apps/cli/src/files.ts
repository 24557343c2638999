import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { access, constants, open, realpath, rename, rm, stat } from "node:fs/promises";
import { basename, dirname, join, resolve } from "node:path";
import { getSystemErrorMap } from "node:util";
import { FILE_LIMIT } from "@leastcore/formats";
import { InputError } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";

export function refusal(action: string, path: string, error: unknown): InputError {
  if (error instanceof InputError) return error;
  const { errno = 0, message } = error as NodeJS.ErrnoException;
  return new InputError(
    "unreadable-file",
    `cannot ${action} ${path}: ${getSystemErrorMap().get(errno)?.[1] ?? message}`,
  );
}

/** Does `work`, and names the file in any complaint about it. */
export async function about<T>(path: string, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw restated(error, { problem: `${path === "-" ? "standard input" : path}: ${error.problem}`, cause: error });
  }
}

function checkSize(path: string, size: number): void {
  if (size <= FILE_LIMIT) return;
  throw new InputError("limit-exceeded", `${path} is larger than the limit of ${FILE_LIMIT / 2 ** 20} MB`);
}

async function readStream(stream: AsyncIterable<Buffer>, name: string): Promise<Uint8Array> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    checkSize(name, size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The contents that the Python client has sent for a call, by name. They go before the disk. */
export const heldFiles = new Map<string, Uint8Array>();

/** A file's bytes; `-` is standard input. */
export async function readBytes(path: string): Promise<Uint8Array> {
  const held = heldFiles.get(path);
  if (held) return held;
  try {
    if (path === "-") return await readStream(process.stdin, "standard input");
    const file = await open(path);
    try {
      const stats = await file.stat();
      checkSize(path, stats.size);
      return await (stats.isFile() ? file.readFile() : readStream(file.createReadStream(), path));
    } finally {
      await file.close();
    }
  } catch (error) {
    throw refusal("read", path, error);
  }
}

export const statOf = (path: string) => stat(path, { bigint: true }).catch(() => undefined);

/** Refuses an output that could not be written or would replace an input. */
export async function checkOutput(
  path: string,
  inputs: readonly (string | undefined)[],
  flag = "--out",
): Promise<void> {
  const existing = await statOf(path);
  if (existing?.isDirectory()) throw new InputError("invalid-option", `${flag} is ${path}, which is a folder`);
  for (const input of inputs) {
    const read = input === undefined ? undefined : await statOf(input === "-" ? "/dev/stdin" : input);
    const isSameName = input !== undefined && resolve(input) === resolve(path);
    if (isSameName || (existing && read?.ino === existing.ino && read.dev === existing.dev)) {
      throw new InputError("invalid-option", `${flag} is ${path}, which is also the input; choose another name`);
    }
  }
  await access(existing ? path : `${dirname(path)}/`, constants.W_OK).catch((error) => {
    throw refusal("write", path, error);
  });
}

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Until the returned function is called, a signal that ends the process removes this file first. */
function removedOnSignal(path: string): () => void {
  const remove = () => rmSync(path, { force: true });
  const onSignal = (signal: NodeJS.Signals) => {
    // With another listener, the signal would not have ended the process.
    if (process.listenerCount(signal) > 1) return;
    remove();
    release();
    process.kill(process.pid, signal);
  };
  const release = () => {
    for (const signal of ENDING_SIGNALS) process.off(signal, onSignal);
    process.off("exit", remove);
  };
  for (const signal of ENDING_SIGNALS) process.on(signal, onSignal);
  process.on("exit", remove);
  return release;
}

/** Replaces a file in one step, so that a failure leaves the old one whole. A link and the file's mode are kept. */
export async function writeAtomically(path: string, contents: string | Uint8Array): Promise<void> {
  const target = await realpath(path).catch(() => path);
  const draft = join(dirname(target), `.${basename(target).slice(0, 40)}.${randomUUID()}`);
  const release = removedOnSignal(draft);
  try {
    const existing = await statOf(target);
    // Made at once, so that no signal can fall between its removal and its making.
    writeFileSync(draft, "", { flag: "wx" });
    const file = await open(draft, "r+");
    try {
      if (existing) await file.chmod(Number(existing.mode) & 0o777);
      await file.writeFile(contents);
      await file.sync();
    } finally {
      await file.close();
    }
    await rename(draft, target);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => {});
    throw refusal("write", path, error);
  } finally {
    release();
  }
}
