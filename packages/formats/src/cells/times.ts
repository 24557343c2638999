import { quote } from "@leastcore/runtime";
import { familyNamed } from "../core/families.js";
import { ambiguous, type Context } from "../core/reader.js";
import type { Cell } from "./cells.js";
import { isDate, secondsOfDates } from "./dates.js";
import { type Column, type DecimalMark, numberOf, numbersOf } from "./numbers.js";

const UNITS: [RegExp, number][] = [
  [/^(ns|nanoseconds?)$/, 1e-9],
  [/^([uµμ]s|microseconds?)$/, 1e-6],
  [/^(ms|milliseconds?)$/, 0.001],
  [/^(s|secs?|seconds?)$/, 1],
  [/^(m|mins?|minutes?|mm?:ss)$/, 60],
  [/^(h|hrs?|hours?|hh?:mm)$/, 3600],
  [/^(d|days?)$/, 86_400],
  [/^(wks?|weeks?)$/, 604_800],
];

/** The seconds in a unit of time, by its name. */
export const secondsIn = (unit: string) => UNITS.find(([names]) => names.test(unit.toLowerCase()))?.[1];

/** A header and its unit, as in "Duration (min)", "duration_min" or "Duration in minutes". */
function splitUnit(label: string): [name: string, unit: string] {
  const [, name, unit] = /^(.+?) ?[([](?:in )?([^()[\]]*)[)\]]$/.exec(label) ?? [];
  if (name) return [name, unit.trim()];
  const [, start, word] = /^(.+?)[ _/-]+(?:in[ _])?([a-z]+)$/i.exec(label) ?? [];
  return start && secondsIn(word) ? [start, word] : [label, label];
}

export const withoutUnit = (label: string) => splitUnit(label)[0];

const unitOf = ({ label }: Column) => secondsIn(splitUnit(label.slice(-200))[1]);

/** 1:30:00, with days before it as Slurm (2-01:30:00) and Python (2 days, 1:30:00) write them. */
const CLOCK = /^(?:(\d+)(?:-| days?,? ))?(\d+):([0-5]?\d)(?::([0-5]?\d(?:[.,]\d+)?))?(?: ?([ap])m)?$/i;

/** The seconds in 90 min or 1h30m. Three decimals could be thousands, and are not taken. */
function spanSeconds(cell: Cell): number | undefined {
  if (typeof cell === "number" || cell.length > 50 || cell.charAt(cell.length - 1) < "A") return undefined;
  let seconds = 0;
  const rest = cell.replace(/(\d+(?:[.,]\d\d?)?) ?(\p{L}+)(?:, | )?/guy, (_, amount: string, unit: string) => {
    seconds += Number(amount.replace(",", ".")) * (secondsIn(unit) ?? Number.NaN);
    return "";
  });
  return rest === "" && !Number.isNaN(seconds) ? seconds : undefined;
}

const isClock = (cell: Cell) => typeof cell === "string" && (CLOCK.test(cell) || spanSeconds(cell) !== undefined);

/** A clock time's seconds, if its first part counts hours. */
export function clockSeconds(cell: Cell): number | undefined {
  const [, days = 0, hours, minutes, seconds = "0"] = (typeof cell === "string" && CLOCK.exec(cell)) || [];
  if (hours === undefined) return spanSeconds(cell);
  return 3600 * (24 * Number(days) + Number(hours)) + 60 * Number(minutes) + Number(seconds.replace(",", "."));
}

function secondsOfClock(column: Column, index: number): number {
  const [, days = 0, first, second, third, half] = CLOCK.exec(String(column.cells[index])) ?? [];
  if (first === undefined) return spanSeconds(column.cells[index]) ?? Number.NaN;
  if (half && (!isMoment(column) || Number(first) > 12)) return Number.NaN;
  const hours = 24 * Number(days) + (half ? (Number(first) % 12) + (/p/i.test(half) ? 12 : 0) : Number(first));
  const seconds = 3600 * hours + 60 * Number(second) + Number(third?.replace(",", ".") ?? 0);
  if (third !== undefined || days !== 0) return seconds;
  // A release with two parts is a time of day.
  const unit = unitOf(column) ?? (isMoment(column) ? 3600 : undefined);
  if (unit === 3600 || unit === 60) return seconds / (3600 / unit);
  const remedy = `write it as h:mm:ss, or end the column's header in (h:mm) or (m:ss)`;
  throw ambiguous(
    `${column.placeOf(index)}: the ${column.role} ${quote(column.cells[index])} could be hours and minutes, or minutes and seconds; ${remedy}`,
  );
}

