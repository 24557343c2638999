// The rows that only sum up others, and the notes below them.
import { quote } from "@leastcore/runtime";
import { type Cell, PREVIEW_ROWS, textOf } from "../cells/cells.js";
import { type Column, type DecimalMark, numberOf } from "../cells/numbers.js";
import { clockSeconds } from "../cells/times.js";
import { looksTyped, unmarked } from "../cells/typed-numbers.js";
import type { Context } from "../core/reader.js";
import { SUM_WORDS, VAGUE_SUM_WORDS } from "./synonyms.js";

export const TOTAL = new RegExp(`^(${SUM_WORDS})( ?[[(].*[\\])]|[:*†.])*$`, "i");
/** "Total hours", a spreadsheet's "Ops Total" and "Average" may also be the names of jobs. */
const SUMMARY = new RegExp(
  `^(${SUM_WORDS})([^\\p{L}\\d_-]|$)| (total|ergebnis):?$|^(average|avg|mean|median):?$`,
  "iu",
);
const VAGUE = new RegExp(`(^|[^\\p{L}\\d_-])(${SUM_WORDS}|${VAGUE_SUM_WORDS})([^\\p{L}\\d_-]|$)`, "iu");
const OF_A_PART = /^(sub|zwischen)|(?<!grand) (total|ergebnis):?$/i;

/** How a line of remarks starts. */
export const NOTE = /^"?(?:(?:sources?|notes?|quelle|remarks?) ?:|[*†‡]+ ?\p{L}|\[\w{1,3}\] )/imu;

/** A table's rows, by the columns that are read. */
export interface Rows {
  readonly size: number;
  readonly texts: readonly Column[];
  readonly numeric: readonly Column[];
  /** A row's first filled cell, which may stand in a column that is not read. */
  labelAt(row: number): string;
  /** The columns that are not read. It goes through the file again. */
  others(): Cell[][];
  /** A coalition or an account may be called "all", and be worth the sum of the others. */
  readonly needsPlainLabel: boolean;
}

const amountOf = (cell: Cell, mark: DecimalMark) =>
  typeof cell === "number" ? cell : cell === "" ? 0 : (clockSeconds(cell) ?? numberOf(unmarked(cell), mark));

/** Whether a row's number is the sum of those in `parts`, to within `slack` of itself. Unknown if the column cannot show it. */
function isSum(cells: readonly Cell[], row: number, parts: readonly number[], slack: number): boolean | undefined {
  const sums = ([".", ","] as const).flatMap((mark) => {
    const total = amountOf(cells[row], mark);
    const added = parts.reduce((sum, k) => sum + amountOf(cells[k], mark), 0);
    // Each decimal may have been rounded on its own.
    const room = slack > 0 && parts.some((k) => !Number.isInteger(amountOf(cells[k], mark))) ? 5 * slack : slack;
    if (cells[row] === "" || Number.isNaN(added + total) || (total === 0 && added === 0)) return [];
    return [Math.abs(added - total) <= (room + 1e-12) * Math.abs(total)];
  });
  if (sums.includes(true)) return true;
  // A spreadsheet shows a sum of clock times without its whole days.
  return sums.length === 0 || clockSeconds(cells[row]) !== undefined ? undefined : false;
}

const ROUNDING = 1e-3;

const range = (from: number, to: number) => Array.from({ length: Math.max(0, to - from) }, (_, k) => from + k);

/** Whether a row with a label like "total", or the only one without a name, holds the sums of `parts`. */
function sumsUp(rows: Rows, row: number, parts: readonly number[]): boolean {
  const sums = rows.numeric.map(({ cells }) => isSum(cells, row, parts, ROUNDING));
  const label = rows.labelAt(row);
  if (TOTAL.test(label)) return sums.includes(true) || (row === rows.size - 1 && !sums.includes(false));
  const isEnough = parts.length > 1 || OF_A_PART.test(label) || rows.texts.every(({ cells }) => cells[row] === "");
  return isEnough && sums.includes(true) && !sums.includes(false);
}

function isLabelled(rows: Rows, row: number): boolean {
  const { texts, labelAt, needsPlainLabel } = rows;
  const named = texts.filter(({ cells }) => cells[row] !== "").length;
  const endsNumbers = () =>
    rows.numeric.every(({ cells }) => !cells.slice(row + 1, row + PREVIEW_ROWS).some(looksTyped));
  if (named === 0 && texts.length > 0 && endsNumbers() && texts.every(({ cells }) => cells.indexOf("") === row))
    return true;
  return named <= 1 && (SUMMARY.test(labelAt(row)) || (!needsPlainLabel && VAGUE.test(labelAt(row))));
}

