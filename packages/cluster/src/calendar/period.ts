import { InputError, quote } from "@leastcore/runtime";
import { type Clock, momentsOn, timeOfMoment, warningOfMoment } from "./calendar.js";

/** From one time up to, but not at, another. */
export interface Span {
  readonly from: number;
  readonly to: number;
}

export const ALWAYS: Span = { from: -Infinity, to: Infinity };

/** The first month, from 0, and the number of months in 2025, 2025-03 or 2025-Q1. */
function monthsOf(period: string): [year: number, first: number, count: number] | undefined {
  const [, year, month, quarter] = /^([12]\d{3})(?:-(0[1-9]|1[0-2])|-?Q([1-4]))?$/i.exec(period) ?? [];
  if (!year) return undefined;
  if (quarter) return [Number(year), 3 * (Number(quarter) - 1), 3];
  return month ? [Number(year), Number(month) - 1, 1] : [Number(year), 0, 12];
}

/** The times of a period on a log's clock. Either end of FROM..TO may be left out. */
export function spanOf(period: string, clock: Clock | undefined, warn: (warning: string) => void): Span {
  const refusal = (cause: string) =>
    new InputError("invalid-option", `period is ${quote(period)}, but ${cause}`, { option: "period" });
  const text = String(period).trim();
  const months = monthsOf(text);
  if (months) {
    if (!clock) throw refusal("this log has no dates; give FROM..TO, counted as its releases are");
    const [year, first, count] = months;
    const startOf = (month: number) => clock.timeOf(Date.UTC(year, month) / 1000);
    return { from: startOf(first), to: startOf(first + count) };
  }
  const ends = text.split("..");
  if (ends.length !== 2 || text === "..")
    throw refusal("must be such as 2025, 2025-03, 2025-Q1 or 2025-03-01..2025-03-15");
  const [from = -Infinity, to = Infinity] = ends.map((end) =>
    end.trim() === "" ? undefined : timeOfMoment(end, clock),
  );
  if (Number.isNaN(from) || Number.isNaN(to)) throw refusal(`each end must be ${momentsOn(clock)}`);
  if (from >= to) throw refusal("it must end after it starts");
  for (const warning of ends.flatMap((end) => warningOfMoment("the period's", end) ?? [])) warn(warning);
  return { from, to };
}
