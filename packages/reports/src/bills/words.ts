// The words that a bill, its statements and its ledger have in common.
import type { Bill, BillLine, BillRow } from "@leastcore/cluster";
import { formatNumber } from "@leastcore/formats";
import { unitOf, withDecimals } from "@leastcore/formats/internal";
import { fixed } from "../model/cells.js";

export const HOUR = 3600;

export type RatedLine = Extract<BillLine, { rate: number }>;

export const isRated = (line: BillLine): line is RatedLine => "rate" in line;

export const short = (value: number) => (value < 1e-6 ? "0" : withDecimals(value, 0, 1));

/** In the unit that suits its size. */
export function waitOf(seconds: number): string {
  if (seconds < 90) return `${short(seconds)} seconds`;
  return seconds < HOUR / 2 ? `${short(seconds / 60)} minutes` : `${fixed(seconds / HOUR, 1)} hours`;
}

const isMidnight = (moment: string) => moment.endsWith("T00:00:00");
const spaced = (moment: string) => moment.replace("T", " ").replace(/:00$/, "");

/** As people say it: whole days up to and with the last, or else from one moment to another. */
export function periodOf({ period }: Bill): string | undefined {
  if (!period) return undefined;
  const { from, to, zone } = period;
  if (typeof from === "number" || typeof to === "number")
    return `second ${formatNumber(Number(from))} to second ${formatNumber(Number(to))} of the log`;
  const lastDay = new Date(Date.parse(`${to}Z`) - 1000).toJSON()?.slice(0, 10);
  const dates =
    isMidnight(from) && isMidnight(to) ? `${from.slice(0, 10)} to ${lastDay}` : `${spaced(from)} to ${spaced(to)}`;
  return zone ? `${dates} (${zone})` : dates;
}

/** How much of the money follows the waiting caused, as in "50%". Pools may differ. */
export function congestionOf({ congestion, pools = [] }: Bill): string {
  const most = pools.reduce((largest, pool) => Math.max(largest, pool.congestion), congestion);
  return pools.every((pool) => pool.congestion === most)
    ? `${short(100 * most)}%`
    : `${short(100 * most)}% in some partitions`;
}

/** A row's lines, with its adjustment as one more. They sum to its amount. */
export function linesOf({ lines, adjustment, amount }: BillRow): readonly BillLine[] {
  if (!lines) return [{ text: "Share of the total", amount }];
  const rated = lines.filter(isRated);
  const adjusted = adjustment ? [{ text: "Adjustment for the waiting caused", amount: adjustment }] : [];
  return [...rated, ...adjusted, ...lines.filter((line) => !isRated(line))];
}

/** What a line is for, as in "GPU-hours in accel". */
export function textOf(line: BillLine): string {
  if (!isRated(line)) return line.text;
  const what = line.resource === "mem" ? "GiB-hours of memory" : unitOf(line.resource).hours;
  return line.partition === "" ? what : `${what} in ${line.partition}`;
}

/** The 32 bits of Fowler, Noll and Vo's hash 1a. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/**
 * Each owner's statement number: the period, and a hash of its name. So a rerun repeats it, also with other owners beside
 * it, and it is a safe name for a file.
 */
export function numbersOf({ period, rows }: Bill): string[] {
  const isNamed = /^\d{4}(-\d\d|-?Q\d)?$/i.test(period?.name ?? "");
  const ends = [period?.from, period?.to].map((moment) => String(moment ?? 0).replace(/T00:00:00$|[^\dT]/g, ""));
  const prefix = isNamed ? String(period?.name).toUpperCase() : ends.join("-");
  const taken = new Map<string, number>();
  const numbers = new Array<string>(rows.length);
  for (const k of [...rows.keys()].sort((a, b) =>
    rows[a].owner < rows[b].owner ? -1 : Number(rows[a].owner > rows[b].owner),
  )) {
    const hash = hashOf(rows[k].owner);
    const count = (taken.get(hash) ?? 0) + 1;
    taken.set(hash, count);
    numbers[k] = `${prefix}-${hash}${count > 1 ? `-${count}` : ""}`;
  }
  return numbers;
}
