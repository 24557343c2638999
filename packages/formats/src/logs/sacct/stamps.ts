// sacct prints the wall clock without its zone, unless it is told to print seconds since 1970.
import type { Calendar } from "@leastcore/cluster";
import { Clock } from "@leastcore/cluster/internal";
import { stampSeconds } from "./values.js";

const HOUR = 3600;
const DAY = 86_400;

/** Reads a log's times. With a zone, those on the wall clock become seconds since 1970. */
export class Stamps {
  readonly #zone: string | undefined;
  readonly #clock: Clock | undefined;
  readonly #otherTime: (cell: string) => number;

  /** `otherTime` reads a time that is not in sacct's standard form. */
  constructor(zone: string | undefined, otherTime: (cell: string) => number) {
    this.#zone = zone;
    this.#clock = zone === undefined ? undefined : new Clock({ epoch: 0, zone });
    this.#otherTime = otherTime;
  }

  readonly secondsOf = (cell: string): number => {
    const standard = stampSeconds(cell);
    const seconds = Number.isNaN(standard) ? this.#otherTime(cell) : standard;
    return this.#clock && !countsFromEpoch(cell) && !Number.isNaN(seconds) ? this.#clock.timeOf(seconds) : seconds;
  };

  /** The calendar of a log with times like this one. */
  calendarOf(cell: string): Calendar {
    return { epoch: 0, zone: this.#zone ?? (countsFromEpoch(cell) ? "UTC" : undefined) };
  }

  /** Whether a run between these times on the wall clock spans a night in which Europe or North America changes it. */
  mayChangeClocks(start: number, end: number): boolean {
    if (this.#clock) return false;
    // 1970 began on a Thursday, so its fourth day was a Sunday.
    for (
      let day = 7 * Math.ceil((Math.floor(start / DAY) - 3) / 7) + 3;
      day * DAY + HOUR < end && day * DAY < start + 400 * DAY;
      day += 7
    ) {
      const date = new Date(1000 * day * DAY);
      const [month, sunday] = [date.getUTCMonth() + 1, date.getUTCDate()];
      const changes =
        (month === 3 && (sunday > 24 || (sunday > 7 && sunday < 15))) ||
        (month === 10 && sunday > 24) ||
        (month === 11 && sunday < 8);
      if (changes && start < day * DAY + 4 * HOUR) return true;
    }
    return false;
  }
}

export const countsFromEpoch = (cell: string) => /^\d{6,}(\.\d+)?$/.test(cell);
