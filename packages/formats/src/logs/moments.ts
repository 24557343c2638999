import { badOption } from "../core/read-options.js";

const ISO = /^\d{4}-\d\d-\d\d(?:[T -][0-2]\d:[0-5]\d(?::[0-5]\d)?)?$/;

/** Seconds since 1970 of a date such as 2025-03-01 or 2025-03-01T09:30:00, on a clock without zones. Else NaN. */
export function isoSeconds(text: string): number {
  if (!ISO.test(text)) return Number.NaN;
  const pair = (at: number) => (at < text.length ? 10 * (text.charCodeAt(at) - 48) + text.charCodeAt(at + 1) - 48 : 0);
  const year = 100 * pair(0) + pair(2);
  const month = pair(5);
  const day = pair(8);
  const hour = pair(11);
  const midnight = Date.UTC(year, month - 1, day);
  if (month < 1 || month > 12 || day < 1 || hour > 24 || (day > 28 && midnight >= Date.UTC(year, month)))
    return Number.NaN;
  return midnight / 1000 + 3600 * hour + 60 * pair(14) + pair(17);
}

/** Turns a date on the cluster's wall clock, as {@link isoSeconds} gives it, into a time as the file counts them. */
export type Clock = (moment: number) => number;

/** The clock of a log whose times count from `epoch`, in a zone such as US/Eastern. An unknown zone is taken as UTC. */
export function zonedClock(epoch: number, timeZone: string | undefined): Clock {
  const offsetAt = (seconds: number) => {
    try {
      return isoSeconds(new Date(1000 * seconds).toLocaleString("sv-SE", { timeZone: timeZone ?? "UTC" })) - seconds;
    } catch {
      return 0;
    }
  };
  return (moment) => moment - offsetAt(moment - offsetAt(moment)) - epoch;
}

/** `--from` or `--to` as the file counts time. A number does so already. */
export function momentOption(name: string, given: string | number | undefined, clock: Clock | undefined) {
  if (given === undefined) return undefined;
  const text = String(given).trim();
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  const moment = isoSeconds(text);
  if (clock && !Number.isNaN(moment)) return clock(moment);
  const expected = clock
    ? "a date such as 2025-03-01 or 2025-03-01T09:30"
    : "a number, counted as the releases are: this file does not say when they start";
  throw badOption(name, given, `must be ${expected}`);
}
