import { ambiguous, badLine, counted, unreadable } from "../../core/reader.js";
import { FREE_TEXT, JOB_ID, LISTS, shapeOf } from "./fields.js";
import { type Layout, NOISE, RULER, type Span, sacctLayoutOf } from "./layout.js";

/** Gets each record's cells, and the number of its first line. */
export type Take = (cells: readonly string[], line: number) => void;

/** The most line breaks that one record's text may hold. */
const MOST_BREAKS = 1000;
/** The most ways that are tried to give one record's stray delimiters to its texts. */
const MOST_TRIES = 20_000;

/** The lines of a text, with a look ahead. */
class Lines {
  readonly #text: string;
  #at = 0;
  /** The number of the line that was taken last. */
  number = 0;

  constructor(text: string, firstLine: number) {
    this.#text = text;
    while (this.number + 1 < firstLine && this.take() !== undefined);
  }

  peek(): string | undefined {
    if (this.#at >= this.#text.length) return undefined;
    const end = this.#text.indexOf("\n", this.#at);
    return this.#text.slice(this.#at, end < 0 ? undefined : end);
  }

  take(): string | undefined {
    const line = this.peek();
    this.#at += (line?.length ?? 0) + 1;
    this.number++;
    return line;
  }
}

/** Whether the line holds no record. Joined dumps repeat their header, which must then be the same. */
function isFiller(line: string, number: number, { header }: Layout): boolean {
  const content = line.trim();
  if (/^\d/.test(content)) return false;
  if (content === "" || content === header || RULER.test(content) || NOISE.test(content)) return true;
  if (header === undefined || /\d/.test(content) || !sacctLayoutOf(content.replace(/\s+/g, "|"), {})) return false;
  throw badLine(number, " is a header with other fields than the first; join only dumps of one --format");
}

/** The cells of a line that a spreadsheet has quoted, if all its quotes are such. */
function unquoted(line: string, delimiter: string): string[] | undefined {
  const cells: string[] = [];
  const quoted = /"((?:[^"]|"")*)"/y;
  for (let at = 0; at <= line.length; at += delimiter.length) {
    quoted.lastIndex = at;
    const match = quoted.exec(line);
    const end = match ? quoted.lastIndex : (line + delimiter).indexOf(delimiter, at);
    if (end < line.length && !line.startsWith(delimiter, end)) return undefined;
    cells.push(match ? match[1].replaceAll('""', '"') : line.slice(at, end));
    at = end;
  }
  return cells;
}

/** Gives the pieces between delimiters to the fields, so that each has its shape and only texts and lists hold more. */
function alignerOf({ fields, header }: Layout, delimiter: string, needed: readonly number[]) {
  const shapes = fields.map(shapeOf);
  const isFree = fields.map(
    (field, k) => FREE_TEXT.test(field) || (header === undefined && !field && !needed.includes(k)),
  );
  const stretches = fields.map(
    (field, k) =>
      isFree[k] ||
      (delimiter === "," && LISTS.test(field)) ||
      (delimiter === " " && field === "state") ||
      (delimiter === ":" && field !== "" && shapes[k] !== undefined),
  );
  const fits = (cell: string, k: number) =>
    isFree[k] || (!cell.includes("\n") && (shapes[k]?.test(cell.trim()) ?? true));
  const align = (pieces: readonly string[], line: number): readonly string[] | undefined => {
    if (pieces.length <= fields.length)
      return pieces.length === fields.length && pieces.every(fits) ? pieces : undefined;
    let found: string[] | undefined;
    let tries = 0;
    const cells: string[] = [];
    const place = (k: number, from: number): void => {
      if (k === fields.length) {
        if (from < pieces.length) return;
        if (found && needed.some((column) => found?.[column] !== cells[column])) tries = Infinity;
        found ??= [...cells];
        return;
      }
      const last = stretches[k] ? pieces.length - (fields.length - k) : from;
      for (let to = from; to <= last && tries++ < MOST_TRIES; to++) {
        cells[k] = to === from ? pieces[from] : cells[k] + delimiter + pieces[to];
        if (fits(cells[k], k)) place(k + 1, to + 1);
      }
    };
    place(0, 0);
    if (tries < MOST_TRIES) return found;
    const remedy = "run sacct again without JobName and other texts, or with another --delimiter";
    throw ambiguous(`line ${line} has a text with "${delimiter}" in it, and its end cannot be told; ${remedy}`);
  };
  return { align, isFree };
}

