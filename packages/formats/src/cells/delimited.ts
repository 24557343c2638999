import Papa from "papaparse";
import { lineAt } from "../bytes/decode.js";
import { replaceEach } from "../bytes/lines.js";
import { badLine } from "../core/reader.js";
import { type Grid, isBlank, PREVIEW_ROWS, type Row } from "./cells.js";

/** A separator that no file has, for a table of one column. */
export const NO_SEPARATOR = "\x1f";

/** Text is split this much at a time, so that its rows are gone before the garbage collector has to move them. */
const BLOCK = 2 ** 14;

const SEPARATORS = new Map([
  ["\t", "tabs"],
  [";", "semicolons"],
  [",", "commas"],
  ["|", "bars"],
  [" ", "spaces"],
  [NO_SEPARATOR, "one column"],
]);

/** A coalition as mathematics or Python writes it: `{A,B}`, `frozenset({1, 2})`, `(1, 2)` or `[1, 2]`. */
const BRACKETED = String.raw`(?:(?:frozen)?set\()?(?:\{[^{}"\n]*\}|\([^()"\n]*\)|\[[^[\]"\n]*\])\)?`;

/** Mends what people type and the CSV rules do not allow: spaces before a quote, and brackets in place of quotes. */
function mended(text: string, separator: string): string {
  const isEdge = (at: number) => (text[at] ?? "\n") === "\n";
  if (separator === " ")
    return replaceEach(text, / [ \t]+|\t[ \t]*|^ | $/gm, ({ 0: gap, index }) =>
      isEdge(index - 1) || isEdge(index + gap.length) ? "" : " ",
    );
  const opensCell = (bracket: string) =>
    text.includes(bracket) && (text[0] === bracket || [..."\n, "].some((before) => text.includes(before + bracket)));
  if (!text.includes(' "') && !(separator === "," && (text.includes("set(") || [..."{(["].some(opensCell))))
    return text;
  const field = new RegExp(
    `(^|[${separator}]) *(?:("[^"]*(?:""[^"]*){0,999}")|(${BRACKETED})(?= *([${separator}]|$)))`,
    "gm",
  );
  return replaceEach(text, field, ([, before, quoted, braced]) => before + (quoted ?? `"${braced}"`));
}

/** The rows of a block without quotes. The library is slower over them. */
function plainRows(block: string, delimiter: string): string[][] {
  const rows: string[][] = [];
  for (let from = 0, next = block.indexOf(delimiter); from < block.length; ) {
    const end = (block.indexOf("\n", from) + 1 || block.length + 1) - 1;
    const cells: string[] = [];
    for (; next >= 0 && next < end; next = block.indexOf(delimiter, from)) {
      cells.push(block.slice(from, next));
      from = next + 1;
    }
    cells.push(block.slice(from, end));
    rows.push(cells);
    from = end + 1;
  }
  return rows;
}

/** `visit` gets the cause if a row's quotes are broken, and ends the reading by returning true. */
function split(
  text: string,
  delimiter: string,
  visit: (cells: string[], line: number, broken?: string) => unknown,
): void {
  const parser = new Papa.Parser({ delimiter, newline: "\n" });
  for (let from = 0, line = 1, size = BLOCK; from < text.length; ) {
    const end = text.indexOf("\n", from + size) + 1 || text.length;
    const block = mended(text.slice(from, end), delimiter);
    const isLast = end === text.length;
    if (!block.includes('"')) {
      for (const cells of plainRows(block, delimiter)) if (visit(cells, line++) === true) return;
      from = end;
      continue;
    }
    // Unless the block is the last, a row whose quotes reach past its end is left for the next.
    const { data, errors, meta }: Papa.ParseResult<string[]> = parser.parse(block, 0, !isLast);
    const firstLine = line;
    const spansLines = lineAt(block, meta.cursor) - 1 !== data.length || isLast;
    for (let row = 0; row < data.length; row++, line++) {
      if (visit(data[row], line, errors[0]?.row === row ? errors[0].code : undefined) === true) return;
      if (spansLines) for (const cell of data[row]) line += lineAt(cell, cell.length) - 1;
    }
    size = meta.cursor === 0 ? 2 * size : BLOCK;
    // Mending keeps the lines, but not the positions.
    if (isLast || meta.cursor === block.length) from = end;
    else for (let read = firstLine; read < line; read++) from = text.indexOf("\n", from) + 1;
  }
}

function gridOf(text: string, separator: string): Grid {
  const preview: Row[] = [];
  const cut = text.indexOf("\n", 2 ** 16);
  split(
    cut < 0 ? text : text.slice(0, cut),
    separator,
    (cells, line) => !cells.every(isBlank) && preview.push({ cells, line }) === PREVIEW_ROWS,
  );
  return {
    description: `a table with ${SEPARATORS.get(separator)}`,
    separator,
    text,
    mostRows: () => lineAt(text, text.length),
    preview,
    forEachRow: (visit) =>
      split(text, separator, (cells, line, broken) => {
        if (!broken) return visit(cells, line);
        const cause = broken === "MissingQuotes" ? "a quote is never closed" : "text follows a closing quote";
        throw badLine(line, `: ${cause}; a quote inside a quoted cell is written twice`);
      }),
  };
}

/** The text as split at each separator that it may have. Its header decides among them, unless a line `sep=;` does. */
export function gridsOf(text: string): Grid[] {
  const [declaration, declared] = /^"?sep=([\t;,|])"?(?=\n)/i.exec(text) ?? [];
  const body = declaration ? text.slice(declaration.length) : text;
  return [...(declared ?? SEPARATORS.keys())].map((separator) => gridOf(body, separator));
}
