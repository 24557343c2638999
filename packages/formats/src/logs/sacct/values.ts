import { isoSeconds } from "@leastcore/cluster/internal";
import { TRES } from "./fields.js";

/** What sacct writes for a time that has not come, or never will. */
export const isUnset = (cell: string) => cell === "" || cell === "Unknown" || cell === "None";

const SPAN = /^(?:(\d+)-)?(?:(\d+):)?(\d+):([0-5]\d(?:\.\d+)?)$/;
const NUMBER = /^\d+(?:\.\d+)?$/;

/** The seconds in [days-][hours:]minutes:seconds, or in a plain number. Else NaN. */
export function spanSeconds(cell: string): number {
  const parts = SPAN.exec(cell);
  if (!parts) return NUMBER.test(cell) ? Number(cell) : Number.NaN;
  return 86_400 * Number(parts[1] ?? 0) + 3600 * Number(parts[2] ?? 0) + 60 * Number(parts[3]) + Number(parts[4]);
}

/** A spreadsheet's dates are days: these are 1970, 2000 and 2050. */
const DAYS = { epoch: 25_569, first: 36_526, last: 54_789 };

/**
 * A time in sacct's standard form, in seconds since 1970 as `SLURM_TIME_FORMAT=%s` gives it, or as a spreadsheet's date
 * that has lost its format. Else NaN.
 */
export function stampSeconds(cell: string): number {
  if (cell[4] === "-" || !NUMBER.test(cell)) return isoSeconds(cell);
  const count = Number(cell);
  return count >= DAYS.first && count < DAYS.last ? Math.round(86_400 * (count - DAYS.epoch)) : count;
}

/** A count, in which K is 1024 and M is 1024 K. A blank is 0. Else NaN. */
export function countOf(cell: string): number {
  const parts = /^(\d+(?:\.\d+)?(?:[eE]\+?\d\d?)?)([KMGTP])?$/.exec(cell);
  if (!parts) return cell === "" ? 0 : Number.NaN;
  return parts[2] ? Math.round(Number(parts[1]) * 1024 ** ("KMGTP".indexOf(parts[2]) + 1)) : Number(parts[1]);
}

/** How much of a resource a list such as `cpu=8,gres/gpu=1,gres/gpu:a100=1` holds. The types repeat the total. */
export function tresCount(cell: string, resource: string): number {
  if (cell !== "" && !TRES.test(cell)) return Number.NaN;
  let typed = 0;
  for (const entry of cell.split(",")) {
    if (!entry.startsWith(resource)) continue;
    if (entry[resource.length] === "=") return countOf(entry.slice(resource.length + 1));
    if (entry[resource.length] === ":") typed += countOf(entry.slice(entry.indexOf("=") + 1));
  }
  return typed;
}

const GIB = 2 ** 30;

/** All that such a list holds, with memory in GiB and a total for each resource that has types. Nothing if it is broken. */
export function resourcesIn(cell: string): Record<string, number> | undefined {
  if (cell !== "" && !TRES.test(cell)) return undefined;
  const names = cell.split(",").flatMap((entry) => (entry === "" ? [] : [entry.split("=")[0], entry.split(/[:=]/)[0]]));
  return Object.fromEntries(names.map((name) => [name, tresCount(cell, name) / (name === "mem" ? GIB : 1)]));
}
