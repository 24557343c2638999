import { InputError, quote, Run } from "@leastcore/runtime";
import { badField, sideBySide, type Task } from "@leastcore/runtime/internal";
import { type Coalition, maskOf, membersOfMask } from "./coalition.js";
import type { Cursor, SetFunction, WorkOptions } from "./set-function.js";

/** How a table lists its coalitions: `lex` is 1, 2, 3, 12, 13, 23, 123; `binary` is 1, 2, 12, 3, 13, 23, 123. */
export type TableOrder = "lex" | "binary";

/** The most elements that a table in memory may have. */
export const TABLE_LIMIT = 26;

/** A set function that is listed in full. */
export interface TableFunction extends SetFunction {
  /** The 2^size values, indexed by {@link maskOf}. */
  readonly table: Float64Array;
  value(members: Coalition): number;
}

function checkSize(size: number): void {
  if (size <= TABLE_LIMIT) return;
  throw new InputError("limit-exceeded", `a table holds at most ${TABLE_LIMIT} players, and this needs ${size}`);
}

/** Calls `visit` with the mask of each non-empty coalition, by size and then lexicographically. */
function forEachLexMask(size: number, visit: (mask: number) => void): void {
  const extend = (mask: number, from: number, missing: number) => {
    if (missing === 1) for (let i = from; i < size; i++) visit(mask | (1 << i));
    else for (let i = from; i + missing <= size; i++) extend(mask | (1 << i), i + 1, missing - 1);
  };
  for (let count = 1; count <= size; count++) extend(0, 0, count);
}

function sizeOfList(length: number): number {
  const size = Math.floor(Math.log2(length + 1));
  if (length > 0 && (length === 2 ** size - 1 || length === 2 ** size)) return size;
  const nearest = [size, size + 1].map((n) => Math.max(n, 2)).map((n) => `${2 ** n - 1} for ${n} players`);
  const choices = [...new Set(nearest)].join(" or ");
  throw new InputError("invalid-game", `values has ${length} numbers, but a table needs 2^n - 1: ${choices}`);
}

function firstNotFinite(values: ArrayLike<number>): number {
  for (let k = 0; k < values.length; k++) if (!Number.isFinite(values[k])) return k;
  return -1;
}

/** A set function from 2^n - 1 listed values, or 2^n with a leading 0 for the empty set. The list is copied. */
export function tableFunction(values: ArrayLike<number>, order: TableOrder): TableFunction {
  if (order !== "lex" && order !== "binary") {
    const found = order === undefined ? "missing" : quote(order);
    const choices = '"lex" (1, 2, 3, 12, 13, 23, 123) or "binary" (1, 2, 12, 3, 13, 23, 123)';
    throw new InputError("invalid-game", `order is ${found}, but a table must say ${choices}`);
  }
  const size = sizeOfList(values?.length ?? 0);
  checkSize(size);
  const odd = firstNotFinite(values);
  if (odd >= 0) throw badField(`values[${odd}]`, `is ${quote(values[odd])}, but must be a finite number`);
  const skipped = values.length - (2 ** size - 1);
  if (skipped === 1 && values[0] !== 0) {
    const cause = `a list of ${values.length} starts with the empty coalition, which is worth 0`;
    throw new InputError("invalid-game", `values[0] is ${values[0]}, but ${cause}`, {
      option: "baseline",
      remedy: "--baseline takes that from every value",
    });
  }
  const table = new Float64Array(2 ** size);
  let next = skipped;
  if (order === "binary") table.set(values, 1 - skipped);
  else {
    forEachLexMask(size, (mask) => {
      table[mask] = values[next++];
    });
  }
  return { size, table, value: (members) => table[maskOf(members)], tabulate: () => table };
}

/** The 2^n - 1 values of the non-empty coalitions of a table, in the given order. */
export function listValues(table: Float64Array, order: TableOrder): Float64Array {
  if (order === "binary") return table.slice(1);
  const values = new Float64Array(table.length - 1);
  let next = 0;
  forEachLexMask(Math.log2(table.length), (mask) => {
    values[next++] = table[mask];
  });
  return values;
}

/** All 2^size values, indexed by {@link maskOf}. The array may be the function's own: do not change it. */
export async function tabulate(f: SetFunction, { run = Run.unlimited() }: WorkOptions = {}): Promise<Float64Array> {
  checkSize(f.size);
  if (f.tabulate) return f.tabulate(run);
  if (!f.cursor && !run.threads?.copies?.(f))
    return run.gather(2 ** f.size, (mask) => f.value(membersOfMask(mask), run));
  const table = new Float64Array(2 ** f.size);
  const length = 2 ** Math.min(f.size, BLOCK_BITS);
  const take = (block: Float64Array, k: number) => table.set(block, k * length);
  await sideBySide(tableBlock, f, { count: table.length / length, inputOf: (k) => k * length, take }, run);
  return table;
}

const BLOCK_BITS = 12;

/** The values of a block of masks, from its first. A new cursor for each keeps its rounding errors from piling up. */
export const tableBlock: Task<SetFunction, number, Float64Array> = {
  name: "set-functions/block",
  async run(f, base, run) {
    const bits = Math.min(f.size, BLOCK_BITS);
    if (!f.cursor) return run.gather(2 ** bits, (k) => f.value(membersOfMask(base + k), run));
    const block = new Float64Array(2 ** bits);
    const members = membersOfMask(base);
    const cursor = f.cursor();
    for (const element of members) cursor.flip(element);
    block[0] = await f.value(members);
    fillBelow(block, cursor, 0, bits);
    return block;
  },
};

/** Fills in every set that adds elements below `limit` to `mask`, where the cursor stands. */
function fillBelow(table: Float64Array, cursor: Cursor, mask: number, limit: number): void {
  for (let element = 0; element < limit; element++) {
    const larger = mask | (1 << element);
    table[larger] = table[mask] + cursor.gain(element);
    if (element === 0) continue;
    cursor.flip(element);
    fillBelow(table, cursor, larger, element);
    cursor.flip(element);
  }
}
