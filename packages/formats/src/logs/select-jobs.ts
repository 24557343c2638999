import { isObject } from "../bytes/json.js";
import { familiesOf, readerOf } from "../core/families.js";
import type { Contents } from "../core/format.js";
import { badOption, type ReadOptions } from "../core/read-options.js";
import { counted, unreadable } from "../core/reader.js";
import { type Clock, momentOption } from "./moments.js";

/** How many records were left out, for each reason. */
export type Skipped = Readonly<Record<string, number>>;

/** As in "5 steps, 2 jobs (no run time)". */
export const describeSkipped = (skipped: Skipped) =>
  Object.entries(skipped)
    .map(([reason, count]) => (reason === "step" ? counted(count, "step") : `${counted(count, "job")} (${reason})`))
    .join(", ");

export const noJobsLeft = (skipped: Skipped) => unreadable(`every job was skipped: ${describeSkipped(skipped)}`);

/** Says why `--partition`, `--from` or `--to` leaves a job out, if one does. */
export function filterOf(options: ReadOptions, clock: Clock | undefined) {
  const partitions = options.partition?.split(",").map((name) => name.trim());
  const from = momentOption("from", options.from, clock) ?? -Infinity;
  const to = momentOption("to", options.to, clock) ?? Infinity;
  return (release: number, partition: string) => {
    if (partitions && !partitions.includes(partition)) return "in another partition";
    return release < from || release >= to ? "outside the period" : undefined;
  };
}

/** Keeps the jobs of a list that the options ask for. A log's reader has done so already. */
export function selectJobs(contents: Contents, options: ReadOptions, epoch: number | undefined): Contents {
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
  const reasonFor = filterOf(options, epoch === undefined ? undefined : (moment) => moment - epoch);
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
