import { type Place, quote } from "@leastcore/runtime";
import { ambiguous, type Context } from "../core/reader.js";
import type { Cell } from "./cells.js";
import { badCell, type Column, placeOfCell } from "./numbers.js";

const MONTHS = "january february march april may june july august september october november december".split(" ");

/** Three parts in any order, of which one may be a month's name, and then perhaps a time and a zone. */
const DATE = new RegExp(
  [
    /^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]{0,6},? )?(\d{1,4}|[a-z]{3,9})([-/. ]) ?(\d\d?|[a-z]{3,9})[-/., ] ?(\d{1,4})/,
    /(?:(?:T|,? +)(\d\d?):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))?(?:\s?([ap])m)?)?/,
    / ?(?:Z|UTC|GMT)?(?:([+-])(\d\d?):?([0-5]\d)?)?$/,
  ]
    .map(({ source }) => source)
    .join(""),
  "i",
);

export function isDate(cell: Cell): boolean {
  const [, first, separator, second] = (typeof cell === "string" && DATE.exec(cell)) || [];
  // "1 23 456" is no date.
  return first !== undefined && (separator !== " " || /\D/.test(first + second));
}

type Order = "dmy" | "mdy";

function calendarDay(
  [, first, separator, second, third]: string[],
  order: Order,
): [year: number, month: number, day: number] {
  const month = (part: string) =>
    /\d/.test(part) ? Number(part) : MONTHS.findIndex((name) => name.startsWith(part.toLowerCase())) + 1;
  if (/^\d{4}$/.test(first)) return [Number(first), month(second), Number(third)];
  // Two-digit years turn over where spreadsheets turn them.
  const year =
    third.length === 4
      ? Number(third)
      : third.length === 2
        ? Number(third) + (Number(third) < 30 ? 2000 : 1900)
        : Number.NaN;
  const dayFirst = /\D/.test(second) || (!/\D/.test(first) && (separator === "." || order === "dmy"));
  return dayFirst ? [year, month(second), Number(first)] : [year, month(first), Number(second)];
}

/** Milliseconds since 1970, or NaN. */
export function momentOf(cell: Cell, order: Order): number {
  const parts = isDate(cell) ? DATE.exec(String(cell)) : null;
  if (!parts) return Number.NaN;
  const [year, month, day] = calendarDay(parts, order);
  const [hour = "0", minute = "0", second = "0", half, sign, zoneHours = "0", zoneMinutes = "0"] = parts.slice(5);
  const midnight = new Date(Date.UTC(year, month - 1, day));
  if (midnight.getUTCMonth() !== month - 1 || Number(hour) > (half ? 12 : 24)) return Number.NaN;
  const hours = half ? (Number(hour) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hour);
  const zone = (sign === "-" ? -1 : 1) * (60 * Number(zoneHours) + Number(zoneMinutes));
  return midnight.getTime() + 60_000 * (60 * hours + Number(minute) - zone) + 1000 * Number(second.replace(",", "."));
}

export const whichOrder = (cell: Cell, where = "", place?: Place) =>
  ambiguous(`${where}${quote(cell)} could start with the day or the month`, {
    place,
    option: "dates",
    choices: ["dmy", "mdy"],
    remedy: "say which with --dates dmy or --dates mdy",
  });

/** A column of dates as seconds from the earliest. Day and month stand in the only order that fits all of them. */
export function secondsOfDates(column: Column, { options, note, countFrom }: Context): number[] {
  const orders: Order[] = options.dates ? [options.dates] : ["dmy", "mdy"];
  const readings = orders.map((order) => column.cells.map((cell) => momentOf(cell, order)));
  const faults = readings.map((moments) => moments.findIndex(Number.isNaN));
  if (!faults.includes(-1))
    throw badCell(
      column,
      Math.max(...faults),
      "a date like the others, such as 2024-03-01 09:30, in UTC or with an offset such as +01:00",
    );
  const [seconds, other] = readings
    .filter((_, k) => faults[k] < 0)
    .map((moments) => {
      const earliest = moments.reduce((a, b) => Math.min(a, b));
      return moments.map((moment) => (moment - earliest) / 1000);
    });
  if (other?.some((value, k) => value !== seconds[k])) {
    const index = readings[0].findIndex((moment, k) => moment !== readings[1][k]);
    throw whichOrder(column.cells[index], `${column.placeOf(index)}: `, placeOfCell(column, index));
  }
  const hasOffset = /:\d\d(\.\d+)? ?(Z|UTC|GMT|[+-]\d\d?(:?\d\d)?)$/i.test(String(column.cells[0]));
  const epoch = readings[faults.indexOf(-1)][seconds.indexOf(0)] / 1000;
  countFrom?.({ epoch, zone: hasOffset ? (options.zone ?? "UTC") : undefined });
  note(`releases counted from ${quote(column.cells[seconds.indexOf(0)])}`);
  return seconds;
}
