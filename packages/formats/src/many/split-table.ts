// One table as many: by the values of a column, or with a game for each column of values.

import { GAME_LIMIT } from "@leastcore/games/internal";
import { InputError, quote } from "@leastcore/runtime";
import { type Cell, type Grid, isBlank, placeIn, type Row, textOf, whichSheet } from "../cells/cells.js";
import { looksNumeric } from "../cells/numbers.js";
import { badOption, type ReadOptions } from "../core/read-options.js";
import { ambiguous, type Context, checkLimit, unreadable } from "../core/reader.js";
import { describeColumn, onlyColumn } from "../guesses/columns.js";
import { apparentHeader, columnsCalled, columnsFor, type Header, keyOf, widthOf } from "../guesses/header.js";
import { COALITIONS } from "../guesses/layouts.js";
import { NOTE, TOTAL } from "../guesses/totals.js";
import { countsRows, holdsNumbers, samplesOf } from "../guesses/unknown-columns.js";
import { fillMerged } from "../tables/merged.js";

/** The most cells in a table of many games. All are held at once. */
export const CELL_LIMIT = 20_000_000;

/** One game's part of a table. */
export interface Part {
  /** The file's columns that it has, from 0. */
  readonly columns: readonly number[];
  readonly labels: readonly string[];
  /** The file's rows, whole. */
  readonly rows: readonly Row[];
}

export interface Split {
  readonly header: Header;
  readonly names: readonly string[];
  /** Every row of data. */
  readonly rows: readonly Row[];
  /** Says which games there are, as in `one for each "hour"`. */
  readonly clause: string;
  partAt(index: number): Part;
  /** The file's columns that stand under this label in some part. */
  columnsUnder(label: string): readonly number[];
}

/** In each grid, the first row with two cells or more for which `fits` holds, if the rows below are no longer. */
function headersWhere(grids: readonly Grid[], fits: (labels: string[]) => boolean): Header[] {
  const found = grids.flatMap((grid) => {
    const row = grid.preview.find(({ cells }) => widthOf(cells) > 1 && fits(cells.slice(0, 2 ** 14).map(textOf)));
    if (!row) return [];
    const below = grid.preview.filter(({ line }) => line > row.line);
    const isEven = below.filter(({ cells }) => widthOf(cells) > 1).length > below.length / 2;
    return isEven ? { grid, line: row.line, labels: row.cells.map(textOf) } : [];
  });
  const sheets = new Set(found.map(({ grid }) => grid.sheet));
  if (sheets.size > 1) throw whichSheet(sheets, (names) => `the sheets ${names} could all hold the games`);
  return found;
}

/** The rows below the header, but for remarks and the header again. */
function rowsBelow({ grid, line: headerLine, labels }: Header): Row[] {
  const rows: Row[] = [];
  let count = 0;
  grid.forEachRow((cells, line) => {
    if (line <= headerLine || cells.every(isBlank)) return;
    const first = textOf(cells[0]);
    if (widthOf(cells) === 1 && (first.startsWith("#") || NOTE.test(first))) return;
    if (first === labels[0] && labels.every((label, k) => label === textOf(cells[k]))) return;
    count += cells.length;
    checkLimit(count, CELL_LIMIT, "cells");
    rows.push({ cells, line });
  });
  if (rows.length === 0) throw unreadable("the table has a header, but no rows below it");
  return rows;
}

/** The rows without one of units at the top, and one of totals at the end. Neither names all that a game's row does. */
function rowsOfGames(header: Header, at: number, { note }: Context): Row[] {
  const rows = rowsBelow(header);
  const filled = ({ cells }: Row) => cells.filter((cell) => !isBlank(cell)).length;
  const leaveOut = (index: number, what: string) =>
    note(`left out ${placeIn(header.grid, rows.splice(index, 1)[0].line)}, ${what}`);
  if (rows.length > 2 && isBlank(rows[0].cells[at]) && !rows[0].cells.some(looksNumeric))
    leaveOut(0, "which holds units");
  const [before, last] = rows.slice(-2);
  if (last && filled(last) < filled(before) && last.cells.some((cell) => TOTAL.test(textOf(cell))))
    leaveOut(-1, "a total");
  return rows;
}

