import type { Step } from "@leastcore/games";
import type { Block, ReportColumn } from "../model/report.js";

/** The most rows of a step in the terminal: all orders of four players, and all groups of five. */
const MOST_ROWS = 60;

/** A rule's steps. Their numbers are not all amounts, so none is shown as money. */
export function workingBlocks(steps: readonly Step[] = []): Block[] {
  return steps.flatMap(({ title, text, columns }): Block[] => {
    const shown = columns.map(
      ({ title, cells, exact }): ReportColumn => ({
        title,
        holds: typeof cells[0] === "string" ? "text" : "number",
        cells: exact ?? cells,
      }),
    );
    return [
      { kind: "notes", title, lines: [text] },
      { kind: "table", sheet: title, columns: shown, splits: true, mostRows: MOST_ROWS },
    ];
  });
}
