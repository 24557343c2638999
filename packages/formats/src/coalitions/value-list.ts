import { quote } from "@leastcore/runtime";
import { COMMENT, contentLines, firstLines } from "../bytes/lines.js";
import type { Cell } from "../cells/cells.js";
import { decimalMarkOf, earlyParser, looksLikeAmount, numberOf, numbersOf } from "../cells/numbers.js";
import { askedReader } from "../core/families.js";
import type { Format } from "../core/format.js";
import type { ReadOptions } from "../core/read-options.js";
import { ambiguous, type Context, checkLimit, counted, type Parsed } from "../core/reader.js";

const VALUE_LIMIT = 2 ** 25;

function valuesFile(cells: Cell[], placeOf: (index: number) => string, source: string, context: Context): Parsed {
  const column = { role: "value", label: "", cells, placeOf };
  const mark = decimalMarkOf([column], " ", context);
  const values = numbersOf(column, (cell) => numberOf(cell, mark), { signed: true }, context);
  return {
    file: { game: "table", values },
    summary: `${counted(values.length, "value")} from ${source}`,
    heeded: ["decimal"],
    placeOf,
  };
}

function isValueList(text: string, { columns, decimal }: ReadOptions): boolean {
  const lines = firstLines(text, COMMENT, 15);
  if (lines.length === 0 || !lines.slice(0, 3).every(looksLikeAmount)) return false;
  // pandas heads its numbers of the rows with nothing, and a column without a name with 0.
  if (lines[0] === ",0" && lines[1]?.startsWith("0,")) return false;
  const first = Number.parseInt(lines[0], 10);
  const countsLines = first <= 1 && lines.length > 2 && lines.every((line, k) => line.startsWith(`${first + k},`));
  if (!countsLines || decimal === ",") return true;
  if (columns || decimal) return false;
  throw ambiguous(`${quote(lines[2])} could have a decimal comma, or be two columns: a row's number and its value`, {
    option: "decimal",
    choices: [",", "."],
    remedy: "use --decimal , for the first, or --decimal . for the second",
  });
}

/** One number a line: a table's values. */
function readValueList(text: string, context: Context): Parsed {
  const cells: Cell[] = [];
  const parse = earlyParser();
  for (const { content } of contentLines(text, COMMENT)) checkLimit(cells.push(parse(content)), VALUE_LIMIT, "values");
  const placeOf = (index: number) => {
    const lines = contentLines(text, COMMENT);
    for (let k = 0; k < index; k++) lines.next();
    return `line ${lines.next().value?.line}`;
  };
  return valuesFile(cells, placeOf, "a list", context);
}

/** A vector as R, MATLAB and NumPy write it, perhaps with its name, up to the opening bracket. */
const OPENING = /^(?:[\w.]+ *(?:=|<-) *)?(?:c\(|(?:np\.)?array\(\[|[[({])/;

/** What R prints at a line's start, and what MATLAB prints around a row. */
const R_INDEX = /^ *\[\d+,?\] +|^ *\[,1\] *$|^> .*/gm;
const MATLAB_NAME = /^\s*(?:>> .*\n\s*)?\w+ *=\s*\n(?!\s*[[({])(?:\s*(1(?:\.0+)?e[+-]\d+) *\*\s*\n)?/;
const MATLAB_COLUMNS = /^ *Columns? \d+(?: (?:through|and) \d+)?:? *$/gm;

/** The values as a console prints them, on one line. */
function printedVector(text: string): string | undefined {
  if (/^\s*(?:> .*\n)?\s*(?:\[,1\]\s*)?\[1,?\] +[\d-]/.test(text)) return text.replace(R_INDEX, "").trim();
  const [name] = MATLAB_NAME.exec(text) ?? [];
  return name && text.slice(name.length).replace(MATLAB_COLUMNS, "").trim();
}

/** The text of the values, if they stand on one line, or between brackets. */
function vectorIn(text: string): string | undefined {
  if (/^\s*\{\s*"\w*"\s*:/.test(text)) return undefined;
  const printed = printedVector(text);
  if (printed) return printed;
  const lines = contentLines(text, COMMENT);
  const { content = "" } = lines.next().value ?? {};
  const opening = OPENING.exec(content)?.[0];
  if (opening === undefined) return lines.next().done ? content : undefined;
  const rest = text.slice(text.indexOf(content) + opening.length).trimEnd();
  const closing = /[\])}]{1,2};?$/.exec(rest.slice(-3))?.[0];
  return closing && rest.slice(0, -closing.length).trim();
}

/** Beside semicolons, tabs or spaces, a comma without a space after it is a decimal one. */
function cellPattern(start: string): RegExp {
  if (/[;\t|]/.test(start)) return /[^;\t|\n]+/g;
  if (/,\s/.test(start)) return /(?:[^,]|,(?=\S)){1,500}/g;
  return /\s/.test(start) && !/ \d+\/\d+,/.test(start) ? /\S+/g : /[^,\n]+/g;
}

function* cellsOfVector(vector: string) {
  for (const [cell] of vector.matchAll(cellPattern(vector.slice(0, 2 ** 12))))
    yield cell.trim().replace(/^"(.*)"$/, "$1");
}

function isVector(text: string): boolean {
  const vector = vectorIn(text);
  if (!vector) return false;
  const start = vector.slice(0, 2 ** 12);
  const cells = [...cellsOfVector(start)].slice(0, 8);
  // A plain list between square brackets is JSON.
  const isJson = /^\s*\[/.test(text) && start.includes(",") && !start.includes("/");
  return !isJson && cells.length >= 3 && cells.every((cell) => cell === "" || looksLikeAmount(cell));
}

function readVector(text: string, context: Context): Parsed {
  const vector = vectorIn(text) as string;
  const cells: Cell[] = [];
  const parse = earlyParser();
  for (const cell of cellsOfVector(vector)) checkLimit(cells.push(parse(cell)), VALUE_LIMIT, "values");
  const factor = MATLAB_NAME.exec(text)?.[1];
  if (factor) {
    context.warn(`MATLAB printed the values as parts of ${factor}, to a few digits; for all of them, use mat2str`);
    for (const [k, cell] of cells.entries()) cells[k] = Number(`${cell}${factor.slice(factor.indexOf("e"))}`);
  }
  return valuesFile(cells, (index) => `number ${index + 1} in the row`, "one row", context);
}

/** A table's values in a row, which may be longer than any other line. */
export const valueRow: Format = {
  takes: "raw",
  detects: (text, options) => askedReader(options) === undefined && isVector(text),
  unmistakable: true,
  read: readVector,
};

export const valueList: Format = {
  name: "values",
  takes: "text",
  resembles: (text, options) => askedReader(options) === undefined && isValueList(text, options),
  read: readValueList,
};
