import { InputError } from "@leastcore/runtime";
import { checkLimit } from "../core/reader.js";

/** The lines of a table of 25 players, and some to spare. */
export const LINE_LIMIT = 34_000_000;
/** The lines of the most edges as two arcs each, and some to spare. */
export const ITEM_LINE_LIMIT = 11_000_000;
const LONGEST_LINE = 2 ** 20;

/** Refuses text whose lines are too many or too long to be split up safely. */
export function checkLines(text: string, limit: number): void {
  for (let line = 1, from = 0; from < text.length; line++) {
    const end = text.indexOf("\n", from);
    const to = end < 0 ? text.length : end;
    if (to - from > LONGEST_LINE)
      throw new InputError("limit-exceeded", `line ${line} is longer than the limit of 1 MB`);
    checkLimit(line, limit, "lines");
    from = to + 1;
  }
}

/** A line that holds something, trimmed, and its number from 1. */
export interface Line {
  readonly content: string;
  readonly line: number;
}

/** The lines that are neither blank nor comments. */
export function* contentLines(text: string, comment: RegExp): Generator<Line, undefined> {
  for (let line = 1, from = 0; from < text.length; line++) {
    const end = text.indexOf("\n", from);
    const to = end < 0 ? text.length : end;
    const content = text.slice(from, to).trim();
    if (content !== "" && !comment.test(content)) yield { content, line };
    from = to + 1;
  }
}

export function firstLines(text: string, comment: RegExp, count: number): string[] {
  const found: string[] = [];
  for (const { content } of contentLines(text, comment)) if (found.push(content) === count) break;
  return found;
}

export const COMMENT = /^(#|%|\/\/)/;

export const wordsOf = (content: string) => content.split(/\s+/);

/** As `text.replace`, which holds all its matches at once and so can exhaust the memory. No match may be empty. */
export function replaceEach(text: string, pattern: RegExp, replacementOf: (match: RegExpExecArray) => string): string {
  const [blocks, pieces]: string[][] = [[], []];
  let from = 0;
  for (const match of text.matchAll(pattern)) {
    const replacement = replacementOf(match);
    if (replacement === match[0]) continue;
    if (pieces.push(text.slice(from, match.index), replacement) > 10_000) blocks.push(pieces.splice(0).join(""));
    from = match.index + match[0].length;
  }
  return from === 0 ? text : [...blocks, pieces.join(""), text.slice(from)].join("");
}
