import { contentLines, type Line } from "../../bytes/lines.js";
import type { ReadOptions } from "../../core/read-options.js";
import { isSacctField, JOB_ID, STATE, TRES, uncutField } from "./fields.js";

/** Where a column of fixed width starts, and where it has ended. */
export type Span = readonly [from: number, to: number];

/** How sacct wrote its table. */
export interface Layout {
  /** As the header has them, or positions from 1. */
  readonly labels: readonly string[];
  /** In lower case. Without a header, only those that their cells give away are not empty. */
  readonly fields: readonly string[];
  /** The header's line, trimmed. */
  readonly header?: string;
  /** The number of the first line that may hold a record. */
  readonly firstLine: number;
  /** How many lines of other text, such as a title or a login banner, stand above the header. */
  readonly titles?: number;
  /** The delimiter, or the columns of fixed width. */
  readonly cut: string | readonly Span[];
  /** A spreadsheet may have saved it again, with quotes. */
  readonly mayQuote: boolean;
}

export const RULER = /^\s*-+(?: +-+)+\s*$/;
/** Comments, a pasted command, and sacct's own messages. */
export const NOISE = /^(?:#|sep=.$|sacct: |(?:\S*[$>%#] )?(?:\w+=\S+ )*sacct )/;
const CLOCK = /\d\d:\d\d:\d\d/;
const HEAD = 2 ** 16;
const MOST_TITLES = 20;
/** Headers of a job list that sacct never writes. */
const OF_JOB_LISTS = /^(?:name|owner|team|weight|duration|release|processors|wait)$/;
const ONLY_OF_SACCT = /^(?:jobidraw|elapsedraw|alloccpus|ncpus|alloctres|totalcpu|cputimeraw)$/;

const spansOf = (marks: string): Span[] =>
  [...marks.matchAll(/\S+/g)].map(({ 0: run, index }) => [index, index + run.length]);

function isSacctHeader(fields: readonly string[]): boolean {
  const known = fields.filter(isSacctField).length;
  return known >= 2 && known > 0.7 * fields.length && !fields.some((field) => OF_JOB_LISTS.test(field));
}

function fixedLayout(header: string, ruler: string, line: number): Layout | undefined {
  const cut = spansOf(ruler);
  const words = header.trim().split(/\s+/);
  const labels = words.length === cut.length ? words : cut.map(([from, to]) => header.slice(from, to).trim());
  const fields = labels.map((label) => uncutField(label.toLowerCase()));
  if (!isSacctHeader(fields)) return undefined;
  return { labels, fields, header: header.trim(), firstLine: line + 1, cut, mayQuote: false };
}

function delimitedLayout(header: string, head: string, line: number, isAsked: boolean): Layout | undefined {
  const isQuoted = header.startsWith('"');
  const bare = isQuoted ? header.replaceAll('"', "") : header;
  const cut = /^[\w ]+\|[\w ]/.test(bare) ? "|" : /^[A-Za-z]+([^A-Za-z]+)/.exec(bare)?.[1];
  if (cut === undefined) return undefined;
  const delimiter = cut.trim() || cut;
  const labels = bare.split(delimiter).map((label) => label.trim());
  const fields = labels.map((label) => label.toLowerCase().replace(/[ _]/g, ""));
  const named = fields.filter((field) => field !== "");
  const isSure = isAsked || cut === "|" || named.some((field) => ONLY_OF_SACCT.test(field));
  if (!isSacctHeader(named) || !(isSure || (named.includes("jobid") && CLOCK.test(head)))) return undefined;
  const mayQuote = isQuoted || /^[,;\t]$/.test(delimiter);
  return { labels, fields, header, firstLine: line + 1, cut: delimiter, mayQuote };
}

/** The columns between those that are blank in every line. */
function guessedSpans(text: string): Span[] {
  const marks: string[] = [];
  for (const { 0: line } of text.matchAll(/.+/g))
    for (let at = 0; at < line.length; at++) if (line[at] !== " ") marks[at] = "-";
  return spansOf(Array.from(marks, (mark) => mark ?? " ").join(""));
}

function headlessLayout(text: string, first: string, line: number, options: ReadOptions, isAsked: boolean) {
  const isDelimited = first.includes("|");
  const delimiter = isDelimited ? "|" : isAsked ? /^[\w+.]+([^\w\s]+|\t)/.exec(first)?.[1] : undefined;
  const sample = delimiter ? first.split(delimiter) : first.split(/ +/);
  const hasId = JOB_ID.test(sample[0]);
  const hasTres = sample.some((cell) => cell.includes("cpu=") && TRES.test(cell));
  // Only a cluster needs the list of resources read, so for other kinds a file without ids first is a plain table.
  const isSure = hasId ? hasTres || sample.some((cell) => STATE.test(cell)) : hasTres && options.game === "cluster";
  const hasSteps = hasId && /^\d[\d_+]*\.(?:batch|extern)\b/m.test(text.slice(0, HEAD));
  if (!isAsked && !((isSure || hasSteps) && (isDelimited || options.columns))) return undefined;
  const cut = delimiter ?? guessedSpans(text);
  const raw = text.slice(0, HEAD).split("\n")[line - 1];
  const cells = typeof cut === "string" ? sample : cut.map(([from, to]) => raw.slice(from, to).trim());
  const fields = cells.map((cell, k) =>
    k === 0 && hasId ? "jobid" : STATE.test(cell) ? "state" : cell.includes("cpu=") ? "alloctres" : "",
  );
  return { labels: cells.map((_, k) => `column ${k + 1}`), fields, firstLine: line, cut, mayQuote: false };
}

/** How the text is laid out, if it is sacct's. With `--format sacct`, less evidence will do. */
export function sacctLayoutOf(text: string, options: ReadOptions): Layout | undefined {
  const isAsked = options.format?.toLowerCase() === "sacct";
  const head = text.slice(0, HEAD);
  const lines: Line[] = [];
  for (const line of contentLines(head, NOISE)) if (lines.push(line) > MOST_TITLES) break;
  for (const [titles, { content, line }] of lines.entries()) {
    const next = lines[titles + 1];
    const raw = (number: number) => head.split("\n", number)[number - 1];
    const layout =
      next && RULER.test(next.content)
        ? fixedLayout(raw(line), raw(next.line), next.line)
        : delimitedLayout(content, head, line, isAsked);
    if (layout) return { ...layout, titles };
    // What starts with a number is data, and no title.
    if (/^\d+\b(?![-/:])/.test(content)) break;
  }
  const [first] = lines;
  return first && /\d/.test(first.content)
    ? headlessLayout(text, first.content, first.line, options, isAsked)
    : undefined;
}
