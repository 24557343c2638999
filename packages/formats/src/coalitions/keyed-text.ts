// Coalitions as keys in text that is no JSON: a Python dict, or lines such as `0,1: 11` and `v({A,B}) = 7`.
import { quote } from "@leastcore/runtime";
import { COMMENT, contentLines, firstLines } from "../bytes/lines.js";
import { pythonWords } from "../bytes/python-text.js";
import type { Grid, Row } from "../cells/cells.js";
import { gridOfRows } from "../cells/cells.js";
import { looksLikeAmount } from "../cells/numbers.js";
import { askedReader } from "../core/families.js";
import type { Format } from "../core/format.js";
import type { ReadOptions } from "../core/read-options.js";
import { type Context, checkLimit, type Parsed, unreadable } from "../core/reader.js";
import { readCoalitionList } from "./coalition-list.js";
import { readTermList } from "./term-list.js";

/** Those of 20 players. */
const ENTRY_LIMIT = 2 ** 20 + 1;
const MOST_TITLES = 3;
const DICT = /^\s*(?:#.*\s*)*(?:\w+ *= *)?\{\s*(?=(?:\([^()]*\)|frozenset\([^()]*\)|'[^']*'|\d+) *:)/;
const ENTRY = /^(.*?) *(?::|=) *([^:=]+?)[,;]?$/;

/** A key and its value, without the quotes or `Fraction(…)` around them. */
function entryOf(text: string): [key: string, value: string] | undefined {
  const [, key, written] = ENTRY.exec(text.slice(0, 10_000)) ?? [];
  const value = written?.replace(/^Fraction\((-?\d+), (\d+)\)$/, "$1/$2");
  return value !== undefined && looksLikeAmount(value) ? [key.replace(/^(["'])([^"']*)\1$/, "$2"), value] : undefined;
}

function isKeyed(text: string, options: ReadOptions): boolean {
  if ((askedReader(options) ?? "coalitions") !== "coalitions") return false;
  if (DICT.test(text.slice(0, 2 ** 12))) return true;
  const lines = firstLines(text.slice(0, 2 ** 14), COMMENT, MOST_TITLES + 4).slice(0, MOST_TITLES + 3);
  // A time of day has no space after its colon.
  const isEntry = (line: string) => /: |=/.test(line) && /^[^:=]*$/.test(entryOf(line)?.[0] ?? ":");
  const first = lines.findIndex(isEntry);
  return (
    first >= 0 &&
    lines.length - first >= 3 &&
    lines.slice(first).every(isEntry) &&
    !/^\s*[{[]\s*["{[]/.test(text) &&
    !/^\s*[A-Z_]{4,} *:.*\n[A-Z_]{4,} *:/.test(text)
  );
}

function* entriesIn(text: string): Generator<{ content: string; line: number }> {
  const opening = DICT.exec(text.slice(0, 2 ** 12))?.[0];
  if (opening === undefined) return yield* contentLines(text, COMMENT);
  const end = text.lastIndexOf("}");
  if (!/^\}[\s;]*$/.test(text.slice(end)))
    throw unreadable("the dict has no closing brace, so it may have been cut short");
  const body = opening.replace(/[^\n]/g, "") + text.slice(opening.length, end);
  for (const { content, line } of contentLines(body, /^#/))
    for (const entry of pythonWords(content.replace(/ # .*/, ""), /,/, true)) yield { content: entry, line };
}

function readKeyed(text: string, context: Context): Parsed {
  // The header is in no line of the file, and comes before them all.
  const rows: Row[] = [{ cells: ["coalition", "value"], line: 0.5 }];
  for (const { content, line } of entriesIn(text)) {
    const cells = entryOf(content);
    if (!cells && rows.length === 1 && !DICT.test(text.slice(0, 2 ** 12))) {
      context.note(`skipped the title in line ${line}`);
      continue;
    }
    if (!cells)
      throw unreadable(`line ${line} has ${quote(content)} in place of a coalition and its value`, { place: { line } });
    checkLimit(rows.push({ cells, line }) - 1, ENTRY_LIMIT, "coalitions");
  }
  const [key, count] = rows[1].cells;
  if (/^(n|players)$/i.test(String(key)) && [0, 1].includes(2 ** Number(count) - (rows.length - 2))) {
    context.note(`skipped the number of players in line ${rows[1].line}`);
    rows.splice(1, 1);
  }
  const grids = [gridOfRows({ description: "keys and values", separator: ":" } as Grid, rows)];
  const { game } = context.options;
  return game !== undefined && askedReader(context.options)
    ? readTermList(grids, game, context)
    : readCoalitionList(grids, context);
}

export const keyedText: Format = { takes: "raw", detects: isKeyed, read: readKeyed };
