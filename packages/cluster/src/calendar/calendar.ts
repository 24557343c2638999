import { InputError, quote } from "@leastcore/runtime";

/** When a log's times start, and where. */
export interface Calendar {
  /** The moment of time 0, in seconds since 1970. */
  readonly epoch: number;
  /** An IANA name, such as `Europe/Oslo`. Without it, the log is in a local time that it does not name. */
  readonly zone?: string;
}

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

const DAY = 86_400;

/** Turns the dates on a wall clock, as {@link isoSeconds} counts them, into a log's times, and back. */
export class Clock {
  readonly #epoch: number;
  readonly #format?: Intl.DateTimeFormat;
  /** By day, the zone's offset at its start. */
  readonly #offsets = new Map<number, number>();

  constructor({ epoch, zone = "UTC" }: Calendar) {
    this.#epoch = epoch;
    try {
      const time = { hour: "2-digit", minute: "2-digit", second: "2-digit", hourCycle: "h23" } as const;
      if (zone !== "UTC")
        this.#format = new Intl.DateTimeFormat("sv-SE", {
          timeZone: zone,
          year: "numeric",
          month: "2-digit",
          day: "2-digit",
          ...time,
        });
    } catch {
      throw new InputError("invalid-option", `--zone is ${quote(zone)}, but must be a name such as Europe/Oslo`, {
        option: "zone",
      });
    }
  }

  #lookUp(moment: number): number {
    const whole = Math.floor(moment);
    return Math.abs(whole) < 2e11 ? isoSeconds(this.#format?.format(1000 * whole) ?? "") - whole || 0 : 0;
  }

  #offsetAt(moment: number): number {
    if (!this.#format) return 0;
    const onDay = (day: number) =>
      this.#offsets.get(day) ?? (this.#offsets.set(day, this.#lookUp(day * DAY)).get(day) as number);
    const day = Math.floor(moment / DAY);
    return onDay(day) === onDay(day + 1) ? onDay(day) : this.#lookUp(moment);
  }

  /** Of an hour that comes twice, the first is meant. */
  timeOf(date: number): number {
    const before = this.#offsetAt(date - DAY);
    const after = this.#offsetAt(date + DAY);
    const isBefore =
      before === after || this.#offsetAt(date - before) === before || this.#offsetAt(date - after) !== after;
    return date - (isBefore ? before : after) - this.#epoch;
  }

  /** As in 2025-03-01T09:30:00. */
  dateOf(time: number): string {
    const moment = time + this.#epoch;
    return new Date(1000 * (moment + this.#offsetAt(moment))).toJSON()?.slice(0, 19) ?? String(time);
  }
}

/** A date or a number as the log counts time, or NaN. A number does so already. */
export function timeOfMoment(given: string | number, clock: Clock | undefined): number {
  const text = String(given).trim();
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text);
  return clock?.timeOf(isoSeconds(text)) ?? Number.NaN;
}

/** What {@link timeOfMoment} takes. */
export const momentsOn = (clock: Clock | undefined) =>
  clock
    ? "a date such as 2025-03-01 or 2025-03-01T09:30"
    : "a number, counted as the releases are: this file does not say when they start";

/** The warning for a number of seconds that looks like a year or a date. */
export function warningOfMoment(flag: string, given: string | number): string | undefined {
  const [found, year, month = "01", day = "01"] =
    /^((?:19|20)\d\d)(?:(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])?)?$/.exec(String(given).trim()) ?? [];
  return found && `${flag} ${found} counts seconds; for a date, write ${year}-${month}-${day}`;
}
