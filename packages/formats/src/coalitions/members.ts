// From the cells that name coalitions to their members. Nothing here asks for a full table.
import { quote } from "@leastcore/runtime";
import type { Cell } from "../cells/cells.js";
import { bare, partsOf, separatorOf, splitLists } from "../cells/lists.js";
import { type Context, unreadable } from "../core/reader.js";

/** So many cells show how a column is spelled. A longer list is kept packed. */
export const LONG_LIST = 2 ** 16;
/** A packed coalition is a small integer, with a bit for each name. */
const PACKED_NAMES = 30;
const RECENT = 2 ** 10;

/** The members of each coalition in a list. */
export interface Members {
  at(index: number): string[];
  /** All players in their order, where the spelling shows them. */
  readonly players?: readonly string[];
  /** For a long list: a coalition of several members as bits, unless it could not be packed, and each bit's name. */
  readonly packed?: { maskAt(index: number): number | undefined; readonly names: readonly string[] };
}

interface Spelling {
  /** Gives nothing for a cell that does not fit. */
  split(text: string): string[] | undefined;
  /** What stands between the names, if it is always the same. */
  readonly separator?: string;
  readonly players?: readonly string[];
}

/** `0110`, `(0, 1, 1, 0)` or `[False True]` as digits. */
function digitsOf(text: string): string {
  if (/^[01]+$/.test(text)) return text;
  const inner = bare(text).replace(/^0b|^'|'$/g, "");
  if (!/^(?:[01]\.?0?|true|false)(?:[ ,]+(?:[01](?:\.0?)?|true|false))+$/i.test(inner)) return inner;
  return inner
    .replace(/true/gi, "1")
    .replace(/false/gi, "0")
    .replace(/\.0?|[ ,]/g, "");
}

function bitSpelling(players: readonly string[]): Spelling {
  return {
    players,
    split(text) {
      // A spreadsheet drops leading zeros.
      const digits = digitsOf(text).padStart(players.length, "0");
      if (digits.length > players.length || /[^01]/.test(digits)) return undefined;
      return players.filter((_, i) => digits[i] === "1");
    },
  };
}

/** Zeros and ones are bits, unless they can be the players 0 and 1, as in `0`, `1` and `0,1`. */
function asBits(texts: readonly string[]): Spelling | undefined {
  if (!texts.every((text) => /^[01]*$/.test(digitsOf(text)))) return undefined;
  const all = texts.map(digitsOf);
  if (!all.some((digits) => /1.*1/.test(digits))) return undefined;
  const width = all.reduce((most, { length }) => Math.max(most, length), 0);
  const isEven = all.every(({ length }) => length === width || length === 0);
  if (!isEven && !texts.every((text) => /^(0|1[01]*|)$/.test(text))) return undefined;
  return bitSpelling(Array.from({ length: width }, (_, i) => String(i + 1)));
}

/** Textbooks write AB or 123. That is taken only if no cell has a separator, and every letter also stands alone. */
function shortLists(texts: readonly string[]): string[][] {
  const lists = splitLists(texts);
  if (lists.some(({ length }) => length > 1)) return lists;
  const names = new Set(lists.flat());
  const letters = lists.map(([name = ""]) => [...name]);
  return letters.every((list) => list.every((letter) => names.has(letter))) ? letters : lists;
}

/** In a long list, the cells that stand alone may come last. */
function longSpelling(sample: readonly string[]): Spelling {
  const texts = sample.map(bare);
  const separator = separatorOf(texts) ?? (texts.some((text) => /\s/.test(text)) ? " " : undefined);
  if (separator === undefined) {
    const areLetters = texts.every((text) => new Set(text).size === [...text].length);
    return { split: (text) => (areLetters ? [...bare(text)] : partsOf(bare(text), /\s/)) };
  }
  return { separator, split: (text) => partsOf(bare(text), separator === " " ? /\s/ : separator) };
}

function standsAt(text: string, from: number, to: number, word: string): boolean {
  if (to - from !== word.length) return false;
  for (let at = from; at < to; at++) if (text.charCodeAt(at) !== word.charCodeAt(at - from)) return false;
  return true;
}

