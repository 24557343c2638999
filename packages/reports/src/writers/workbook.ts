import { formatNumber } from "@leastcore/formats";
import { placesOf, shortened, titleOf } from "../model/cells.js";
import { blocksOf, gridOf, headingOf, isFigure, rowsShown, widthOf } from "../model/grid.js";
import { xmlText } from "../model/markup.js";
import type { Block, Cell, NumberStyle, Report, ReportColumn, Table } from "../model/report.js";
import type { CellStyle, Sheet, SheetCell } from "./xlsx.js";

/** What spreadsheets take: rows under the titles, and characters in a sheet's name. */
const MOST_ROWS = 1_048_575;
const LONGEST_NAME = 31;
/** A column's width is that of its first cells, up to a limit. */
const MEASURED_ROWS = 200;
const WIDEST = 72;
const NOTES = "Notes";
const NOTES_WIDTH = 110;
const BOLD: CellStyle = { isBold: true };
const BOLD_RIGHT: CellStyle = { isBold: true, align: "right" };
const WRAPPED: CellStyle = { align: "wrapped" };

function formatOf(column: ReportColumn, style: NumberStyle): string | undefined {
  const { holds } = column;
  const places = placesOf(column, style) ?? { share: 1, hours: 1, count: 0 }[holds as string];
  if (places === undefined || holds === "error") return undefined;
  const decimals = places > 0 ? `.${"0".repeat(places)}` : "";
  return holds === "share" ? `0${decimals}%` : `#,##0${decimals}`;
}

const contentOf = (cell: Cell = null) => (typeof cell === "object" && cell !== null ? cell.join(" ") : cell);

/** The titles, and under them nothing but the rows, so that they can be sorted, summed and read back. */
function* rowsOf({ columns, sizes }: Table, style: NumberStyle): Generator<SheetCell[]> {
  yield columns.map((column) => [titleOf(column, style), column.holds === "text" ? BOLD : BOLD_RIGHT]);
  const styles = columns.map(
    (column): CellStyle => (column.holds === "text" ? {} : { format: formatOf(column, style), align: "right" }),
  );
  for (const row of rowsShown(columns[0].cells.length, MOST_ROWS, sizes))
    yield columns.map(({ cells }, k) => [contentOf(cells[row]), styles[k]]);
}

function sheetOf(name: string, table: Table, style: NumberStyle): Sheet {
  const { columns } = table;
  const whole = { ...table, columns: columns.map((column) => ({ ...column, isForWorkbook: false })) };
  const widths = gridOf(whole, style, MEASURED_ROWS).columns.map((column) =>
    widthOf({ ...column, cells: column.cells.map((lines) => [lines.join(" ")]) }),
  );
  return {
    name,
    widths: widths.map((width) => Math.max(12, Math.min(WIDEST, width + 3))),
    hasTitles: true,
    rows: rowsOf(table, style),
  };
}

function noteRows(block: Block): SheetCell[][] {
  if (isFigure(block)) return [];
  const heading = headingOf(block);
  const head: SheetCell[][] = heading === undefined ? [] : [[[heading, BOLD]]];
  const rowOf = (text: string): SheetCell[] => [[text, WRAPPED]];
  if (block.kind === "table") {
    const more = block.columns[0].cells.length - MOST_ROWS;
    return more > 0
      ? [[], ...head, rowOf(`${formatNumber(more)} rows do not fit a sheet; a CSV file holds them all.`)]
      : [];
  }
  const lines = block.kind === "list" ? block.entries.map(([term, text]) => `${term}: ${text}`) : block.lines;
  return [[], ...head, ...lines.map(rowOf)];
}

function sheetName(wanted: string, taken: Set<string>): string {
  const plain =
    xmlText(wanted)
      .replace(/[[\]:*?/\\']/g, " ")
      .trim() || "Table";
  let name = shortened(plain, LONGEST_NAME).slice(0, LONGEST_NAME);
  for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${plain.slice(0, LONGEST_NAME - 6)} ${copy}`;
  taken.add(name.toLowerCase());
  return name;
}

/** A report as an xlsx workbook: a sheet for each table, with the full numbers, and a last one for its sentences. */
export async function toWorkbook(report: Report): Promise<Uint8Array> {
  const { xlsxOf } = await import("./xlsx.js");
  const blocks = blocksOf(report);
  const taken = new Set([NOTES.toLowerCase()]);
  const sheets = blocks.flatMap((block) =>
    block.kind === "table"
      ? [sheetOf(sheetName(block.sheet ?? block.heading ?? block.title ?? "Table", taken), block, report)]
      : [],
  );
  const opening: Block = { kind: "notes", title: report.title, lines: report.headline ? [report.headline] : [] };
  const rows = [opening, ...blocks].flatMap(noteRows).slice(1);
  return xlsxOf([...sheets, { name: NOTES, widths: [NOTES_WIDTH], hasTitles: false, rows }]);
}
