// Logs whose records are put into the form that sacct would have printed, and then read like it.
import type { Context, Parsed } from "../../core/reader.js";
import { SacctJobs } from "./jobs.js";

const LABELS = [
  "JobID",
  "JobName",
  "User",
  "Account",
  "Group",
  "Cluster",
  "Partition",
  "QOS",
  "WCKey",
  "State",
  "Submit",
  "Eligible",
  "Start",
  "End",
  "ElapsedRaw",
  "AllocTRES",
] as const;

export type Label = (typeof LABELS)[number];

/** One run of a job. Times are seconds since 1970, or dates as sacct writes them. A time that has not come is left out. */
export type Run = Readonly<Partial<Record<Label, string | number>>>;

/** A log of runs. */
export interface RunLog {
  /** As in "a PBS log". Without it, the log is sacct's. */
  readonly source?: string;
  /** What the runs' places count, such as "line". */
  readonly place: string;
  /** Whether the runs give their `ElapsedRaw`. */
  readonly hasElapsed?: boolean;
  /** Each with its place. Text in place of a run is the reason why its record is left out. */
  readonly runs: Iterable<readonly [run: Run | string, place: number]>;
}

export function readRuns({ source, place, hasElapsed = true, runs }: RunLog, context: Context): Parsed {
  const labels = LABELS.filter((label) => hasElapsed || label !== "ElapsedRaw");
  const fields = labels.map((label) => label.toLowerCase());
  const jobs = new SacctJobs({ labels, fields, header: "", source }, context, place);
  for (const [run, at] of runs) {
    if (typeof run === "string") jobs.skip(run);
    else
      jobs.take(
        labels.map((label) => String(run[label] ?? "")),
        at,
      );
  }
  return jobs.parsed();
}

/** A list of resources as sacct prints it, from those that have a count. `mem` is in MiB. */
export const tresOf = (counts: Readonly<Record<string, number | undefined>>) =>
  Object.entries(counts)
    .flatMap(([name, count = 0]) =>
      count > 0 ? [`${name}=${count.toFixed(6).replace(/\.?0+$/, "")}${name === "mem" ? "M" : ""}`] : [],
    )
    .join();