function byColumn(header: Header, each: string, context: Context): Split {
  const { grid, labels } = header;
  const called = columnsCalled(labels, each);
  if (called.length > 1) throw ambiguous(`${called.length} columns are called ${quote(each)}`, { option: "each" });
  const [at] = called;
  const rows = rowsOfGames(header, at, context);
  const keys = rows.map(({ cells }): Cell => textOf(cells[at]));
  const lines = Int32Array.from(rows, ({ line }) => line);
  fillMerged(header, { role: "game", at, numeric: false, cells: keys }, lines, context);
  const groups = new Map<string, Row[]>();
  for (const [k, row] of rows.entries()) {
    const name = String(keys[k]);
    if (name === "") {
      const problem = `${placeIn(grid, row.line)}: the column ${quote(labels[at])} is empty, so the row belongs to no game`;
      throw unreadable(problem, { place: { line: row.line, column: at + 1, field: labels[at] } });
    }
    groups.get(name)?.push(row) ?? checkLimit(groups.set(name, [row]).size, GAME_LIMIT, "games");
  }
  const names = [...groups.keys()];
  const columns = [...labels.keys()].filter((k) => k !== at);
  const shared = { columns, labels: columns.map((k) => labels[k]) };
  return {
    header,
    names,
    rows,
    clause: `one for each ${quote(labels[at])}`,
    partAt: (index) => ({ ...shared, rows: groups.get(names[index]) as Row[] }),
    columnsUnder: (label) => columns.filter((k) => labels[k] === label),
  };
}

const isBit = (cell: Cell | undefined) => /^([01]([.,]0+)?|true|false|yes|no|x|)$/i.test(textOf(cell));

/** The columns that say which coalition a row is: one of names, or one of zeros and ones for each player. */
function coalitionColumns(header: Header, filled: number[], rows: readonly Row[], options: ReadOptions): number[] {
  const asked = options.columns?.coalition;
  const { labels } = header;
  const byPosition = /^\d+$/.test(asked ?? "") && Number(asked) <= labels.length ? [Number(asked) - 1] : [];
  const named =
    asked === undefined ? columnsFor(labels.map(keyOf), COALITIONS.roles.coalition) : columnsCalled(labels, asked);
  const holdsBits = (k: number) => rows.every(({ cells }) => isBit(cells[k]));
  if (asked !== undefined && named.length + byPosition.length === 0)
    throw badOption("columns", asked, "the table has no such column", labels);
  if (asked !== undefined || named.some((k) => !holdsBits(k)))
    return [onlyColumn(header, "coalition", named.length > 0 ? named : byPosition)];
  if (options.order) return [];
  const size = Math.round(Math.log2(rows.length + 1));
  const bits = filled.filter(holdsBits);
  if (size >= 2 && bits.length >= size) return bits.slice(0, size);
  const words = filled.filter((k) => !holdsNumbers(header, k));
  if (words.length > 0) return [onlyColumn(header, "coalition", words)];
  throw ambiguous("no column of coalitions was found", {
    option: "columns",
    choices: labels,
    remedy: "name it with --column coalition=HEADER, or give the values' --order",
  });
}

function byValueColumns(grids: readonly Grid[], { options, warn }: Context): Split {
  const asked = options.columns?.coalition;
  const namesCoalitions = (labels: string[]) =>
    (asked ? columnsCalled(labels, asked) : columnsFor(labels.map(keyOf), COALITIONS.roles.coalition)).length > 0;
  const header = headersWhere(grids, namesCoalitions)[0] ?? apparentHeader(grids);
  const { labels } = header;
  const rows = rowsBelow(header);
  const isIndex = (k: number) => k === 0 && header.line > 0 && labels[0] === "" && countsRows(header, 0);
  const filled = [...labels.keys()].filter((k) => samplesOf(header, k).length > 0 && !isIndex(k));
  const keys = coalitionColumns(header, filled, rows, options);
  const values = filled.filter((k) => !keys.includes(k) && holdsNumbers(header, k));
  if (values.length === 0) throw unreadable("the table has no column of values");
  for (const k of filled.filter((k) => !keys.includes(k) && !values.includes(k)))
    warn(`the column ${describeColumn(header, k)} is no game: it does not hold numbers`);
  const names = values.map((k, place) => labels[k] || String(place + 1));
  const twice = names.find((name, k) => names.indexOf(name) < k);
  if (twice) throw ambiguous(`two columns are called ${quote(twice)}; give each game its own name`);
  const keyLabels = keys.length === 1 ? ["coalition"] : keys.map((k, i) => labels[k] || `p${i + 1}`);
  return {
    header,
    names,
    rows,
    clause: "one for each column of values",
    partAt: (index) => ({
      columns: [...keys, values[index]],
      labels: [...keyLabels, /^(cost|profit)s?$/.test(keyOf(names[index])) ? keyOf(names[index]) : "value"],
      rows,
    }),
    columnsUnder: () => values,
  };
}

/** A column that is called `each` goes before the word `columns`. */
export function splitTable(grids: readonly Grid[], each: string, context: Context): Split {
  const [header] = headersWhere(grids, (labels) => columnsCalled(labels, each).length > 0);
  if (header) return byColumn(header, each, context);
  if (each === "columns") return byValueColumns(grids, context);
  const labels = apparentHeader(grids).labels.filter(Boolean).slice(0, 50);
  const remedy =
    each === "value"
      ? "a value that is a list comes from --module or --program"
      : `it has ${labels.slice(0, 12).map(quote).join(", ") || "no header"}`;
  throw new InputError("invalid-option", `the table has no column ${quote(each)} for --each`, {
    option: "each",
    choices: [...labels, "columns"],
    remedy,
  });
}
