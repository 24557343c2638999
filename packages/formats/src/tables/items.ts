import { InputError, quote } from "@leastcore/runtime";
import { splitLists } from "../cells/lists.js";
import { badCell, type Column, numberOf, numbersOf, withLongDigits } from "../cells/numbers.js";
import { timesOf } from "../cells/times.js";
import type { Context } from "../core/reader.js";
import type { Layout } from "../guesses/layouts.js";
import { distinctNames } from "./distinct-names.js";
import type { Table } from "./table.js";

export function filledCells(column: Column): readonly unknown[] {
  const empty = column.cells.indexOf("");
  if (empty < 0) return column.cells;
  throw badCell(column, empty, column.role === "owner" ? "given in every row, unless --owner none is" : "a name");
}

/** Rows that spell an owner, block or node in two ways are kept apart, which is seldom meant. */
export function warnOfLookalikes(columns: readonly (Column | undefined)[], { warn }: Context): void {
  const firstSpelling = new Map<string, string>();
  for (const column of columns) {
    for (const name of new Set(column?.cells as string[] | undefined)) {
      if (/^\d+$/.test(name)) continue;
      const key = name
        .normalize("NFKC")
        .toLowerCase()
        .replace(/\.$|[\s\p{Cf}]/gu, "");
      const earlier = firstSpelling.get(key) ?? name;
      firstSpelling.set(key, name);
      if (earlier === name) continue;
      const place = column?.placeOf(column.cells.indexOf(name));
      warn(
        `${place}: ${quote(name)} looks like ${quote(earlier)}, but they were kept apart; if they are one, spell them alike`,
      );
      return;
    }
  }
}

export function checkOwners(owners: readonly unknown[]): void {
  if (owners.length < 2 || owners.some((owner) => owner !== owners[0])) return;
  throw new InputError(
    "invalid-game",
    `every row belongs to ${quote(owners[0])}, but a game needs at least two players`,
    {
      option: "owner",
      remedy: "--owner none makes a player of each row",
    },
  );
}

/** One field of a list of items, with its value in each row. */
export type Field = readonly [name: string, values: readonly unknown[]];

/** Where a column is optional and has no default, an empty cell leaves its field out. */
function withGaps(column: Column, read: (filled: Column) => readonly unknown[]): readonly unknown[] {
  const { cells, placeOf } = column;
  if (!cells.includes("")) return read(column);
  const rows = [...cells.keys()].filter((k) => cells[k] !== "");
  const values = new Array<unknown>(cells.length).fill(undefined);
  const filled = read({ ...column, cells: rows.map((k) => cells[k]), placeOf: (k) => placeOf(rows[k]) });
  for (const [k, row] of rows.entries()) values[row] = filled[k];
  return values;
}

/** A table's columns, each read as its role's type says. */
export function fieldsOf(
  { columns, mark }: Table,
  { roles, namesRepeat, hasNoPlayers }: Layout,
  context: Context,
): Field[] {
  const ofType = (type: string) => [...columns.values()].filter(({ role }) => roles[role].column.type === type);
  const timeColumns = ofType("time");
  const times = timesOf(timeColumns, mark, context, (role) => roles[role].column.default);
  const valuesOf = (column: Column): readonly unknown[] => {
    const { role, cells } = column;
    const { type, required, default: fallback } = roles[role].column;
    if (type === "time") return times[timeColumns.indexOf(column)];
    if (type === "names") return splitLists(cells.map(String));
    if (role === "name") return columns.has("owner") || namesRepeat ? cells : distinctNames(cells as string[], context);
    const rules = { signed: type === "number", fallback };
    const read =
      type === "text"
        ? filledCells
        : (filled: Column) => numbersOf(filled, (cell) => numberOf(cell, mark), rules, context);
    if (roles[role].column.keepsDigits) return withLongDigits(read(column) as number[], column, mark);
    return required || fallback !== undefined || role === "owner" ? read(column) : withGaps(column, read);
  };
  const fields = [...columns].map(([role, column]): Field => [role, valuesOf(column)]);
  if (hasNoPlayers) return fields;
  if (!context.bill) checkOwners(columns.get("owner")?.cells ?? []);
  const isEnd = ({ role }: Column) => role === "from" || role === "to";
  const texts = ofType("text").filter(({ role }) => role !== "name");
  for (const column of texts) if (!isEnd(column)) warnOfLookalikes([column], context);
  warnOfLookalikes(texts.filter(isEnd), context);
  return fields;
}

/** The items of a game file, from their fields. */
export function itemsOf(fields: readonly Field[], size: number): Record<string, unknown>[] {
  const items = new Array<Record<string, unknown>>(size);
  // A million objects that grow a field at a time keep the garbage collector busy for a second, so they are copies.
  const blank = JSON.parse(JSON.stringify(Object.fromEntries(fields.map(([name]) => [name, null]))));
  const [[a, as] = ["name", []], [b, bs] = [a, as], [c, cs] = [a, as], ...rest] = fields;
  for (let k = 0; k < size; k++) {
    const item = { ...blank };
    item[a] = as[k];
    item[b] = bs[k];
    item[c] = cs[k];
    items[k] = item;
  }
  for (const [name, values] of rest) for (let k = 0; k < size; k++) items[k][name] = values[k];
  return items;
}
