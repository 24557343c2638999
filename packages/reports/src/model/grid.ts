// A table as the text of its cells, which every output but the workbook starts from.
import { formatNumber } from "@leastcore/formats";
import { descendingOrder, sum } from "@leastcore/runtime";
import { linesOf, titleOf } from "./cells.js";
import type { Figure } from "./figure.js";
import type { Block, NumberStyle, Report, Table } from "./report.js";

export const MOST_ROWS = 10_000;

export interface GridColumn {
  readonly title: string;
  readonly isText: boolean;
  /** Each cell's lines. */
  readonly cells: string[][];
  readonly total: string;
  readonly startsPart?: boolean;
}

export interface Grid {
  readonly columns: GridColumn[];
  readonly hasTotals: boolean;
  /** What stands for the rows that are left out. */
  readonly rest?: string;
}

/** All rows in their own order if they fit, and else the largest, or the first. */
export function rowsShown(count: number, most: number, sizes?: ArrayLike<number>): number[] {
  if (count <= most || !sizes) return Array.from({ length: Math.min(count, most) }, (_, row) => row);
  return Array.from(descendingOrder(Float64Array.from(sizes, (size) => Math.abs(size) || 0)).subarray(0, most));
}

export function gridOf(table: Table, style: NumberStyle, most = MOST_ROWS): Grid {
  const { sizes, whereAll = "--out FILE.xlsx lists them all" } = table;
  const count = table.columns[0].cells.length;
  const rows = rowsShown(count, most, sizes);
  const shown = table.columns.filter(({ isForWorkbook }) => !isForWorkbook);
  const columns = shown.map((column) => ({
    title: titleOf(column, style),
    isText: column.holds === "text",
    startsPart: column.startsPart,
    cells: rows.map((row) => linesOf(column.cells[row], column, style)),
    total: linesOf(column.total, column, style).join(" "),
  }));
  const more = `and ${formatNumber(count - rows.length)} more${sizes ? ", none of them larger" : ""}; ${whereAll}`;
  return { columns, hasTotals: columns.some(({ total }) => total !== ""), ...(count > most && { rest: more }) };
}

export const widthOf = ({ title, cells, total }: GridColumn, measure = (text: string) => text.length) =>
  cells.flat().reduce((most, line) => Math.max(most, measure(line)), Math.max(measure(title), measure(total)));

/** A part after the first: it names each row in one line, and leaves out those of which it says nothing. */
function continued([first, ...others]: readonly GridColumn[]): GridColumn[] {
  const isSaid = (_: unknown, row: number) => others.some(({ cells }) => cells[row].some(Boolean));
  const names = { ...first, cells: first.cells.map((lines) => lines.slice(0, 1)) };
  return [names, ...others].map((column) => ({ ...column, cells: column.cells.filter(isSaid) }));
}

/** The columns in as few parts as fit `room`, about equally many in each. Every part starts with the first column. */
export function partsOf(columns: readonly GridColumn[], room: number, width: (column: GridColumn) => number) {
  const [first, ...others] = columns;
  const widths = new Map(columns.map((column) => [column, width(column)]));
  const fits = (part: readonly GridColumn[]) => sum(part.map((column) => widths.get(column) ?? 0)) <= room;
  if (fits(columns) || others.length === 0) return [columns];
  const packed = (some: readonly GridColumn[], most: number) => {
    const parts: GridColumn[][] = [];
    for (const column of some) {
      const last = parts.at(-1);
      if (last && last.length <= most && fits([...last, column])) last.push(column);
      else parts.push([first, column]);
    }
    return parts;
  };
  const evenly = (some: readonly GridColumn[]) => {
    const tight = packed(some, Infinity);
    const even = packed(some, Math.ceil(some.length / tight.length));
    return even.length === tight.length ? even : tight;
  };
  const start = Math.max(
    0,
    others.findIndex(({ startsPart }) => startsPart),
  );
  return [others.slice(0, start), others.slice(start)]
    .flatMap(evenly)
    .map((part, k) => (k > 0 ? continued(part) : part));
}

/** What a page or a sheet calls a block. */
export const headingOf = (block: Block) => block.title ?? ("heading" in block ? block.heading : undefined);

export const isEmpty = (block: Block) =>
  (block.kind === "table" && block.columns[0].cells.length === 0) ||
  (block.kind === "list" && block.entries.length === 0) ||
  ((block.kind === "notes" || block.kind === "code") && block.lines.length === 0);

export const isFigure = (block: Block): block is Figure => !["notes", "list", "code", "table"].includes(block.kind);

/** What a file holds: the report's own blocks, its warnings, and where it came from. */
export function blocksOf({ headline, blocks, warnings = [], source = [] }: Report): Block[] {
  const all: Block[] = [
    // A page has opened with its headline already.
    ...blocks.map((block) =>
      block.kind === "notes" ? { ...block, lines: block.lines.filter((line) => line !== headline) } : block,
    ),
    { kind: "notes", title: "Warnings", lines: warnings },
    { kind: "list", title: "How this was made", entries: source },
  ];
  return all.filter((block) => !isEmpty(block));
}
