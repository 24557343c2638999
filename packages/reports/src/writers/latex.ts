import { plainText } from "@leastcore/formats";
import { shortened } from "../model/cells.js";
import { blocksOf, type GridColumn, gridOf, headingOf, isEmpty, isFigure, partsOf, widthOf } from "../model/grid.js";
import type { Block, Report, Table } from "../model/report.js";
import { latexText } from "./latex-text.js";

/** What fits an article's page: lines of a table, and digits across. */
const PAGE_LINES = 40;
const ROOM = 70;
/** A wider column of text wraps, and a longer title is cut. */
const WRAPPED = 26;

const comment = (text: string) => `% ${plainText(text)}`;
const isWrapped = (column: GridColumn) => column.isText && widthOf(column) > WRAPPED;
const specOf = (column: GridColumn) => (isWrapped(column) ? `p{${WRAPPED / 2}em}` : column.isText ? "l" : "r");

function tabular(spec: string, head: string[], body: string[], foot: string[] = []): string[] {
  const ruled = [head, body, foot].filter(({ length }) => length > 0).flatMap((rows) => ["\\midrule", ...rows]);
  const rows = ["\\toprule", ...ruled.slice(1), "\\bottomrule"];
  return ["\\begin{center}", `\\begin{tabular}{${spec}}`, ...rows, "\\end{tabular}", "\\end{center}"];
}

/** A tabular cannot break across pages, so a long table becomes several. */
function pagesOf(columns: readonly GridColumn[], hasTotals: boolean): string[] {
  const ragged = columns.map(isWrapped);
  const lineOf = (textOf: (column: GridColumn) => string) => {
    const cells = columns.map((column, k) => (ragged[k] ? "\\rightskip\\fill " : "") + latexText(textOf(column)));
    return `${cells.map((cell, k) => (columns[k].isText ? cell : cell.replace(/^-(?=\d)/, "$$-$$"))).join(" & ")} \\\\`;
  };
  const pages: string[][] = [[]];
  let used = 0;
  for (const row of columns[0].cells.keys()) {
    const height = Math.max(...columns.map(({ cells }) => cells[row].length));
    const wraps = Math.max(...columns.map(({ cells }) => Math.ceil(cells[row][0].length / WRAPPED)));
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
  return pages.flatMap((body, k) =>
    tabular(spec, [lineOf(({ title }) => title)], body, k === pages.length - 1 ? foot : []),
  );
}

function tableLines(table: Table, report: Report): string[] {
  const grid = gridOf(table, report);
  const columns = grid.columns.map((column) => ({ ...column, title: shortened(column.title, WRAPPED) }));
  const parts = partsOf(columns, ROOM, (column) => 2 + (isWrapped(column) ? WRAPPED : widthOf(column)));
  return [...parts.flatMap((part) => pagesOf(part, grid.hasTotals)), ...(grid.rest ? [latexText(grid.rest)] : [])];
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
