import { type InputError, quote } from "@leastcore/runtime";
import { ambiguous, unreadable } from "../core/reader.js";

/** Text, or a number that needs no parsing. */
export type Cell = string | number;

export interface Row {
  readonly cells: readonly Cell[];
  /** Where it starts, from 1. */
  readonly line: number;
}

/** Cells that a sheet shows as one. Columns count from 0, and rows from 1. */
export interface Merge {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  readonly cell: Cell;
}

/** One way to see a file as rows of cells: a workbook's sheet, or text that is split at one separator. */
export interface Grid {
  /** As in "a table with commas". */
  readonly description: string;
  /** Absent for a sheet. */
  readonly separator?: string;
  /** The text that is split, if there is one. */
  readonly text?: string;
  /** A sheet's name. */
  readonly sheet?: string;
  /** The first rows that are not empty, among which the header is looked for. */
  readonly preview: readonly Row[];
  /** From the top down. */
  readonly merges?: readonly Merge[];
  /** There are no more rows than this. */
  mostRows(): number;
  forEachRow(visit: (cells: readonly Cell[], line: number) => void): void;
}

export const PREVIEW_ROWS = 50;

export const textOf = (cell: Cell | undefined) => (typeof cell === "number" ? String(cell) : (cell ?? "").trim());

export const isBlank = (cell: Cell | undefined) => typeof cell !== "number" && textOf(cell) === "";

export const placeIn = ({ separator }: Pick<Grid, "separator">, line: number) =>
  `${separator === undefined ? "row" : "line"} ${line}`;

const UNCALCULATED = "=formula without a result in ";

/** Stands for a formula that was never calculated, which matters only if its cell is read. */
export const uncalculated = (address: string) => UNCALCULATED + address;

export function refuseUncalculated({ sheet, description }: Grid, cells: readonly Cell[]): void {
  if (sheet === undefined) return;
  const found = cells.find((cell) => typeof cell === "string" && cell.startsWith(UNCALCULATED));
  if (found === undefined) return;
  const place = `cell ${String(found).slice(UNCALCULATED.length)} of ${description}`;
  const remedy = "open the file in a spreadsheet, recalculate it (in LibreOffice, Ctrl+Shift+F9) and save it";
  throw unreadable(`${place} holds a formula that was never calculated; ${remedy}`);
}

/** Asks which of several sheets is meant. `problemOf` is given their names. */
export function whichSheet(sheets: Iterable<string | undefined>, problemOf: (names: string) => string): InputError {
  const choices = [...sheets].map(String);
  return ambiguous(problemOf(choices.map(quote).join(", ")), {
    option: "sheet",
    choices,
    remedy: "choose one with --sheet",
  });
}

/** These rows in place of a grid's own. */
export function gridOfRows(grid: Grid, rows: readonly Row[]): Grid {
  return {
    ...grid,
    text: undefined,
    merges: undefined,
    preview: rows.slice(0, PREVIEW_ROWS),
    mostRows: () => rows.length,
    forEachRow(visit) {
      for (const { cells, line } of rows) visit(cells, line);
    },
  };
}
