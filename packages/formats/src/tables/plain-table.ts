import type { Cell } from "../cells/cells.js";
import type { Header } from "../guesses/header.js";

/** Where the cells of one column go. */
export interface Slot {
  readonly at: number;
  readonly numeric: boolean;
  /** A numeric column's parser also takes a part of a text. */
  parse(text: string, from?: number, to?: number): Cell;
  readonly cells: Cell[];
}

const NEWLINE = 10;
const HASH = 35;

const isVisible = (code: number) => code > 32 && code < 127;

/**
 * Fills the slots straight from the text of a table as programs write it: the header first, then rows of its width, and
 * no quotes or brackets. Returns the number of rows and the last, or `undefined` as soon as a row might need more care.
 */
export function readPlainRows(
  { grid: { text, separator }, line: headerLine, labels }: Header,
  slots: readonly Slot[],
  lines: Int32Array,
): { size: number; last: string[] } | undefined {
  if (text === undefined || separator === undefined || separator === " " || headerLine !== 1) return undefined;
  const start = text.indexOf("\n") + 1;
  if (start === 0 || text.includes('"') || [..."{(["].some((sign) => text.includes(sign, start))) return undefined;
  const divider = separator.charCodeAt(0);
  const ends = new Int32Array(labels.length + 1);
  const firstLabel = labels[0].charCodeAt(0);
  let size = 0;
  let lastStart = start;
  for (let from = start, line = 2; from < text.length; line++) {
    const first = text.charCodeAt(from);
    if (first === NEWLINE) {
      from++;
      continue;
    }
    let width = 0;
    ends[0] = from - 1;
    for (let at = from, code = first; code !== NEWLINE; at++) {
      code = at < text.length ? text.charCodeAt(at) : NEWLINE;
      if (code !== divider && code !== NEWLINE) continue;
      if (width === labels.length) return undefined;
      ends[++width] = at;
    }
    const mayBeBlank = first === divider || (!isVisible(first) && text.slice(from, ends[1]).trim() === "");
    const mayBeHeader = first === firstLabel && ends[1] - from === labels[0].length && text.startsWith(labels[0], from);
    if (width < labels.length || mayBeBlank || mayBeHeader || first === HASH) return undefined;
    for (let s = 0; s < slots.length; s++) {
      const slot = slots[s];
      const left = ends[slot.at] + 1;
      const right = ends[slot.at + 1];
      const isBare = left < right && isVisible(text.charCodeAt(left)) && isVisible(text.charCodeAt(right - 1));
      if (!isBare) slot.cells[size] = slot.parse(text.slice(left, right).trim());
      else if (slot.numeric) slot.cells[size] = slot.parse(text, left, right);
      else slot.cells[size] = slot.parse(text.slice(left, right));
    }
    lines[size++] = line;
    lastStart = from;
    from = ends[width] + 1;
  }
  return { size, last: text.slice(lastStart, ends[labels.length]).split(separator) };
}
