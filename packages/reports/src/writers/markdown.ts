import { plainText } from "@leastcore/formats";
import { blocksOf, type GridColumn, gridOf, headingOf, isFigure, widthOf } from "../model/grid.js";
import type { Block, Report, Table } from "../model/report.js";

/** Longer cells are not lined up. */
const WIDEST = 40;
const ENTITIES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Text that starts no markup, formula or link. */
const escaped = (text: string) =>
  plainText(text)
    .replace(/[\\`*_[\]|~$#^@]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/[&<>]/g, (sign) => ENTITIES[sign]);

/** A paragraph's first sign could also start a list or a rule. */
const paragraph = (text: string) => escaped(text.trim()).replace(/^(\d*)([-+=.)])(?!\d)/, "$1\\$2");

function tableText(table: Table, report: Report): string {
  const grid = gridOf(table, report);
  const columns = grid.columns.map(
    ({ title, cells, total, isText }): GridColumn => ({
      isText,
      title: escaped(title),
      cells: cells.map((lines) => [escaped(lines.join(" "))]),
      total: total && `**${escaped(total)}**`,
    }),
  );
  const widths = columns.map((column) => Math.max(3, Math.min(WIDEST, widthOf(column))));
  const lineOf = (cellOf: (column: GridColumn, width: number) => string) =>
    `| ${columns.map((column, k) => cellOf(column, widths[k])[column.isText ? "padEnd" : "padStart"](widths[k])).join(" | ")} |`;
  return [
    lineOf(({ title }) => title),
    lineOf(({ isText }, width) => "-".repeat(width - 1) + (isText ? "-" : ":")),
    ...columns[0].cells.map((_, row) => lineOf(({ cells }) => cells[row][0])),
    ...(grid.hasTotals ? [lineOf(({ total }) => total)] : []),
    ...(grid.rest ? ["", paragraph(grid.rest)] : []),
  ].join("\n");
}

function paragraphsOf(block: Block, report: Report): string[] {
  if (isFigure(block)) return [];
  const heading = headingOf(block);
  const head = heading === undefined ? [] : [`## ${escaped(heading)}`];
  if (block.kind === "table") return [...head, tableText(block, report)];
  if (block.kind === "notes") return [...head, ...block.lines.map(paragraph)];
  if (block.kind === "code") return [...head, block.lines.map((line) => `    ${plainText(line)}`).join("\n")];
  return [...head, block.entries.map(([term, text]) => `- **${escaped(term)}:** ${escaped(text)}`).join("\n")];
}

/** A report as GitHub's Markdown, without its figures. */
export function toMarkdown(report: Report): string {
  const { title, headline } = report;
  const body = blocksOf(report).flatMap((block) => paragraphsOf(block, report));
  return `${[`# ${escaped(title)}`, ...(headline ? [paragraph(headline)] : []), ...body].join("\n\n")}\n`;
}
