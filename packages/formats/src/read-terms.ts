// The tables beside a log that say what a bill charges.
import type { Account, Extra, Rate } from "@leastcore/cluster";
import type { Column } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import { isDate, momentOf, whichOrder } from "./cells/dates.js";
import type { ReadOptions } from "./core/read-options.js";
import { ambiguous, type Context, checkLimit, placeCalled, unreadable } from "./core/reader.js";
import { assignColumns, describeColumn } from "./guesses/columns.js";
import { apparentHeader, findHeader } from "./guesses/header.js";
import { layoutOf } from "./guesses/layouts.js";
import { COLUMNS, RESOURCE_HEADERS } from "./guesses/synonyms.js";
import { samplesOf } from "./guesses/unknown-columns.js";
import { fieldsOf, itemsOf } from "./tables/items.js";
import { openSideFile } from "./tables/player-table.js";
import { readTable } from "./tables/table.js";

/** How a table of terms is read. `warn` is told what was left out or assumed. */
export type TermOptions = Pick<ReadOptions, "decimal" | "encoding" | "dates"> & { warn?(warning: string): void };

const ROW_LIMIT = 100_000;
/** Sets the roles of further columns apart from ours. */
const FURTHER = "column ";

interface Kind {
  readonly noun: string;
  readonly roles: readonly (keyof typeof COLUMNS)[];
  /** Columns that are not known are kept, under their headers, or they are a question. By default they get a warning. */
  readonly further?: "kept" | "refused";
}

/** The rows of such a table, each with its place. */
async function rowsOf(
  input: Uint8Array | string,
  { noun, roles, further }: Kind,
  { decimal, encoding, dates, warn = () => {} }: TermOptions,
) {
  const context: Context = { options: { decimal, encoding, dates }, note() {}, warn: (warning) => warn(warning) };
  const file = await openSideFile(input, context);
  if ("json" in file) throw unreadable(`the ${noun}s must be a table, as CSV or a workbook`);
  const columns: Record<string, Column> = Object.fromEntries(roles.map((role) => [role, COLUMNS[role]]));
  const required = roles.filter((role) => columns[role].required);
  const optional: string[] = roles.filter((role) => !columns[role].required);
  const request = { layout: layoutOf(noun, columns), required, optional };
  const header = findHeader(file.grids, request, {}) ?? apparentHeader(file.grids);
  const assigned = assignColumns(header, request, {});
  if (!required.every((role) => assigned.has(role)))
    throw unreadable(`the ${noun}s need a header with ${required.join(", ")}`);
  const others = [...header.labels.keys()].filter(
    (k) => header.labels[k] !== "" && ![...assigned.values()].includes(k),
  );
  const doubtful = others.find(
    (k) =>
      samplesOf(header, k).length > 0 &&
      !/^(notes?|comments?|remarks?|description|units?|currency)$/i.test(header.labels[k]),
  );
  if (further === "refused" && doubtful !== undefined)
    throw ambiguous(`the column ${describeColumn(header, doubtful)} is none of ${roles.join(", ")}`, {
      remedy: 'if it changes no rate, call it "note"',
    });
  for (const k of further ? others : []) {
    columns[FURTHER + k] = { type: "text" };
    optional.push(FURTHER + k);
    assigned.set(FURTHER + k, k);
  }
  const layout = { ...layoutOf(noun, columns), hasNoPlayers: true };
  const table = readTable(header, assigned, { layout, required, optional }, noun, context);
  checkLimit(table.size, ROW_LIMIT, `${noun}s`);
  if (table.perCents.length > 0) throw unreadable(`the ${table.perCents[0]} is in per cent, but must be money`);
  const rows = itemsOf(fieldsOf(table, layout, context), table.size);
  const filled = rows.map((row) => Object.fromEntries(Object.entries(row).filter(([, cell]) => cell !== undefined)));
  return {
    rows: filled,
    placeOf: table.placeOf,
    labelOf: (role: string) => header.labels[Number(role.slice(FURTHER.length))],
  };
}

const badRow = (place: string, fault: string) =>
  new InputError("invalid-option", `${place}: ${fault}`, { place: placeCalled(place) });

