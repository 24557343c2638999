import { open } from "node:fs/promises";
import { InputError, quote } from "@leastcore/runtime";
import { isValue } from "../evaluator.js";

/** The line that introduces a game. Several games can share a file, since each value names its own. */
export interface Heading {
  readonly cache: "leastcore";
  readonly format: 1;
  readonly game: string;
  readonly code: string;
  readonly data?: string;
  readonly sense: string;
  readonly players: readonly string[];
  /** Earlier games whose values count as this one's. */
  readonly keeps?: readonly string[];
}

/** Values that turned out to be in doubt. Earlier entries for them no longer count. */
export interface Withdrawal {
  readonly game: string;
  readonly withdrawn: readonly (readonly number[])[];
}

export interface Entry {
  readonly game: string;
  readonly members: readonly number[];
  /** A list, where a source gives many games. */
  readonly value: number;
}

const OPENING = '{"cache":"leastcore"';
const LARGEST_FILE = 2 ** 29;

function parsed(line: string): Partial<Heading & Entry & Withdrawal> | undefined {
  try {
    return JSON.parse(line) ?? undefined;
  } catch {
    return undefined;
  }
}

/** A file is only appended to if it starts as a cache does, or as much of that as a killed run had written. */
function checkOpening(start: string): void {
  const line = start.split("\n").find((text) => !OPENING.startsWith(text.trim()));
  if (line === undefined || line.trim().startsWith(OPENING)) return;
  throw new InputError("unreadable-file", "this is not a cache file, and is left as it is; choose another name");
}

/**
 * Opens a cache for appending, and passes its values to `take`. A line that is torn or damaged is passed over: it
 * cannot be misread, as only its last character makes it JSON.
 */
export async function openCacheFile(path: string, take: (entry: Entry | Withdrawal) => void) {
  const file = await open(path, "a+");
  try {
    const stats = await file.stat();
    if (!stats.isFile()) throw new InputError("unreadable-file", "a cache must be a plain file");
    if (stats.size > LARGEST_FILE)
      throw new InputError("limit-exceeded", `the cache is larger than the limit of ${LARGEST_FILE / 2 ** 20} MB`);
    const { buffer, bytesRead } = await file.read(Buffer.alloc(4096), 0, 4096, 0);
    checkOpening(buffer.toString("utf8", 0, bytesRead));
    const headings: Heading[] = [];
    for await (const line of file.readLines({ start: 0, autoClose: false })) {
      const record = parsed(line.trim());
      if (record?.cache === "leastcore" && record.format !== 1)
        throw new InputError(
          "unreadable-file",
          `the cache has format ${quote(record.format)}, and this version reads 1`,
        );
      if (typeof record?.game !== "string") continue;
      if (Array.isArray(record.players)) headings.push(record as Heading);
      else if (Array.isArray(record.members) && isValue(record.value)) take(record as Entry);
      else if (Array.isArray(record.withdrawn) && record.withdrawn.every(Array.isArray)) take(record as Withdrawal);
    }
    const last = await file.read(Buffer.alloc(1), 0, 1, Math.max(0, stats.size - 1));
    return { file, headings, isTorn: stats.size > 0 && last.buffer.toString() !== "\n" };
  } catch (error) {
    await file.close();
    throw error;
  }
}
