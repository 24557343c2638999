import { quote } from "@leastcore/runtime";
import type { Context } from "../core/reader.js";
import { type Cell, PREVIEW_ROWS, textOf } from "./cells.js";
import { type Column, type DecimalMark, numberOf } from "./numbers.js";
import { clockSeconds } from "./times.js";

const SUM =
  "(grand |sub-?)?totals?|totale|totaal|sum|(gesamt|zwischen)?summe|somme|suma|gesamt(ergebnis)?|итого|合计|合計";
const TOTAL = new RegExp(`^(${SUM}):?$`, "i");
/** "Total hours", a spreadsheet's "Ops Total" and "Average" may also be the names of jobs. */
const SUMMARY = new RegExp(`^(${SUM})([: ]|$)| (total|ergebnis):?$|^(average|avg|mean|median):?$`, "i");

const amountOf = (cell: Cell, mark: DecimalMark) => (cell === "" ? 0 : (clockSeconds(cell) ?? numberOf(cell, mark)));

/** Whether a column's last number is the sum of the others. Unknown if the column cannot show it. */
function endsInSum({ cells }: Column): boolean | undefined {
  const sums = ([".", ","] as const).flatMap((mark) => {
    if (cells[cells.length - 1] === "") return [];
    const last = amountOf(cells[cells.length - 1], mark);
    const all = cells.reduce<number>((total, cell) => total + amountOf(cell, mark), 0);
    return Number.isNaN(all + last) ? [] : [Math.abs(all - 2 * last) <= 1e-3 * Math.abs(last)];
  });
  if (sums.includes(true)) return true;
  // A spreadsheet shows a sum of clock times without its whole days.
  return sums.length === 0 || clockSeconds(cells[cells.length - 1]) !== undefined ? undefined : false;
}

/** Whether the last row sums up the others: by its label, or by its sums if its label is vague or it alone has none. */
export function endsInTotals(last: readonly Cell[], columns: Column[], numeric: Column[]): boolean {
  const label = last.map(textOf).find((text) => text !== "") ?? "";
  const texts = columns.filter((column) => !numeric.includes(column));
  const nameless = texts.length > 0 && texts.every(({ cells }) => cells.indexOf("") === cells.length - 1);
  const named = texts.filter(({ cells }) => cells[cells.length - 1] !== "").length;
  const labelled = named <= 1 && (TOTAL.test(label) || (SUMMARY.test(label) && columns[0].cells.length > 2));
  if (!nameless && !labelled) return false;
  const sums = numeric.map(endsInSum);
  if (TOTAL.test(label)) return sums.includes(true) || !sums.includes(false);
  return sums.includes(true) && !sums.includes(false);
}

/** Subtotals and averages would pass for players. A table that has any has one near its top or its end. */
export function warnOfSummaries(texts: readonly Pick<Column, "cells" | "placeOf">[], { warn }: Context): void {
  for (const { cells, placeOf } of texts) {
    const found = [...cells.slice(0, PREVIEW_ROWS), ...cells.slice(-PREVIEW_ROWS)].find((cell) =>
      SUMMARY.test(String(cell)),
    );
    if (found === undefined) continue;
    warn(
      `${placeOf(cells.indexOf(found))} is called ${quote(found)}, but was read like any other; remove rows that only sum up others`,
    );
    return;
  }
}
