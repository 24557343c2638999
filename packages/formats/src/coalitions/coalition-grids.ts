// Coalition tables of other shapes, seen as a column of coalitions beside one of values.
import { type Cell, type Grid, gridOfRows, isBlank, PREVIEW_ROWS, type Row, textOf } from "../cells/cells.js";
import { looksLikeAmount } from "../cells/numbers.js";
import type { ReadOptions } from "../core/read-options.js";
import { type Header, keyOf } from "../guesses/header.js";
import { COALITIONS } from "../guesses/layouts.js";

/** A header whose first column holds the coalitions, and whose second the values. */
export interface Reshaped {
  readonly header: Header;
  /** The players, if the coalitions are strings of their bits. */
  readonly players?: readonly string[];
}

function bitOf(cell: Cell | undefined): string | undefined {
  if (cell === "1" || cell === "0") return cell;
  const text = textOf(cell);
  if (/^(1([.,]0+)?|true|yes|x)$/i.test(text)) return "1";
  return /^(0([.,]0+)?|false|no|)$/i.test(text) ? "0" : undefined;
}

function valueColumn(labels: readonly string[], asked: string | undefined): number {
  const keys = labels.map(keyOf);
  if (asked !== undefined) {
    const named = keys.indexOf(keyOf(asked));
    return /^\d+$/.test(asked) && Number(asked) <= labels.length ? Number(asked) - 1 : named;
  }
  const { usual, rare } = COALITIONS.roles.value;
  const found = [...keys.keys()].filter((k) => usual.includes(keys[k]));
  return found.length === 1 ? found[0] : found.length > 1 ? -1 : keys.findLastIndex((key) => rare.includes(key));
}

function indicatorsUnder(grid: Grid, at: number, options: ReadOptions): Reshaped | undefined {
  const { cells, line } = grid.preview[at];
  const labels = cells.slice(0, 2 ** 14).map(textOf);
  const value = valueColumn(labels, options.columns?.value);
  if (value < 0 || looksLikeAmount(labels[value])) return undefined;
  const below = grid.preview.slice(at + 1);
  const valued = below.filter((row) => looksLikeAmount(row.cells[value] ?? ""));
  const rows = valued.length > 0 ? valued : below;
  const holdsBits = (k: number) => {
    const bits = rows.map((row) => bitOf(row.cells[k]));
    // A slip, or a row of totals, does not hide the column.
    const isMostly = 4 * bits.filter((bit) => bit === undefined).length <= rows.length;
    return isMostly && (bits.includes("1") || rows.every((row) => !isBlank(row.cells[k])));
  };
  const columns = [...labels.keys()].filter((k) => k !== value && labels[k] !== "" && holdsBits(k));
  if (columns.length < 2 || rows.length < 2) return undefined;
  const others = [...labels.keys()].filter((k) => k !== value && !columns.includes(k));
  const coalitionOf = (row: readonly Cell[]) => {
    let bits = "";
    for (const k of columns) {
      const bit = bitOf(row[k]);
      if (bit === undefined) return textOf(row[k]);
      bits += bit;
    }
    return columns.every((k) => isBlank(row[k])) ? "" : bits;
  };
  const span = `${labels[columns[0]]} … ${labels[columns[columns.length - 1]]}`;
  const reshaped = (row: readonly Cell[]) => [
    columns.every((k) => row[k] === cells[k]) ? span : coalitionOf(row),
    row[value] ?? "",
    ...others.map((k) => row[k] ?? ""),
    ...row.slice(labels.length),
  ];
  const view: Grid = {
    ...grid,
    merges: undefined,
    preview: grid.preview.map((row) => ({ cells: reshaped(row.cells), line: row.line })),
    forEachRow: (visit) => grid.forEachRow((row, rowLine) => visit(reshaped(row), rowLine)),
  };
  return { header: { grid: view, line, labels: reshaped(cells).map(textOf) }, players: columns.map((k) => labels[k]) };
}

/** Tables with a column of zeros and ones for each player, beside the values: one for each grid that is such. */
export function indicatorTables(grids: readonly Grid[], options: ReadOptions): Reshaped[] {
  return grids.flatMap((grid) => {
    for (const at of grid.preview.keys()) {
      const found = indicatorsUnder(grid, at, options);
      if (found) return [found];
    }
    return [];
  });
}

/** A table that lies on its side: one row of values, perhaps below a row of coalitions. Gives it upright. */
export function upright(grid: Grid): Grid | undefined {
  const [first, second, third] = grid.preview;
  if (!first || third || grid.mostRows() > PREVIEW_ROWS) return undefined;
  const { cells, line } = second ?? first;
  const start = cells.findIndex(looksLikeAmount);
  const values = cells.slice(start, cells.findLastIndex((cell) => !isBlank(cell)) + 1);
  const isWhole = [0, 1].some((more) => Number.isInteger(Math.log2(values.length + more)));
  if (start < 0 || values.length < 3 || !isWhole || !values.every(looksLikeAmount)) return undefined;
  const label = /^(cost|profit)s?$/.test(keyOf(textOf(cells[start - 1]))) ? textOf(cells[start - 1]) : "value";
  const rowOf = (name: Cell | undefined, value: Cell) => (second ? [name ?? "", value] : [value]);
  const rows: Row[] = [
    // The header is in no line of the file, and comes before them all.
    { cells: rowOf("coalition", label), line: 0.5 },
    ...values.map((value, k) => ({ cells: rowOf(first.cells[start + k], value), line })),
  ];
  return gridOfRows(grid, rows);
}
