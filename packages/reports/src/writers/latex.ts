import { plainText } from "@leastcore/formats";
import { shortened } from "../model/cells.js";
import { blocksOf, type GridColumn, gridOf, headingOf, isEmpty, isFigure, partsOf, widthOf } from "../model/grid.js";
import type { Block, Report, Table } from "../model/report.js";
import { latexText } from "./latex-text.js";

/** What fits an article's page: lines of a table, and digits across. */
const PAGE_LINES = 40;
const ROOM = 70;
/** A wider column of text wraps. */
const WRAPPED = 26;
/** Where a table is too wide, its titles wrap at this width, or at that of their cells. Longer ones are cut. */
const TITLE_WIDTH = 12;
const LONGEST_TITLE = 60;

const comment = (text: string) => `% ${plainText(text)}`;
/** A character of another script may be shown as its code, which takes eight places. */
const lengthOf = (text: string) => text.length + 7 * (text.match(/(?!\p{sc=Latin})\p{L}/gu)?.length ?? 0);
const cellWidth = (column: GridColumn) => widthOf({ ...column, title: "" }, lengthOf);
const isWrapped = (column: GridColumn) => column.isText && cellWidth(column) > WRAPPED;
const specOf = (column: GridColumn) => (isWrapped(column) ? `p{${WRAPPED / 2}em}` : column.isText ? "l" : "r");

function titleLines(column: GridColumn, least: number): string[] {
  const words = shortened(column.title, LONGEST_TITLE).split(/(?<=[ -])/);
  const width = Math.min(WRAPPED, Math.max(least, cellWidth(column), ...words.map(({ length }) => length)));
  const lines: string[] = [];
  for (const word of words) {
    const last = lines.at(-1);
    if (last !== undefined && last.length + word.trimEnd().length <= width) lines[lines.length - 1] += word;
    else lines.push(shortened(word, WRAPPED));
  }
  return lines.map((line) => line.trimEnd());
}

function tabular(spec: string, head: string[], body: string[], foot: string[] = []): string[] {
  const ruled = [head, body, foot].filter(({ length }) => length > 0).flatMap((rows) => ["\\midrule", ...rows]);
  const rows = ["\\toprule", ...ruled.slice(1), "\\bottomrule"];
  return ["\\begin{center}", `\\begin{tabular}{${spec}}`, ...rows, "\\end{tabular}", "\\end{center}"];
}

/** A tabular cannot break across pages, so a long table becomes several. */
function pagesOf(columns: readonly GridColumn[], hasTotals: boolean, titleWidth: number): string[] {
  const ragged = columns.map(isWrapped);
  const lineOf = (textOf: (column: GridColumn) => string) => {
    const cells = columns.map((column, k) => (ragged[k] ? "\\rightskip\\fill " : "") + latexText(textOf(column)));
    return `${cells.map((cell, k) => (columns[k].isText ? cell : cell.replace(/^-(?=\d)/, "$$-$$"))).join(" & ")} \\\\`;
  };
  const pages: string[][] = [[]];
  let used = 0;
  for (const row of columns[0].cells.keys()) {
    const height = Math.max(...columns.map(({ cells }) => cells[row].length));
    const wraps = Math.max(...columns.map(({ cells }) => Math.ceil(lengthOf(cells[row][0]) / WRAPPED)));
    if (used >= PAGE_LINES) {
      pages.push([]);
      used = 0;
    }
    used += Math.max(height, wraps);
    for (let line = 0; line < height; line++)
      pages[pages.length - 1].push(lineOf(({ cells }) => cells[row][line] ?? ""));
  }
  const foot = hasTotals ? [lineOf(({ total }) => total)] : [];
  const spec = columns.map(specOf).join("");
  const depth = Math.max(...columns.map((column) => titleLines(column, titleWidth).length));
  const head = Array.from({ length: depth }, (_, line) =>
    lineOf((column) => titleLines(column, titleWidth).at(line - depth) ?? ""),
  );
  return pages.flatMap((body, k) => tabular(spec, head, body, k === pages.length - 1 ? foot : []));
}

function tableLines(table: Table, report: Report): string[] {
  const { columns, hasTotals, rest } = gridOf(table, report);
  const partsAt = (titleWidth: number) =>
    partsOf(columns, ROOM, (column) => {
      const widths = titleLines(column, titleWidth).map(lengthOf);
      return 2 + (isWrapped(column) ? WRAPPED : Math.max(cellWidth(column), ...widths));
    });
  const titleWidth = [TITLE_WIDTH, 0].reduce(
    (best, width) => (partsAt(width).length < partsAt(best).length ? width : best),
    WRAPPED,
  );
  const pages = partsAt(titleWidth).flatMap((part) => pagesOf(part, hasTotals, titleWidth));
  return [...pages, ...(rest ? [latexText(rest)] : [])];
}

function sentencesOf(block: Block): readonly string[] {
  if (isFigure(block) || block.kind === "table") return [];
  return block.kind === "list" ? block.entries.map(([term, text]) => `${term}: ${text}`) : block.lines;
}

/**
 * A report's tables, to `\input` into a document that loads `booktabs`. Its sentences are comments, unless it has no
 * table: then they are one.
 */
export function toLatex(report: Report): string {
  const { title, headline = title } = report;
  const hasTable = blocksOf(report).some(({ kind }) => kind === "table");
  const own = report.blocks.filter((block) => !isEmpty(block));
  const ending = blocksOf({ ...report, blocks: [] });
  const linesOf = (block: Block) => {
    if (isFigure(block)) return [];
    const heading = headingOf(block);
    const head = heading === undefined ? [] : [heading];
    if (block.kind === "table") return ["", ...head.map(comment), ...tableLines(block, report)];
    if (hasTable || ending.includes(block)) return ["", ...[...head, ...sentencesOf(block)].map(comment)];
    const rowOf = (text: string) => `${latexText(text)} \\\\`;
    return ["", ...tabular("p{0.9\\linewidth}", head.map(rowOf), sentencesOf(block).map(rowOf))];
  };
  return `${["% Needs \\usepackage{booktabs}.", comment(headline), ...[...own, ...ending].flatMap(linesOf)].join("\n")}\n`;
}