/** Turns cells into members. `pack` sees each cell as it is read, so that millions of them need not be kept as text. */
export class MemberReader {
  readonly #sample: string[] = [];
  readonly #names: string[] = [];
  /** By a name as it is written, with its spaces and quotes. */
  readonly #bits = new Map<string, number>();
  /** The same by a hash of the name, which spares cutting each name out of its cell. */
  readonly #recent = Array.from({ length: RECENT }, () => ({ written: "", bit: 0 }));
  #spelling: Spelling | undefined;

  /** With `players`, the cells are strings of their bits. */
  constructor(players?: readonly string[]) {
    this.#spelling = players && bitSpelling(players);
  }

  readonly pack = (text: string): Cell => {
    if (this.#sample.length < LONG_LIST) {
      this.#sample.push(text);
      return text;
    }
    this.#spelling ??= asBits(this.#sample) ?? longSpelling(this.#sample);
    const { separator, split } = this.#spelling;
    const mask = separator === undefined ? this.#maskOfNames(split(text)) : this.#maskOfText(bare(text), separator);
    return mask > 0 && (mask & (mask - 1)) !== 0 ? mask : text;
  };

  /** 0 for a blank, and -1 if the bits have run out. */
  #bitOf(written: string): number {
    const known = this.#bits.get(written);
    if (known !== undefined) return known;
    const [name, more] = partsOf(written, this.#spelling?.separator === " " ? /\s/ : "\0");
    if (name === undefined) return 0;
    if (!this.#names.includes(name) && this.#names.length < PACKED_NAMES) this.#names.push(name);
    const bit = more === undefined && this.#names.includes(name) ? 1 << this.#names.indexOf(name) : -1;
    if (this.#bits.size < 1000) this.#bits.set(written, bit);
    return bit;
  }

  #maskOfNames(names: readonly string[] = []): number {
    let mask = 0;
    for (const name of names) {
      const bit = this.#bitOf(name);
      if (bit <= 0 || mask & bit) return -1;
      mask |= bit;
    }
    return mask;
  }

  #maskOfText(text: string, separator: string): number {
    let mask = 0;
    const first = separator.charCodeAt(0);
    for (let from = 0; from < text.length; ) {
      let hash = 0;
      let to = from;
      for (; to < text.length; to++) {
        const code = text.charCodeAt(to);
        if (code === first && (separator.length === 1 || text.startsWith(separator, to))) break;
        hash = (31 * hash + code) & (RECENT - 1);
      }
      const name = this.#recent[hash];
      if (!standsAt(text, from, to, name.written)) {
        name.written = text.slice(from, to);
        name.bit = this.#bitOf(name.written);
      }
      if (name.bit < 0 || mask & name.bit) return -1;
      mask |= name.bit;
      from = to + separator.length;
    }
    return mask;
  }

  /** `cells` are what `pack` gave. */
  finish(cells: readonly Cell[], placeOf: (index: number) => string, { note }: Context): Members {
    const isGiven = this.#spelling?.players && this.#sample.length < LONG_LIST;
    const spelling = this.#spelling ?? asBits(cells as string[]);
    if (!spelling) {
      const lists = shortLists(cells as string[]);
      return { at: (k) => lists[k] };
    }
    if (spelling.players?.[0] === "1" && !isGiven) note("coalitions as bits, with player 1 on the left");
    const names = this.#names;
    const at = (k: number) => {
      const cell = cells[k];
      const members = typeof cell === "number" ? names.filter((_, i) => (cell >> i) & 1) : spelling.split(cell);
      if (members) return members;
      throw unreadable(`${placeOf(k)}: the coalition has ${quote(cell)}, but must have a 0 or a 1 for each player`);
    };
    const maskAt = (k: number) => (typeof cells[k] === "number" ? cells[k] : undefined);
    return { at, players: spelling.players, packed: cells.length > LONG_LIST ? { maskAt, names } : undefined };
  }
}
