import type { Calendar } from "@leastcore/cluster";
import { Clock, momentsOn, timeOfMoment, warningOfMoment } from "@leastcore/cluster/internal";
import { isObject } from "../bytes/json.js";
import { familiesOf, readerOf } from "../core/families.js";
import type { Contents } from "../core/format.js";
import { badOption, type ReadOptions } from "../core/read-options.js";
import { type Context, counted, unreadable } from "../core/reader.js";

/** How many records were left out, for each reason. */
export type Skipped = Readonly<Record<string, number>>;

/** As in "5 steps, 2 jobs (no run time)". */
export const describeSkipped = (skipped: Skipped) =>
  Object.entries(skipped)
    .map(([reason, count]) => (reason === "step" ? counted(count, "step") : `${counted(count, "job")} (${reason})`))
    .join(", ");

export const noJobsLeft = (skipped: Skipped) => unreadable(`every job was skipped: ${describeSkipped(skipped)}`);

/** Says why `--partition`, `--from` or `--to` leaves a job out, if one does. */
export function filterOf({ options, warn }: Context, calendar: Calendar | undefined) {
  const timeOf = (name: "from" | "to") => {
    const given = options[name];
    if (given === undefined) return undefined;
    const clock = calendar && new Clock(calendar);
    const time = timeOfMoment(given, clock);
    if (Number.isNaN(time)) throw badOption(name, given, `must be ${momentsOn(clock)}`);
    const warning = warningOfMoment(`--${name}`, given);
    if (warning) warn(warning);
    return time;
  };
  const partitions = options.partition?.split(",").map((name) => name.trim());
  const from = timeOf("from") ?? -Infinity;
  const to = timeOf("to") ?? Infinity;
  return (release: number, partition: string) => {
    if (partitions && !partitions.includes(partition)) return "in another partition";
    return release < from || release >= to ? "outside the period" : undefined;
  };
}

/** A list whose first release, as a Unix time, lies between 1990 and 2100 counts from the epoch. */
export function unixCalendarOf({ file, skipped }: Contents, { game, zone = "UTC" }: ReadOptions): Calendar | undefined {
  const jobs = !skipped && (file.game ?? game) === "cluster" && Array.isArray(file.jobs) ? file.jobs : [];
  return jobs[0]?.release > 631_152_000 && jobs[0].release < 4_102_444_800 ? { epoch: 0, zone } : undefined;
}

/** Keeps the jobs of a list that the options ask for. A log's reader has done so already. */
export function selectJobs(contents: Contents, context: Context, calendar: Calendar | undefined): Contents {
  const { options } = context;
  const { file, placeOf, skipped: ofLog } = contents;
  const asked = (["resource", "partition", "from", "to"] as const).filter((name) => options[name] !== undefined);
  if (ofLog || asked.length === 0) return contents;
  const family = familiesOf(options).find(({ kind }) => kind === (file.game ?? options.game));
  const list = family?.items && readerOf(family) === "log" ? family.items.list : "";
  const jobs = Array.isArray(file[list]) && file[list].every(isObject) ? file[list] : [];
  for (const name of asked) {
    if (name === "resource")
      throw badOption(name, options[name], "this is no log; name a list's column with --column processors=HEADER");
    const field = name === "partition" ? name : "release";
    if (!jobs.some((job) => job[field] !== undefined)) throw badOption(name, options[name], `no job has a ${field}`);
  }
  const reasonFor = filterOf(context, calendar);
  const skipped: Record<string, number> = {};
  const kept = [...jobs.keys()].filter((k) => {
    const reason = reasonFor(Number(jobs[k].release ?? 0), String(jobs[k].partition));
    if (reason) skipped[reason] = (skipped[reason] ?? 0) + 1;
    return !reason;
  });
  if (kept.length === 0) throw noJobsLeft(skipped);
  return {
    ...contents,
    file: { ...file, [list]: kept.map((k) => jobs[k]) },
    placeOf: (k) => placeOf?.(kept[k]) ?? `${list}[${kept[k]}]`,
    skipped,
  };
}
