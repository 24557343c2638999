import { plainText } from "@leastcore/formats";
import { shortened } from "../model/cells.js";
import { type GridColumn, gridOf, isEmpty, isFigure, partsOf, widthOf } from "../model/grid.js";
import type { List, Report, Table } from "../model/report.js";

const WIDTH = 100;
const INDENT = "  ";
const GAP = "   ";
const LONGEST_CELL = 70;
/** In a table that must fit the width. */
const LONGEST_SPLIT_CELL = 40;
const LONGEST_TITLE = 28;

type Measure = (text: string) => number;

/** The columns that text takes in a terminal. The library is slow to load, and plain letters do not need it. */
async function measureFor(columns: readonly GridColumn[]): Promise<Measure> {
  const isPlain = (text: string) => /^[ -~…]*$/.test(text);
  if (columns.every(({ title, cells }) => isPlain(title) && cells.flat().every(isPlain))) return (text) => text.length;
  const { default: stringWidth } = await import("string-width");
  return (text) => (isPlain(text) ? text.length : stringWidth(text));
}

const wrapped = (line: string) =>
  plainText(line)
    .replace(/(.{1,100})(?: |$)/gu, "$1\n")
    .trimEnd();

/** Text to the left, and numbers to the right. */
function aligned(columns: readonly GridColumn[], hasTotals: boolean, measure: Measure): string[] {
  const widths = columns.map((column) => widthOf(hasTotals ? column : { ...column, total: "" }, measure));
  const lineOf = (cellOf: (column: GridColumn) => string) => {
    const cells = columns.map((column, k) => {
      const cell = cellOf(column);
      const padding = " ".repeat(widths[k] - measure(cell));
      return column.isText ? cell + padding : padding + cell;
    });
    return (INDENT + cells.join(GAP)).trimEnd();
  };
  const rows = columns[0].cells.flatMap((_, row) => {
    const height = Math.max(...columns.map(({ cells }) => cells[row].length));
    return Array.from({ length: height }, (_, line) => lineOf(({ cells }) => cells[row][line] ?? ""));
  });
  return [lineOf(({ title }) => title), ...rows, ...(hasTotals ? [lineOf(({ total }) => total)] : [])];
}

async function tableLines(table: Table, report: Report): Promise<string[]> {
  const grid = gridOf(table, report, table.mostRows);
  const measure = await measureFor(grid.columns);
  const cut = (text: string, room: number) => {
    let most = room;
    while (measure(shortened(text, most)) > room) most--;
    return shortened(text, most);
  };
  const longest = table.splits ? LONGEST_SPLIT_CELL : LONGEST_CELL;
  const columns = grid.columns.map((column) => ({
    ...column,
    title: cut(column.title, table.splits ? LONGEST_TITLE : longest),
    cells: column.isText ? column.cells.map((lines) => lines.map((line) => cut(line, longest))) : column.cells,
  }));
  const room = table.splits ? WIDTH - INDENT.length + GAP.length : Infinity;
  const hasTotals = grid.hasTotals && report.currency !== undefined;
  const parts = partsOf(columns, room, (column) => widthOf(column, measure) + GAP.length);
  const lines = parts.flatMap((part) => ["", ...aligned(part, hasTotals, measure)]).slice(1);
  return grid.rest ? [...lines, INDENT + grid.rest] : lines;
}

function listLines({ entries, isAligned }: List): string[] {
  const width = Math.max(...entries.map(([term]) => term.length));
  return entries.map(
    ([term, text]) => INDENT + plainText(isAligned ? term.padEnd(width) + GAP + text : `${term}: ${text}`),
  );
}

/** A report for a terminal of 100 columns. */
export async function toText(report: Report): Promise<string> {
  const paragraphs: string[] = [];
  for (const block of report.blocks) {
    if (isFigure(block) || block.isDetail || isEmpty(block)) continue;
    const title = block.title === undefined ? [] : [wrapped(`${block.title}:`)];
    const lines =
      block.kind === "table"
        ? await tableLines(block, report)
        : block.kind === "list"
          ? listLines(block)
          : block.lines.map(block.kind === "notes" ? wrapped : (line) => INDENT + plainText(line));
    paragraphs.push([...title, ...lines].join("\n"));
  }
  return `${paragraphs.join("\n\n")}\n`;
}