/** Whether a row without such a label holds the sums above it in two columns that differ. */
function sumsTwice(rows: Rows, row: number): boolean {
  const { numeric, texts, needsPlainLabel } = rows;
  if (needsPlainLabel || row < 2 || numeric.length === 0 || texts.filter(({ cells }) => cells[row] !== "").length > 1)
    return false;
  const near = range(Math.max(0, row - PREVIEW_ROWS), row);
  // The rows just above rule out nearly every table, without a pass over all.
  const fallsShort = ({ cells }: Column) =>
    ([".", ","] as const).every(
      (mark) => near.reduce((sum, k) => sum + amountOf(cells[k], mark), 0) > 1.01 * amountOf(cells[row], mark),
    );
  if (numeric.every(fallsShort)) return false;
  const above = range(0, row);
  const sums = numeric.map(({ cells }) => isSum(cells, row, above, 0));
  if (!sums.includes(true) || sums.includes(false)) return false;
  const others = rows.others().filter((cells) => isSum(cells, row, above, ROUNDING));
  // Two rows often add up to a third by chance, as durations and weights or the numbers 1, 2 and 3 do.
  if (row === 2 && !others.some((cells) => amountOf(cells[row], ".") >= 50)) return false;
  const summing = [...numeric.filter((_, k) => sums[k]).map(({ cells }) => cells), ...others];
  return new Set(summing.map((cells) => near.map((k) => cells[k]).join())).size > 1;
}

/** The rows that sum up others, and the first of the notes below the last total. A table has one near its top or its end. */
export function findTotals(rows: Rows): { totals: number[]; notesFrom: number } {
  const { size } = rows;
  const ends = range(Math.max(1, size - PREVIEW_ROWS), size);
  const totals: number[] = [];
  let notesFrom = size;
  if ([...range(0, Math.min(size, PREVIEW_ROWS)), ...ends].some((row) => isLabelled(rows, row))) {
    const data: number[] = [];
    let part: number[] = [];
    // Past so many misses, such names are just names.
    for (let row = 0, misses = 0; row < size; row++) {
      const isCandidate = row > 0 && (misses < PREVIEW_ROWS || row >= ends[0]) && isLabelled(rows, row);
      const isOfPart = isCandidate && sumsUp(rows, row, part);
      const isOfAll =
        isCandidate &&
        (part.length === data.length ? isOfPart : (!isOfPart || row >= ends[0]) && sumsUp(rows, row, data));
      if (isOfAll || isOfPart) {
        totals.push(row);
        notesFrom = isOfAll && row >= ends[0] && !OF_A_PART.test(rows.labelAt(row)) ? row + 1 : size;
        part = [];
        continue;
      }
      if (isCandidate) misses++;
      data.push(row);
      part.push(row);
    }
    if (totals.length === 0 && size > 2 && TOTAL.test(rows.labelAt(0)) && sumsUp(rows, 0, range(1, size)))
      totals.push(0);
  }
  if (totals.length > 0) return { totals, notesFrom };
  // Without a label, only what has no numbers can be a note.
  const last = ends.findLast((row) => rows.numeric.some(({ cells }) => looksTyped(cells[row])));
  return last !== undefined && sumsTwice(rows, last) ? { totals: [last], notesFrom: last + 1 } : { totals, notesFrom };
}

/** Whether the rows above this one add up to it, with their empty cells as 0. */
export const addsUp = (cells: readonly Cell[], row: number) => isSum(cells, row, range(0, row), 0) === true;

/** Summaries that do not add up would pass for players. */
export function warnOfSummaries(texts: readonly Pick<Column, "cells" | "placeOf">[], { warn }: Context): void {
  for (const { cells, placeOf } of texts) {
    const found = [...cells.slice(0, PREVIEW_ROWS), ...cells.slice(-PREVIEW_ROWS)].find((cell) =>
      SUMMARY.test(textOf(cell)),
    );
    if (found === undefined) continue;
    warn(
      `${placeOf(cells.indexOf(found))} is called ${quote(found)}, but was read like any other; remove rows that only sum up others`,
    );
    return;
  }
}
