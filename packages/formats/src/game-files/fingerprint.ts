import type { ClusterJob } from "@leastcore/cluster";
import type { Column, Family, FileItem, Game } from "@leastcore/games";
import { fieldOf } from "@leastcore/games";
import { fieldsBehind } from "@leastcore/games/internal";
import type { GameFile } from "../core/game-file.js";
import { keepNamesAsJson } from "../core/json-list.js";
import type { FirstKind } from "./first-kinds.js";
import { FIRST_KINDS } from "./first-kinds.js";

/** The native hash goes through another thread, which takes longer than hashing so few bytes here. */
const SHORT_BYTES = 1024;

async function sha256(data: string | Float64Array): Promise<string> {
  const bytes =
    typeof data === "string"
      ? new TextEncoder().encode(data)
      : new Uint8Array(data.buffer as ArrayBuffer, data.byteOffset, data.byteLength);
  // Browsers keep the native hash from pages that are served without TLS.
  const native = bytes.length <= SHORT_BYTES ? undefined : globalThis.crypto?.subtle?.digest("SHA-256", bytes);
  const digest = native ? new Uint8Array(await native) : (await import("@noble/hashes/sha2.js")).sha256(bytes);
  return Array.from(digest, (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** The native hash copies its input, so a table goes in by this many values at a time. */
const VALUES_A_PIECE = 2 ** 18;

async function tableHash(table: Float64Array): Promise<string> {
  const pieces = new Array<string>(Math.ceil(table.length / VALUES_A_PIECE));
  let next = 0;
  const work = async () => {
    for (let k = next++; k < pieces.length; k = next++)
      pieces[k] = await sha256(table.subarray(k * VALUES_A_PIECE, (k + 1) * VALUES_A_PIECE));
  };
  // The native hash runs on other threads.
  await Promise.all([work(), work(), work()]);
  return pieces.join();
}

const isNumeric = ({ type }: Column) => type === "amount" || type === "number" || type === "time";

/** One field of all items, with defaults filled in and names as text, so that spelling does not change the hash. */
function columnOf(items: readonly FileItem[], field: string, column: Column): string | Float64Array {
  const values = fieldOf(items, field);
  if (isNumeric(column)) {
    const fallback = column.default ?? -Infinity;
    const amounts = new Float64Array(items.length);
    if (fallback !== 0) amounts.fill(fallback, values.length);
    for (let k = 0; k < values.length; k++) {
      const value = values[k] ?? fallback;
      amounts[k] = (typeof value === "number" ? value : Number(value)) + 0;
    }
    return amounts;
  }
  if (values.every((value) => value == null)) return "";
  return JSON.stringify(values.map((value) => (typeof value === "number" ? String(value) : value)));
}

/** The fields that a file makes use of, by name: a family can then gain others, and keep its fingerprints. */
function usedFields({ settings = {}, items }: Family, file: GameFile): FirstKind {
  const rows = items ? (file[items.list] as FileItem[]) : [];
  const isUsed = ([field, column]: [string, Column]) =>
    rows.some((row) => (row[field] ?? column.default) !== column.default);
  return {
    settings: Object.keys(settings)
      .filter((field) => file[field] !== undefined)
      .sort(),
    columns: Object.entries(items?.columns ?? {})
      .filter(isUsed)
      .map(([field]) => field)
      .sort(),
  };
}

/** A hash of a game as it was read. Saved results hold it, so it must stay the same from release to release. */
export async function fingerprintOf(game: Game, family: Family, file: GameFile): Promise<string> {
  const first = FIRST_KINDS.get(family.kind);
  const { settings, columns } = first ?? usedFields(family, file);
  const named = JSON.stringify([game.kind, game.sense, game.players]);
  const parts = [sha256(named)];
  keepNamesAsJson(game.players, named.slice(JSON.stringify([game.kind, game.sense]).length, -1));
  if (first && game.table) parts.push(tableHash(game.table));
  else parts.push(sha256(JSON.stringify(settings.map((field) => file[field]))));
  const { items } = family;
  const rows = items ? (file[items.list] as FileItem[]) : [];
  // Without owners, the names are the players.
  const hashed = columns.filter(
    (field) => field !== "name" || (fieldsBehind(rows) ? fieldOf(rows, "owner")[0] : rows[0]?.owner) != null,
  );
  if (items) parts.push(...hashed.map((field) => sha256(columnOf(rows, field, items.columns[field]))));
  if (!first) parts.push(sha256(JSON.stringify([settings, hashed])));
  return `sha256:${await sha256((await Promise.all(parts)).join())}`;
}

/** The hash of a game whose players were then put into groups. */
export async function groupedFingerprint(
  fingerprint: string | undefined,
  players: readonly string[],
  groupOf: Int32Array,
): Promise<string> {
  return `sha256:${await sha256(JSON.stringify([fingerprint, players, Array.from(groupOf)]))}`;
}

/** A hash of each job's times, width and owner. Saved bills hold it, so it must stay the same too. */
export async function logFingerprint(jobs: readonly ClusterJob[]): Promise<string> {
  const owners = new Map<unknown, number>();
  const numbers = new Float64Array(5 * jobs.length);
  for (let k = 0; k < jobs.length; k++) {
    const { release = 0, duration, processors = 1, wait = -1, owner } = jobs[k] ?? {};
    numbers[5 * k] = release;
    numbers[5 * k + 1] = duration;
    numbers[5 * k + 2] = processors;
    numbers[5 * k + 3] = wait;
    numbers[5 * k + 4] = owners.get(owner) ?? owners.set(owner, owners.size).size - 1;
  }
  return `sha256:${await sha256(JSON.stringify([await tableHash(numbers), [...owners.keys()].map(String)]))}`;
}
