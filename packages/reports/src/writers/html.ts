import { blocksOf, type GridColumn, gridOf, headingOf, isFigure, partsOf, widthOf } from "../model/grid.js";
import { escaped } from "../model/markup.js";
import type { Block, Report, Table } from "../model/report.js";
import { PAGE_STYLE } from "./page-style.js";

/** About how many digits fit across a printed page, and how many a column of text needs before it wraps. */
const ROOM = 96;
const WRAPPED = 24;
/** So many rows are kept on one sheet of paper. */
const SHORT_TABLE = 20;
/** A word of this length may break anywhere. */
const LONG_WORD = /\S{26}/;

const element = (name: string, inner: string, attributes = "") => `<${name}${attributes}>${inner}</${name}>`;

function cellOf(name: string, lines: readonly string[], { isText }: GridColumn, scope?: string): string {
  const isLong = lines.some((line) => LONG_WORD.test(line));
  // A name such as per-capita-nucleolus would break at its hyphens.
  const isWhole =
    scope === "row" && lines.some((line) => line.includes("-")) && lines.every(({ length }) => length <= WRAPPED);
  const classes = [isText && "text", isLong && "long", isWhole && "whole"].filter(Boolean);
  const attributes = (scope ? ` scope="${scope}"` : "") + (classes.length > 0 ? ` class="${classes.join(" ")}"` : "");
  return element(name, lines.map(escaped).join("<br>"), attributes);
}

function partHtml(columns: readonly GridColumn[], hasTotals: boolean): string {
  const rowOf = (linesIn: (column: GridColumn) => readonly string[]) =>
    element(
      "tr",
      columns.map((column, k) => cellOf(k ? "td" : "th", linesIn(column), column, k ? "" : "row")).join(""),
    );
  const head = element("tr", columns.map((column) => cellOf("th", [column.title], column, "col")).join(""));
  const body = columns[0].cells.map((_, row) => rowOf(({ cells }) => cells[row])).join("\n");
  const foot = hasTotals
    ? element(
        "tfoot",
        rowOf(({ total }) => [total]),
      )
    : "";
  return element(
    "div",
    element("table", `${element("thead", head)}\n${element("tbody", body)}${foot}`),
    ` class="rows${columns[0].cells.length <= SHORT_TABLE ? " short" : ""}"`,
  );
}

function tableHtml(table: Table, report: Report): string {
  const { columns, hasTotals, rest } = gridOf(table, report);
  const width = (column: GridColumn) => {
    const longestWord = Math.max(...column.title.split(" ").map(({ length }) => length));
    return 2 + Math.min(WRAPPED, Math.max(longestWord, widthOf({ ...column, title: "" })));
  };
  const parts = partsOf(columns, table.splits ? ROOM : Infinity, width);
  return [...parts.map((part) => partHtml(part, hasTotals)), ...(rest ? [element("p", escaped(rest))] : [])].join("\n");
}

async function blockHtml(block: Block, report: Report): Promise<string> {
  if (isFigure(block)) {
    const { draw } = await import("../drawing/draw.js");
    return element("figure", await draw(block, report));
  }
  const heading = headingOf(block);
  const head = heading === undefined ? "" : `${element("h2", escaped(heading))}\n`;
  if (block.kind === "table") return head + tableHtml(block, report);
  if (block.kind === "code") return head + element("pre", block.lines.map(escaped).join("\n"));
  if (block.kind === "notes") return head + block.lines.map((line) => element("p", escaped(line))).join("\n");
  const entries = block.entries.map(([term, text]) => element("dt", escaped(term)) + element("dd", escaped(text)));
  return head + element("dl", entries.join("\n"));
}

/** A report as one page that needs no network and no script, and prints well. */
export async function toHtml(report: Report): Promise<string> {
  const { title, headline, warnings = [] } = report;
  const alert = `Read the ${warnings.length === 1 ? "warning" : `${warnings.length} warnings`} at the end before you rely on this.`;
  const blocks: string[] = [];
  for (const block of blocksOf(report)) blocks.push(await blockHtml(block, report));
  return [
    "<!doctype html>",
    '<html lang="en">',
    "<head>",
    '<meta charset="utf-8">',
    `<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">`,
    '<meta name="viewport" content="width=device-width, initial-scale=1">',
    element("title", escaped(title)),
    element("style", PAGE_STYLE),
    "</head>",
    "<body>",
    element("h1", escaped(title)),
    ...(headline ? [element("p", escaped(headline), ' class="headline"')] : []),
    ...(warnings.length > 0 ? [element("p", alert, ' class="alert"')] : []),
    ...blocks,
    "</body>",
    "</html>\n",
  ].join("\n");
}
