import { quote } from "@leastcore/runtime";
import { type Cell, textOf } from "../cells/cells.js";
import { type Context, counted } from "../core/reader.js";
import type { Header } from "../guesses/header.js";
import { addsUp, findTotals, type Rows } from "../guesses/totals.js";

/** What was kept of a table: each row's line, and all the cells of the last. */
type Collected = Pick<Rows, "size" | "texts" | "numeric" | "needsPlainLabel"> & {
  readonly lines: Int32Array;
  readonly last: readonly Cell[];
};

export function rowsOf(
  { grid, labels }: Header,
  { size, lines, last, texts, numeric, needsPlainLabel }: Collected,
): Rows {
  const previewed = new Map(grid.preview.map(({ line, cells }) => [line, cells]));
  return {
    size,
    texts,
    numeric,
    needsPlainLabel,
    labelAt(row) {
      const cells = (row === size - 1 ? last : previewed.get(lines[row])) ?? texts.map(({ cells }) => cells[row]);
      const words = cells.map(textOf).filter((text) => text !== "");
      return words.find((text) => /\p{L}|∑/u.test(text)) ?? "";
    },
    others() {
      const unread = [...labels.slice(0, 50).keys()].filter((k) => ![...texts, ...numeric].some(({ at }) => at === k));
      const columns = unread.map((): Cell[] => []);
      let row = 0;
      grid.forEachRow((cells, line) => {
        if (row >= size || line !== lines[row]) return;
        for (const [place, k] of unread.entries()) columns[place][row] = textOf(cells[k]);
        row++;
      });
      return columns;
    },
  };
}

/** Takes the totals, and the notes below them, out of the columns and of `lines`. Returns how many rows are left. */
export function leaveOutTotals(
  rows: Rows,
  lines: Int32Array,
  placeOf: (row: number) => string,
  { note, warn }: Context,
): number {
  const { totals, notesFrom } = findTotals(rows);
  if (totals.length === 0) return rows.size;
  const named = (row: number) => (rows.labelAt(row) ? `${quote(rows.labelAt(row))} in ${placeOf(row)}` : placeOf(row));
  const notes = rows.size - notesFrom;
  const more = totals.length > 3 ? ` and ${totals.length - 3} more` : "";
  const below = notes > 0 ? `, and ${counted(notes, "row")} of notes from ${named(notesFrom)} on` : "";
  note(`left out the totals, ${totals.slice(0, 3).map(named).join(", ")}${more}${below}`);
  const last = totals[totals.length - 1];
  const label = rows.labelAt(last) && ` (${quote(rows.labelAt(last))})`;
  warn(
    `${placeOf(last)} holds totals${label}, and was left out${notes > 0 ? `, with the ${counted(notes, "row")} below it` : ""}`,
  );
  // The total shows that an empty cell is none, and not the default.
  for (const { cells } of totals.length === 1 ? rows.numeric : [])
    if (cells.includes("") && addsUp(cells, last))
      for (const row of cells.keys()) if (cells[row] === "") cells[row] = "–";
  const dropped = new Set(totals);
  const columns = [...rows.texts, ...rows.numeric];
  let size = totals[0];
  for (let row = size; row < notesFrom; row++) {
    if (dropped.has(row)) continue;
    for (const { cells } of columns) cells[size] = cells[row];
    lines[size++] = lines[row];
  }
  for (const { cells } of columns) cells.length = size;
  return size;
}
