import { quote } from "@leastcore/runtime";
import { isObject } from "../../bytes/json.js";
import type { FormatOf } from "../../core/format.js";
import { unreadable } from "../../core/reader.js";
import { SacctJobs } from "./jobs.js";

const at = (value: unknown, ...path: string[]) =>
  path.reduce((inner, key) => (isObject(inner) ? inner[key] : undefined), value);

/** Newer versions wrap a number in `{ set, infinite, number }`, and make a list of the state. */
function textOf(value: unknown): string {
  if (Array.isArray(value)) return textOf(value[0]);
  if (isObject(value)) return value.set === false || value.infinite === true ? "" : textOf(value.number);
  return String(value ?? "");
}

const plain =
  (...path: string[]) =>
  (job: unknown) =>
    textOf(at(job, ...path));

/** A time that has not come is 0, or one of the two largest numbers of 32 bits. */
const time = (name: string) => (job: unknown) => {
  const text = textOf(at(job, "time", name));
  return text === "0" || Number(text) >= 2 ** 32 - 2 ? "" : text;
};

function allocated(job: unknown): string {
  const list = at(job, "tres", "allocated");
  const entries = (Array.isArray(list) ? list : []).map((entry) => {
    const name = [at(entry, "type"), at(entry, "name")].filter(Boolean).join("/");
    return `${name}=${textOf(at(entry, "count"))}`;
  });
  // Energy that was not measured has a count below 0.
  return entries.filter((entry) => /=\d+$/.test(entry)).join();
}

/** Each field of the table that sacct would have printed. */
const FIELDS: Readonly<Record<string, (job: unknown) => string>> = {
  JobID: plain("job_id"),
  JobName: plain("name"),
  User: (job) => plain("user")(job) || plain("association", "user")(job),
  Account: plain("account"),
  Group: plain("group"),
  Cluster: plain("cluster"),
  Partition: plain("partition"),
  QOS: plain("qos"),
  WCKey: plain("wckey", "wckey"),
  State: plain("state", "current"),
  Submit: time("submission"),
  Eligible: time("eligible"),
  Start: time("start"),
  End: time("end"),
  ElapsedRaw: plain("time", "elapsed"),
  AllocTRES: allocated,
};

/** What `sacct --json` prints. Steps lie inside their jobs there. */
export const sacctJson: FormatOf<"json"> = {
  name: "sacct",
  takes: "json",
  detects: ({ game, jobs, meta }) =>
    game === undefined && Array.isArray(jobs) && (jobs.length === 0 ? isObject(meta) : isObject(at(jobs[0], "time"))),
  read({ jobs: records }, context) {
    const labels = Object.keys(FIELDS);
    const readers = Object.values(FIELDS);
    const fields = labels.map((label) => label.toLowerCase());
    const jobs = new SacctJobs({ labels, fields, header: "" }, context, "job");
    for (const [k, record] of (records as unknown[]).entries()) {
      if (!isObject(record)) throw unreadable(`jobs[${k}] is ${quote(record)}, but must be an object`);
      jobs.take(
        readers.map((read) => read(record)),
        k + 1,
      );
    }
    return jobs.parsed();
  },
};
