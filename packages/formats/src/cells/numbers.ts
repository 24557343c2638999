import { InputError, type Place, quote } from "@leastcore/runtime";
import { isLong, mayBeLong } from "../core/long-numbers.js";
import type { Context } from "../core/reader.js";
import { advised, ambiguous, placeCalled } from "../core/reader.js";
import type { Cell } from "./cells.js";

export type DecimalMark = "." | ",";

const PLAIN = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED = {
  ".": /^[+-]?[1-9](\d{0,2}([, '’]\d{3})+|\d?(,\d\d)+,\d{3})(\.\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}([. '’]\d{3})+(,\d*)?$/,
};
const IN_DOUBT = /^-?[1-9]\d{0,2}\.\d{3}$/;
const LONGEST_NUMBER = 400;
/** So many digits, and a power of ten, are exact doubles, so their quotient is the nearest one to the decimal. */
const EXACT_DIGITS = 15;

/** A number as programs write it, or NaN. Unlike `Number`, it takes no blank, no hexadecimal and no infinity. */
export function plainNumber(text: string): number {
  const value = PLAIN.test(text) ? Number(text) : Number.NaN;
  return Number.isFinite(value) ? value : Number.NaN;
}

/** A number as people write it with this decimal mark, or NaN. */
export function numberOf(cell: Cell, mark: DecimalMark): number {
  if (typeof cell === "number") return cell;
  if (cell.length > LONGEST_NUMBER) return Number.NaN;
  if (mark === "." && PLAIN.test(cell)) return plainNumber(cell);
  // NFKC mends wide digits and odd spaces, but would also make 2² into 22.
  const text = cell
    .replace(/[\uff01-\uff5e\s]/g, (sign) => sign.normalize("NFKC"))
    .replace("−", "-")
    .replace(/^(-?)\p{Sc} ?| ?\p{Sc}$/u, "$1");
  const ungrouped = GROUPED[mark].test(text) ? text.replace(mark === "." ? /[, '’]/g : /[. '’]/g, "") : text;
  if (mark === ".") return plainNumber(ungrouped);
  return ungrouped.includes(".") || ungrouped.endsWith(",") ? Number.NaN : plainNumber(ungrouped.replace(",", "."));
}

/** A fraction such as `3/4`, `-1 1/2` or `¾`, or NaN. It is no number everywhere, since it may be a date or a name. */
export function fractionOf(cell: Cell): number {
  if (typeof cell === "number" || cell.length > LONGEST_NUMBER) return Number.NaN;
  const text = cell.replace(/ ?([¼-¾⅐-⅞])/, (_, sign) => ` ${sign.normalize("NFKC")}`).trim();
  const [, sign, whole = 0, numerator, denominator] = /^([+−-]?) ?(?:(\d+) )?(\d+) ?[/⁄] ?(\d+)$/.exec(text) ?? [];
  const size = (Number(whole) * Number(denominator) + Number(numerator)) / Number(denominator);
  if (!Number.isFinite(size)) return Number.NaN;
  return sign === "" || sign === "+" ? size : -size;
}

export const looksLikeAmount = (cell: Cell) => looksNumeric(cell) || !Number.isNaN(fractionOf(cell));

export const looksNumeric = (cell: Cell) => {
  const trimmed = typeof cell === "string" ? cell.trim() : cell;
  return !Number.isNaN(numberOf(trimmed, ".")) || !Number.isNaN(numberOf(trimmed, ","));
};

/** The cells of one role. */
export interface Column {
  readonly role: string;
  /** The header, and the unit below it if there is one. */
  readonly label: string;
  /** Where it stands in its table, from 0. */
  readonly at?: number;
  readonly cells: Cell[];
  placeOf(index: number): string;
}

/**
 * Parses one column's cells as they are read, where no decimal mark can change them: whole numbers, and decimals once
 * a cell that stays text has shown that the mark can only be a point. That spares keeping millions of strings.
 */
export function earlyParser(keepsDigits = false): (text: string, from?: number, to?: number) => Cell {
  let pointSeen = false;
  const parseOther = (text: string) => {
    const value = text.length > LONGEST_NUMBER ? Number.NaN : plainNumber(text);
    if (Number.isNaN(value) || (keepsDigits && mayBeLong(text))) return text;
    if (pointSeen || !text.includes(".")) return value;
    pointSeen = !/\.\d{3}$/.test(text);
    return text;
  };
  return (text, from = 0, to = text.length) => {
    if (from === to) return "";
    if (to - from > EXACT_DIGITS || text[from] === "-") return parseOther(text.slice(from, to));
    let digits = 0;
    let divisor = 0;
    for (let at = from; at < to; at++) {
      const digit = text.charCodeAt(at) - 48;
      if (digit >= 0 && digit <= 9) {
        digits = 10 * digits + digit;
        divisor *= 10;
      } else if (text[at] === "." && divisor === 0 && at > from) divisor = 1;
      else return text.slice(from, to);
    }
    if (divisor === 0) return digits;
    if (pointSeen) return digits / divisor;
    pointSeen = divisor !== 1000;
    return text.slice(from, to);
  };
}

interface Sighting {
  readonly column: Column;
  readonly index: number;
}

const shown = ({ column, index }: Sighting) => `${quote(column.cells[index])} in ${column.placeOf(index)}`;

/** The first cell that only each mark can read, and the first that both read, but differently. */
function sightingsIn(column: Column) {
  const seen: Partial<Record<DecimalMark | "either", Sighting>> = {};
  for (let index = 0; index < column.cells.length; index++) {
    const cell = column.cells[index];
    if (typeof cell === "number" || (seen["."] && !cell.includes(","))) continue;
    if (seen.either && IN_DOUBT.test(cell)) continue;
    const [point, comma] = [numberOf(cell, "."), numberOf(cell, ",")];
    if (Object.is(point, comma)) continue;
    seen[Number.isNaN(comma) ? "." : Number.isNaN(point) ? "," : "either"] ??= { column, index };
  }
  return seen;
}

/** For a number such as 1.234 or 1,234, when no other settles the mark. Only where commas or spaces separate is there a custom. */
function markByCustom(doubt: Sighting, separator: string | undefined, { warn }: Context): DecimalMark {
  const { cells } = doubt.column;
  const hasPoint = String(cells[doubt.index]).includes(".");
  if (hasPoint && (separator === "," || separator === " ")) return ".";
  // What writes 850 without decimals would write 1.2 for 1.200, unless it means thousands.
  const grouped = cells.some((cell) => typeof cell === "number") && cells.some((cell) => /\.\d\d0$/.test(String(cell)));
  if (hasPoint ? separator !== ";" && !grouped : separator === ",") {
    warn(
      ...advised(
        `${shown(doubt)} was read as ${numberOf(cells[doubt.index], ".")}`,
        "decimal",
        "if the decimal mark is a comma, use --decimal ,",
      ),
    );
    return ".";
  }
  const readings = ([".", ","] as const).map((mark) => numberOf(cells[doubt.index], mark)).join(" or ");
  throw ambiguous(`${shown(doubt)} could be ${readings}`, {
    place: placeOfCell(doubt.column, doubt.index),
    option: "decimal",
    choices: [".", ","],
    remedy: "give the decimal mark with --decimal . or --decimal ,",
  });
}

/** The decimal mark of a file's numbers: as the option says, else as the numbers themselves show. */
export function decimalMarkOf(
  columns: readonly Column[],
  separator: string | undefined,
  context: Context,
): DecimalMark {
  const decimal = context.markOfFile?.(columns) ?? context.options.decimal;
  if (decimal === "." || decimal === ",") return decimal;
  const sightings = columns.map(sightingsIn);
  const [point, comma] = ([".", ","] as const).map((mark) => sightings.find((seen) => seen[mark])?.[mark]);
  if (point && comma)
    throw ambiguous(`${shown(point)} has a decimal point, but ${shown(comma)} a decimal comma; write them alike`);
  if (comma) context.note("decimal commas");
  if (point || comma) return point ? "." : ",";
  const doubts = sightings.flatMap(({ either }) => (either ? [markByCustom(either, separator, context)] : []));
  return doubts[0] ?? ".";
}

export const placeOfCell = ({ role, label, at, placeOf }: Column, index: number): Place => ({
  ...placeCalled(placeOf(index)),
  ...(at !== undefined && { column: at + 1 }),
  field: label || role,
});

export function badCell(column: Column, index: number, expected: string): InputError {
  const { role, cells, placeOf } = column;
  const found = cells[index] === "" ? "empty" : quote(cells[index]);
  return new InputError("invalid-game", `${placeOf(index)}: the ${role} is ${found}, but must be ${expected}`, {
    place: placeOfCell(column, index),
  });
}

/** How a column's numbers are checked. */
export interface NumberRules {
  readonly signed?: boolean;
  /** What an empty cell stands for. Without it, one is refused. */
  readonly fallback?: number;
}

/** Room for numbers. `new Array(count)` makes room for small integers, and again at the first fraction. */
export function roomForNumbers(count: number): number[] {
  const numbers = [0.5];
  numbers.length = count;
  return numbers;
}

/** A column's numbers. `parse` gives NaN for a cell that is none. Values, weights and shares may also be fractions. */
export function numbersOf(
  column: Column,
  parse: (cell: Cell, index: number) => number,
  { signed, fallback }: NumberRules,
  { warn }: Context,
): number[] {
  const empty = fallback === undefined ? -1 : column.cells.indexOf("");
  const numbers = roomForNumbers(column.cells.length);
  for (let index = 0; index < numbers.length; index++) {
    const cell = column.cells[index];
    const parsed = cell === "" && fallback !== undefined ? fallback : parse(cell, index);
    // A time such as 3/4 could be a date, and may have a unit.
    const value = Number.isNaN(parsed) && /^(value|weight|share)$/.test(column.role) ? fractionOf(cell) : parsed;
    if (Number.isFinite(value) && (signed || value >= 0)) numbers[index] = value + 0;
    else throw badCell(column, index, signed ? "a number" : "a number of at least 0");
  }
  if (empty >= 0) {
    const others = column.cells.filter((cell) => cell === "").length - 1;
    warn(
      `the ${column.role} is empty in ${column.placeOf(empty)}${others > 0 ? ` and ${others} more` : ""}, and was taken as ${fallback}`,
    );
  }
  return numbers;
}

/** A column's numbers, but the digits of each cell that its number does not hold. */
export function withLongDigits(numbers: readonly number[], { cells }: Column, mark: DecimalMark): (number | string)[] {
  return numbers.map((value, index) => {
    const cell = cells[index];
    if (typeof cell === "number" || !mayBeLong(cell)) return value;
    const digits = cell.replace(mark === "." ? /[^\d.]/g : /[^\d,]/g, "").replace(",", ".");
    return Number(digits) === value && isLong(digits) ? digits : value;
  });
}
