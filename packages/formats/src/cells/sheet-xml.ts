// What a sheet's XML says, and the workbook library does not pass on.
import { replaceEach } from "../bytes/lines.js";
import { checkLimit } from "../core/reader.js";
import { type Merge, uncalculated } from "./cells.js";

const ROW_LIMIT = 2 ** 20;

/** A column's number from 1, by its letters. */
const columnOf = (letters: string) =>
  [...letters].reduce((column, letter) => 26 * column + letter.charCodeAt(0) - 64, 0);

const lettersOf = (column: number): string =>
  column === 0 ? "" : lettersOf(Math.floor((column - 1) / 26)) + String.fromCharCode(65 + ((column - 1) % 26));

const ADDRESS = /\sr\s*=\s*["']([^\d"']*)([^"']*)/;

/** The cells that the library will allocate. */
export function cellsIn(xml: string): number {
  let rows = 0;
  let usedRows = 0;
  let usedColumns = 0;
  for (const [, attributes] of xml.matchAll(/<(?:\w+:)?(?:c|row)(\s[^<>]*)>/g)) {
    const [, letters = "", digits = "0"] = ADDRESS.exec(attributes) ?? [];
    rows = Math.max(rows, Number(digits) || 0);
    if (letters === "" || attributes.endsWith("/")) continue;
    usedRows = rows;
    usedColumns = Math.max(usedColumns, columnOf(letters));
  }
  checkLimit(rows, ROW_LIMIT, "rows in a sheet");
  return rows + usedRows * usedColumns;
}

export function mergesIn(xml: string): Omit<Merge, "cell">[] {
  const merges: Omit<Merge, "cell">[] = [];
  for (const [, left, top, right, bottom] of xml.matchAll(/mergeCell\s+ref=["']([A-Z]+)(\d+):([A-Z]+)(\d+)/g)) {
    const merge = { left: columnOf(left) - 1, right: columnOf(right) - 1, top: Number(top), bottom: Number(bottom) };
    checkLimit(merges.push(merge), ROW_LIMIT, "merged cells");
  }
  return merges.sort((a, b) => a.top - b.top);
}

/** The start of a row, or a cell with its formula and the value that was stored. */
const ROW_OR_CELL =
  /<(?:\w+:)?row\b([^<>]*)>|<(\w+:|)c\b([^<>]*)>(\s*<\2f\b[^<>]*(?:\/>|>[^<]*<\/\2f>))?(?:\s*<\2v\b[^<>]*(?:\/>|>([^<]*)<\/\2v>))?/g;

/** Follows the matches of `ROW_OR_CELL`. A row or cell without an address comes after the one before it. */
function cursor() {
  const at = { row: 0, column: 0 };
  return ([, rowAttributes, , cellAttributes]: RegExpMatchArray) => {
    const [, letters, digits] = ADDRESS.exec(rowAttributes ?? cellAttributes) ?? [];
    if (rowAttributes === undefined) at.column = letters ? columnOf(letters) : at.column + 1;
    else at.column = 0;
    if (digits) at.row = Number(digits);
    else if (rowAttributes !== undefined) at.row++;
    return at;
  };
}

/** Shows `visit` what each cell stores, with its row and column from 0. */
export function forEachStored(xml: string, visit: (stored: string, row: number, column: number) => void): void {
  const move = cursor();
  for (const match of xml.matchAll(ROW_OR_CELL)) {
    const { row, column } = move(match);
    if (match[5]) visit(match[5], row - 1, column - 1);
  }
}

/**
 * Puts a mark in place of each formula that has no result. openpyxl stores none. XlsxWriter stores 0 and asks for a
 * calculation on opening, a request that a spreadsheet removes as it saves; `zeroIsStandIn` says that it is there.
 */
export function withUncalculatedMarked(xml: string, zeroIsStandIn: boolean): string {
  if (!/<(\w+:)?f[\s>]/.test(xml)) return xml;
  const move = cursor();
  return replaceEach(xml, ROW_OR_CELL, (match) => {
    const { row, column } = move(match);
    const [whole, , prefix, attributes, formula, stored] = match;
    if (formula === undefined) return whole;
    const isEmptyText = /\st=["']str/.test(attributes) && !whole.endsWith(formula);
    const lacksResult = stored ? zeroIsStandIn && stored === "0" : !isEmptyText;
    if (!lacksResult) return whole;
    const address = lettersOf(column) + row;
    return `<${prefix}c r="${address}" t="str"><${prefix}v>${uncalculated(address)}</${prefix}v>`;
  });
}
