import { formatNumber } from "@leastcore/formats";
import type { Row, Cell as SheetCell } from "write-excel-file/universal";
import { placesOf, shortened, titleOf } from "../model/cells.js";
import { blocksOf, gridOf, headingOf, isFigure, rowsShown, widthOf } from "../model/grid.js";
import { xmlText } from "../model/markup.js";
import type { Block, Cell, NumberStyle, Report, ReportColumn, Table } from "../model/report.js";

/** What spreadsheets take: rows under the titles, characters in a cell, and in a sheet's name. */
const MOST_ROWS = 1_048_575;
const LONGEST_CELL = 32_767;
const LONGEST_NAME = 31;
/** A column's width is that of its first cells, up to a limit. */
const MEASURED_ROWS = 200;
const WIDEST = 50;
const NOTES = "Notes";

/** Spreadsheets read `_x0041_` as a character, unless its first sign is written that way too. */
const textOf = (text: string) =>
  xmlText(text)
    .replace(/_(?=x[\da-f]{4}_)/gi, "_x005F_")
    .slice(0, LONGEST_CELL);

function formatOf(column: ReportColumn, style: NumberStyle): string | undefined {
  const { holds } = column;
  const places = placesOf(column, style) ?? { share: 1, hours: 1, count: 0 }[holds as string];
  if (places === undefined || holds === "error") return undefined;
  const decimals = places > 0 ? `.${"0".repeat(places)}` : "";
  return holds === "share" ? `0${decimals}%` : `#,##0${decimals}`;
}

function cellOf(cell: Cell, format: string | undefined): SheetCell {
  if (typeof cell === "number") return !Number.isFinite(cell) ? null : format ? { value: cell, format } : cell;
  return cell === null ? null : textOf(typeof cell === "string" ? cell : cell.join(" "));
}

/** The titles, and under them nothing but the rows, so that they can be sorted, summed and read back. */
function sheetOf(table: Table, style: NumberStyle) {
  const { columns, sizes } = table;
  const formats = columns.map((column) => formatOf(column, style));
  const titles = columns.map(
    (column): SheetCell => ({
      value: textOf(titleOf(column, style)),
      fontWeight: "bold",
      align: column.holds === "text" ? "left" : "right",
    }),
  );
  const rows = rowsShown(columns[0].cells.length, MOST_ROWS, sizes).map((row) =>
    columns.map(({ cells }, k) => cellOf(cells[row], formats[k])),
  );
  const whole = { ...table, columns: columns.map((column) => ({ ...column, isForWorkbook: false })) };
  const widths = gridOf(whole, style, MEASURED_ROWS).columns.map((column) =>
    widthOf({ ...column, cells: column.cells.map((lines) => [lines.join(" ")]) }),
  );
  return {
    data: [titles, ...rows],
    columns: widths.map((width) => ({ width: Math.max(12, Math.min(WIDEST, width + 3)) })),
    stickyRowsCount: 1,
  };
}

function noteRows(block: Block): Row[] {
  if (isFigure(block)) return [];
  const heading = headingOf(block);
  const head = heading === undefined ? [] : [[{ value: textOf(heading), fontWeight: "bold" as const }]];
  const rowOf = (text: string): Row => [{ value: textOf(text), wrap: true }];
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
  const { default: writeWorkbook } = await import("write-excel-file/universal");
  const blocks = blocksOf(report);
  const taken = new Set([NOTES.toLowerCase()]);
  const sheets = blocks.flatMap((block) =>
    block.kind === "table"
      ? [{ ...sheetOf(block, report), sheet: sheetName(block.heading ?? block.title ?? "Table", taken) }]
      : [],
  );
  const opening: Block = { kind: "notes", title: report.title, lines: report.headline ? [report.headline] : [] };
  const notes = { sheet: NOTES, data: [opening, ...blocks].flatMap(noteRows).slice(1), columns: [{ width: 110 }] };
  return new Uint8Array(await (await writeWorkbook([...sheets, notes]).toBlob()).arrayBuffer());
}
