import { InputError, quote } from "@leastcore/runtime";
import { badOption } from "../../core/read-options.js";
import type { Context } from "../../core/reader.js";
import type { JobLog } from "../job-log.js";
import type { Layout } from "./layout.js";

/** A table's header, as far as the choice of its columns needs it. */
export interface Header extends Pick<Layout, "labels" | "fields" | "header"> {
  /** Another scheduler's log, as in "a PBS log", whose records were put into sacct's form. */
  readonly source?: string;
}

const ROLES = ["name", "owner", "duration", "processors", "release", "start", "end", "wait", "partition", "weight"];
const COUNTS: Readonly<Record<string, readonly string[]>> = {
  cpu: ["alloccpus", "ncpus"],
  node: ["allocnodes", "nnodes"],
};
const ADVISED = "JobID,User,Account,Partition,Submit,Eligible,Start,End,ElapsedRaw,AllocTRES,State";

/** The command whose output has every field that is read, and `extra` too. */
export function sacctCommand(extra = ""): string {
  const isNew = /^[a-z]+$/i.test(extra) && !ADVISED.toLowerCase().split(",").includes(extra.toLowerCase());
  return `sacct -a -X -D -P --noconvert -S START -E END -o ${ADVISED}${isNew ? `,${extra}` : ""}`;
}

/** Which column holds what: a position from 0, or -1 if none does. */
export function columnsOf({ labels, fields, header, source }: Header, log: JobLog, { options, bill }: Context) {
  const { columns = {}, resource = "cpu", partition } = options;
  const stray = Object.keys(columns).find((role) => !ROLES.includes(role));
  if (stray) throw badOption("columns", stray, `the roles in sacct's output are ${ROLES.join(", ")}`);
  const lacks = (what: string, role: string, extra?: string) => {
    if (source) return new InputError("unreadable-file", `${source} lacks ${what}; it has ${labels.join(", ")}`);
    const cause =
      header === undefined
        ? `has no header; give the place of ${what} with --column ${role}=NUMBER, or`
        : `lacks ${what};`;
    return new InputError("unreadable-file", `sacct's output ${cause} get it with: ${sacctCommand(extra)}`);
  };
  const first = (...names: readonly string[]) => names.map((name) => fields.indexOf(name)).find((k) => k >= 0) ?? -1;
  const named = (name: string, role: string) => {
    const k = /^\d+$/.test(name) ? Number(name) - 1 : fields.indexOf(name.trim().toLowerCase());
    if (k >= 0 && k < labels.length) return k;
    throw lacks(`the field ${quote(name)}`, role, name);
  };
  const choose = (role: string, ...names: readonly string[]) =>
    columns[role] === undefined ? first(...names) : named(columns[role], role);

  const isWide = log.uses("processors");
  const ownerName = options.owner ?? columns.owner;
  const isByUser = ownerName === undefined || ownerName.toLowerCase() === "user";
  const at = {
    // A bill's jobs must be found again, so they go by id. The other kinds name them as in any job list.
    name: choose("name", ...(isWide ? [] : ["jobname"]), "jobid", "jobidraw"),
    id: first("jobid", "jobidraw"),
    owner: ownerName === "none" ? -1 : isByUser ? first("user", "uid") : named(ownerName, "owner"),
    duration: choose("duration", "elapsedraw", "elapsed"),
    processors: choose("processors", ...(Object.hasOwn(COUNTS, resource) ? COUNTS[resource] : []), "alloctres"),
    release: choose("release", "eligible", "submit"),
    submit: first("submit"),
    start: choose("start", "start"),
    end: choose("end", "end"),
    // Planned, which was once called Reserved, runs from when a job is eligible.
    wait: choose("wait", ...(fields.includes("start") ? [] : ["planned", "reserved"])),
    partition: choose("partition", "partition"),
    weight: log.uses("weight") ? choose("weight") : -1,
    suspended: first("suspended"),
    state: first("state"),
    cluster: first("cluster"),
    user: first("user", "uid"),
    jobName: first("jobname"),
    qos: first("qos"),
    tres: first("alloctres"),
    nodes: first("allocnodes", "nnodes"),
    cpus: first("alloccpus", "ncpus"),
    part:
      bill?.part === undefined || bill.part.toLowerCase() === "user" ? first("user", "uid") : named(bill.part, "owner"),
  };
  const hasSpan = at.start >= 0 && at.end >= 0;
  if (at.duration < 0 && !hasSpan && !isWide) at.duration = first("cputimeraw", "cputime");
  if (at.duration < 0 && !hasSpan && log.uses("duration")) throw lacks("the run times", "duration");
  if (at.owner < 0 && ownerName !== "none" && (isWide || ownerName)) throw lacks("the users", "owner");
  if (at.processors < 0 && (isWide || options.resource))
    throw lacks(`each job's count of ${quote(resource)}`, "processors");
  const isDated = (options.from ?? options.to) !== undefined || bill?.isDated;
  if (at.release < 0 && bill?.isByUse) at.release = at.start;
  if (at.release < 0 && (isDated || (isWide && !bill?.isByUse)))
    throw lacks(
      bill && !isDated ? "the submit times (only a bill with --congestion 0 does without)" : "the submit times",
      "release",
    );
  if (at.part < 0 && bill?.part !== undefined) throw lacks("the users", "owner");
  if (at.state < 0 && log.wants("state")) throw lacks("the states", "owner");
  if (at.partition < 0 && partition !== undefined) throw lacks("the partitions", "partition");
  return at;
}

export type Columns = ReturnType<typeof columnsOf>;