const hasClocks = (column: Column) => column.cells.some(isClock);
const isMoment = ({ role }: Column) => role === "release" || role === "start" || role === "end";
const hasDates = (column: Column) => isMoment(column) && column.cells.some(isDate);

/** A job that never ran has no start, and one that still runs no end. */
const isUnset = ({ role }: Column, cell: Cell) =>
  (role === "start" || role === "end") && typeof cell === "string" && /^(|none|unknown|null|na[nt]?|n\/a)$/i.test(cell);

/** Columns of dates as seconds from the earliest in any of them. */
function secondsOfAll(columns: readonly Column[], context: Context): number[][] {
  if (columns.length < 2 && columns[0]?.role === "release") return [secondsOfDates(columns[0], context)];
  const filled = columns.map((column) => [...column.cells.keys()].filter((k) => !isUnset(column, column.cells[k])));
  const rows = filled.flat();
  const cells = columns.flatMap(({ cells }, c) => filled[c].map((k) => cells[k]));
  const seconds = secondsOfDates(
    { role: "time", label: "", cells, placeOf: (k) => columns[0].placeOf(rows[k]) },
    context,
  );
  let next = 0;
  return columns.map((column) => column.cells.map((cell) => (isUnset(column, cell) ? Number.NaN : seconds[next++])));
}

/** A spreadsheet's date that has lost its format is a count of days: 36,526 in the year 2000, and 54,789 in 2050. */
function warnOfDayCounts({ role, label, placeOf }: Column, values: readonly number[], { warn }: Context): void {
  if (role !== "release" || !values.every((value) => value >= 36_526 && value < 54_789)) return;
  const cause = `releases such as ${values[0]} in ${placeOf(0)} may be a spreadsheet's dates, but were taken as plain numbers`;
  if (/date/i.test(label) || !values.every(Number.isInteger)) warn(`${cause}; if they are dates, format them as dates`);
}

/** Months, shifts and the like have no length in seconds. */
function warnOfOtherUnits(columns: readonly Column[], { warn }: Context): void {
  const units = columns.map(({ label }) => /[([](.*)[)\]]$/.exec(label.slice(-200))?.[1].toLowerCase());
  if (units.includes(undefined) || new Set(units).size < 2 || columns.every(unitOf)) return;
  warn(
    `${columns.map(({ label }) => quote(label)).join(" and ")} were taken to have the same unit; if not, convert one`,
  );
}

/**
 * The durations and releases of a table. Plain numbers stay as they are, unless the columns' units differ, or clock
 * times, dates or the family bring in seconds: then all of them become seconds.
 */
export function timesOf(
  columns: readonly Column[],
  mark: DecimalMark,
  context: Context,
  defaultOf: (role: string) => number | undefined,
): number[][] {
  const timed = columns.map((column) => hasClocks(column) || hasDates(column));
  const units = new Set(columns.map(unitOf).filter(Boolean));
  const { game } = context.options;
  const needsSeconds = units.size > 0 && game !== undefined && familyNamed(game, context.options).unit === "seconds";
  const inSeconds = timed.includes(true) || units.size > 1 || needsSeconds;
  if (inSeconds) context.note("times in seconds");
  else warnOfOtherUnits(columns, context);
  if (inSeconds && context.options.game === "unit-jobs")
    context.warn(
      "the releases count in seconds, so each job lasts one second; for longer jobs, count them in job lengths",
    );
  const dated = columns.filter((column, k) => timed[k] && hasDates(column));
  const dates = dated.length > 0 ? secondsOfAll(dated, context) : [];
  return columns.map((column, k) => {
    if (dated.includes(column)) return dates[dated.indexOf(column)];
    const unit = unitOf(column);
    const plain = column.cells.findIndex((cell) => cell !== "" && cell !== 0 && !isClock(cell));
    if (inSeconds && unit === undefined && plain >= 0) {
      const beside = timed[k] ? "clock times" : "a column in seconds";
      context.warn(
        `plain numbers for the ${column.role} stand beside ${beside}, and were taken as seconds; a header such as "${column.role} (min)" gives another unit`,
      );
    }
    const scale = inSeconds ? (unit ?? 1) : 1;
    const parse = (cell: Cell, index: number) =>
      timed[k] && isClock(cell) ? secondsOfClock(column, index) : scale * numberOf(cell, mark);
    const unset = column.role === "start" ? column.cells.map((cell) => isUnset(column, cell)) : undefined;
    if (unset?.includes(true)) return column.cells.map((cell, row) => (unset[row] ? Number.NaN : parse(cell, row)));
    const values = numbersOf(column, parse, { fallback: defaultOf(column.role) }, context);
    if (!timed[k] && unit === undefined) warnOfDayCounts(column, values, context);
    return values;
  });
}
