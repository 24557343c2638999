import { quote } from "@leastcore/runtime";
import { isObject, parseJsonObject } from "../../bytes/json.js";
import type { FormatOf } from "../../core/format.js";
import { unreadable } from "../../core/reader.js";
import { type Label, type Run, readRuns } from "./other-records.js";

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
    // Memory counts in MiB here, and has its unit in text.
    return `${name}=${textOf(at(entry, "count"))}${name === "mem" || name.startsWith("bb/") ? "M" : ""}`;
  });
  // Energy that was not measured has a count below 0.
  return entries.filter((entry) => /=\d+M?$/.test(entry)).join();
}

/** As in text: 100_0 for an array's task, and 100+1 for a part of a heterogeneous job. */
function idOf(job: unknown): string {
  const within = (group: string, field: string, sign: string) => {
    const [id, part] = ["job_id", field].map((name) => plain(group, name)(job));
    return Number(id) > 0 && part !== "" && Number(part) < 2 ** 32 - 2 ? id + sign + part : undefined;
  };
  return within("array", "task_id", "_") ?? within("het", "job_offset", "+") ?? plain("job_id")(job);
}

/** Each field of the table that sacct would have printed. */
const FIELDS: Readonly<Record<Label, (job: unknown) => string>> = {
  JobID: idOf,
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

function* runsOf(records: readonly unknown[]): Generator<[Run, number]> {
  const readers = Object.entries(FIELDS);
  for (const [k, record] of records.entries()) {
    if (!isObject(record)) throw unreadable(`jobs[${k}] is ${quote(record)}, but must be an object`);
    yield [Object.fromEntries(readers.map(([label, read]) => [label, read(record)])), k + 1];
  }
}

/** What `sacct --json` prints. Steps lie inside their jobs there. */
export const sacctJson: FormatOf<"json"> = {
  name: "sacct",
  takes: "json",
  detects: ({ game, jobs, meta }) =>
    game === undefined && Array.isArray(jobs) && (jobs.length === 0 ? isObject(meta) : isObject(at(jobs[0], "time"))),
  read: ({ jobs }, context) => readRuns({ place: "job", runs: runsOf(jobs as unknown[]) }, context),
};

/** Within JSON, a line's closing brace is never followed by an opening one without a comma. */
const dumpsIn = (text: string) => text.split(/(?<=\})\n+(?=\{)/, 10_000);

/** Several of those in one file. */
export const joinedSacctJson: FormatOf<"raw"> = {
  takes: "raw",
  unmistakable: true,
  detects: (text) =>
    /^\s*\{\s*"(meta|jobs|errors|warnings)"/.test(text) && text.includes('"submission"') && dumpsIn(text).length > 1,
  read(text, context) {
    const records = dumpsIn(text).flatMap((dump) => parseJsonObject(dump).jobs ?? []);
    return readRuns({ place: "job", runs: runsOf(records) }, context);
  },
};