function eachDelimited(lines: Lines, layout: Layout, delimiter: string, needed: readonly number[], take: Take): void {
  const { fields, mayQuote } = layout;
  const { align, isFree } = alignerOf(layout, delimiter, needed);
  const hasTexts = isFree.includes(true);
  const split = (record: string) => {
    const cells = mayQuote && record.includes('"') ? unquoted(record, delimiter) : undefined;
    return cells?.length === fields.length ? cells : record.split(delimiter);
  };
  const startsRecord = (line: string, number: number) => !isFree[0] && align(split(line), number) !== undefined;
  /** Whether a line that is no record goes on with the text that ended the record before it. */
  const continuesText = (pieces: readonly string[]) =>
    isFree[fields.length - 1] &&
    (fields[0].startsWith("jobid")
      ? pieces.length === 1 || !JOB_ID.test(pieces[0])
      : pieces.length < fields.length && isFree.indexOf(true) === fields.length - 1);
  let isFirst = true;
  for (let line = lines.take(); line !== undefined; line = lines.take()) {
    const { number } = lines;
    if (isFiller(line, number, layout)) continue;
    const pieces = split(line);
    let cells = !hasTexts && pieces.length === fields.length ? pieces : align(pieces, number);
    if (!cells && !isFirst && continuesText(pieces)) continue;
    for (let record = line; !cells && hasTexts && lines.number - number < MOST_BREAKS; ) {
      const next = lines.peek();
      if (next === undefined || startsRecord(next, lines.number + 1)) break;
      record += `\n${lines.take()}`;
      cells = align(split(record), number);
    }
    // A cell of another shape is for its reader to take, or to refuse by name.
    if (!cells && pieces.length === fields.length && lines.number === number) cells = pieces;
    if (!cells) {
      const found = `line ${number} has ${counted(pieces.length, "field")}`;
      throw unreadable(
        `${found}, which do not fit the ${fields.length} of the first line; is the file cut off or damaged?`,
      );
    }
    isFirst = false;
    take(cells, number);
  }
}

function eachFixed(lines: Lines, layout: Layout, spans: readonly Span[], take: Take): void {
  const width = spans[spans.length - 1][1];
  const isAligned = (record: { readonly length: number }, isBlank: (at: number) => boolean) =>
    spans.every(([, to]) => to >= record.length || isBlank(to));
  const breaksText = (record: string) =>
    spans.some(([from, to], k) => record.length >= from && record.length < to && FREE_TEXT.test(layout.fields[k]));
  for (let line = lines.take(); line !== undefined; line = lines.take()) {
    const { number } = lines;
    if (isFiller(line, number, layout)) continue;
    let record = line;
    while (breaksText(record) && record.length + (lines.peek()?.length ?? Infinity) <= width)
      record += `\n${lines.take()}`;
    // sacct pads to a count of bytes.
    const bytes = /\P{ASCII}/u.test(record) ? new TextEncoder().encode(record) : undefined;
    if (bytes && isAligned(bytes, (at) => bytes[at] === 32))
      take(
        spans.map(([from, to]) => new TextDecoder().decode(bytes.subarray(from, to))),
        number,
      );
    else if (isAligned(record, (at) => record[at] === " "))
      take(
        spans.map(([from, to]) => record.slice(from, to)),
        number,
      );
    else throw badLine(number, " does not keep to the columns of the header; run sacct again with -P");
  }
}

/** Walks over sacct's records, in which nothing is quoted. The `needed` columns must be told for certain. */
export function eachRecord(text: string, layout: Layout, needed: readonly number[], take: Take): void {
  const lines = new Lines(text, layout.firstLine);
  if (typeof layout.cut === "string") eachDelimited(lines, layout, layout.cut, needed, take);
  else eachFixed(lines, layout, layout.cut, take);
}