function checkCents(rows: readonly Record<string, unknown>[], field: string, placeOf: (row: number) => string): void {
  const odd = rows.findIndex(
    (row) => typeof row[field] === "number" && Math.abs(100 * row[field] - Math.round(100 * row[field])) > 1e-3,
  );
  if (odd >= 0) throw badRow(placeOf(odd), `the ${field} is ${rows[odd][field]}, but must be whole cents`);
}

/** A date as a spreadsheet may have saved it, in the form that a bill takes. A day past the 12th settles their order. */
function isoDates(cells: readonly unknown[], { dates }: TermOptions, placeOf: (row: number) => string): unknown[] {
  const dated = cells.filter((cell): cell is string => typeof cell === "string" && isDate(cell));
  const orders = (dates ? [dates] : (["dmy", "mdy"] as const)).filter((order) =>
    dated.every((cell) => !Number.isNaN(momentOf(cell, order))),
  );
  return cells.map((cell, row) => {
    if (typeof cell !== "string" || /^(\*|\d+(\.\d+)?)$/.test(cell)) return cell;
    if (/^\d{4}-(0[1-9]|1[0-2])$/.test(cell)) return `${cell}-01`;
    const [moment, other = moment] = orders.map((order) => momentOf(cell, order));
    if (!(moment > -Infinity))
      throw badRow(placeOf(row), `from is ${quote(cell)}, but must be a date such as 2025-03-01`);
    if (other !== moment) throw whichOrder(cell, `${placeOf(row)}: `, placeCalled(placeOf(row)));
    return new Date(moment).toJSON().slice(0, 19).replace("T00:00:00", "");
  });
}

function resourceNamed(written: string): string {
  const [name, ...type] = written.split(":");
  const known = [...RESOURCE_HEADERS].find(([own, others]) => [own, ...others].includes(name.toLowerCase()));
  return [known?.[0] ?? name, ...type].join(":");
}

/** Reads a rate card: a table of `resource` and `rate`, with any of `partition`, `qos`, `class` and `from`. */
export async function readRates(input: Uint8Array | string, options: TermOptions = {}): Promise<Rate[]> {
  const kind = {
    noun: "rate",
    roles: ["resource", "rate", "partition", "qos", "class", "from"],
    further: "refused",
  } as const;
  const { rows, placeOf } = await rowsOf(input, kind, options);
  const starts = isoDates(
    rows.map(({ from }) => from),
    options,
    placeOf,
  );
  return rows.map((row, k) => {
    const own = Object.fromEntries(Object.entries(row).filter(([role]) => !role.startsWith(FURTHER)));
    return {
      ...own,
      resource: resourceNamed(String(row.resource)),
      ...(starts[k] !== undefined && { from: starts[k] }),
    } as Rate;
  });
}

/** Reads a table of `owner`, with any of `class` and `allowance`. Its other columns become `details`. */
export async function readAccounts(input: Uint8Array | string, options: TermOptions = {}): Promise<Account[]> {
  const { rows, placeOf, labelOf } = await rowsOf(
    input,
    { noun: "account", roles: ["owner", "class", "allowance"], further: "kept" },
    options,
  );
  checkCents(rows, "allowance", placeOf);
  return rows.map((row) => {
    const entries = Object.entries(row);
    const details = entries.flatMap(([role, cell]) => (role.startsWith(FURTHER) ? [[labelOf(role), cell]] : []));
    const own = Object.fromEntries(entries.filter(([role]) => !role.startsWith(FURTHER)));
    return { ...own, ...(details.length > 0 && { details: Object.fromEntries(details) }) } as Account;
  });
}

/** Reads a table of `owner`, `text` and `amount`: further lines for a bill. */
export async function readExtras(input: Uint8Array | string, options: TermOptions = {}): Promise<Extra[]> {
  const { rows, placeOf } = await rowsOf(input, { noun: "extra", roles: ["owner", "text", "amount"] }, options);
  checkCents(rows, "amount", placeOf);
  return rows as unknown as Extra[];
}
