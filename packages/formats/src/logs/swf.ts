import { Clock } from "@leastcore/cluster/internal";
import { quote } from "@leastcore/runtime";
import { contentLines, firstLines, wordsOf } from "../bytes/lines.js";
import { plainNumber } from "../cells/numbers.js";
import { askedReader } from "../core/families.js";
import type { FormatOf } from "../core/format.js";
import { badOption } from "../core/read-options.js";
import { badLine, type Context, counted, type Parsed } from "../core/reader.js";
import { JobLog, type LoggedJob } from "./job-log.js";

const COMMENT = /^[;#]/;
const FIELDS = 18;
const FIELD = { id: 0, submit: 1, wait: 2, runTime: 3, allocated: 4, requested: 7, status: 10, partition: 15 };
const OWNERS = new Map(Object.entries({ user: 11, group: 12, application: 13, queue: 14, partition: 15 }));
const STATES: Readonly<Record<number, string>> = { 0: "FAILED", 1: "COMPLETED", 5: "CANCELLED" };
const ANY_LINE = /$^/;

/** Past its 18 numbers a job may have further fields, but a longer row of numbers alone needs the log's header. */
export function isSwf(text: string): boolean {
  const words = wordsOf(firstLines(text, COMMENT, 1)[0] ?? "");
  const numbers = words.map(plainNumber);
  if (words.length < FIELDS || numbers.slice(0, FIELDS).some(Number.isNaN)) return false;
  return words.length === FIELDS || /^\s*;/.test(text) || numbers.some(Number.isNaN) || numbers[FIELDS - 1] === -1;
}

/** Fills in the fields of a line of plain whole numbers without splitting it, and says whether it is one. */
function scanWholeFields(content: string, fields: Float64Array): boolean {
  let at = 0;
  for (let field = 0; field < FIELDS; field++) {
    let code = content.charCodeAt(at);
    while (code === 32 || code === 9) code = content.charCodeAt(++at);
    const sign = code === 45 ? -1 : 1;
    if (sign < 0) code = content.charCodeAt(++at);
    const start = at;
    let value = 0;
    for (; code >= 48 && code <= 57; code = content.charCodeAt(++at)) value = 10 * value + code - 48;
    if (code === 46) {
      for (code = content.charCodeAt(++at); code === 48; ) code = content.charCodeAt(++at);
    }
    if (at === start || at > start + 15 || !(code === 32 || code === 9 || at === content.length)) return false;
    fields[field] = sign * value;
  }
  return true;
}

function readFields(content: string, line: number, fields: Float64Array): void {
  if (scanWholeFields(content, fields)) return;
  const words = wordsOf(content);
  if (words.length < FIELDS)
    throw badLine(line, ` has ${counted(words.length, "field")}, but a job in a workload log has ${FIELDS}`);
  for (let field = 0; field < FIELDS; field++) {
    fields[field] = plainNumber(words[field]);
    if (Number.isNaN(fields[field]))
      throw badLine(line, `: field ${field + 1} is ${quote(words[field])}, but must be a number`);
  }
}

/** What the comments before the first job state, such as `; MaxProcs: 338`. */
function headerOf(text: string): Map<string, string> {
  const header = new Map<string, string>();
  for (const { content } of contentLines(text, ANY_LINE)) {
    if (!COMMENT.test(content)) break;
    const [, key, value] = /^[;#]\s*(\w+)\s*:\s*(\S+)/.exec(content) ?? [];
    if (key) header.set(key.toLowerCase(), value);
  }
  return header;
}

const isPartialRun = (status: number) => status >= 2 && status <= 4;

/**
 * Finds the lines that repeat a part of a job whose summary line came before. The status alone cannot tell, since some
 * logs keep exit codes there: such a line also has the job's number and user, and fits into the run time that is left.
 */
class Summaries {
  readonly #lines = new Map<number, { user: number; left: number }>();

  covers(fields: Float64Array): boolean {
    const id = fields[FIELD.id];
    const user = fields[OWNERS.get("user") as number];
    const runTime = fields[FIELD.runTime];
    if (!isPartialRun(fields[FIELD.status])) {
      this.#lines.set(id, { user, left: runTime });
      return false;
    }
    const summary = this.#lines.get(id);
    // Each part's run time is rounded on its own.
    if (!summary || (user !== summary.user && user !== -1) || runTime > summary.left + 1) return false;
    summary.left -= Math.max(0, runTime - 1);
    return true;
  }
}

function fieldOfOwner(owner: string): number {
  const field = OWNERS.get(owner.toLowerCase());
  if (field !== undefined) return field;
  throw badOption("owner", owner, `a workload log has ${[...OWNERS.keys()].join(", ")} or none`, [
    ...OWNERS.keys(),
    "none",
  ]);
}

/** A zone that is not known is taken as UTC. */
function knownZone(zone = "UTC"): string {
  try {
    return new Clock({ epoch: 0, zone }) && zone;
  } catch {
    return "UTC";
  }
}

/** A log in the Standard Workload Format of the Parallel Workloads Archive, where -1 stands for what is not known. */
function readSwf(text: string, context: Context): Parsed {
  const { owner = "user", resource = "cpu" } = context.options;
  const header = headerOf(text);
  const start = Number(header.get("unixstarttime"));
  const log = new JobLog(context);
  log.countFrom(
    start >= 0 ? { epoch: start, zone: context.options.zone ?? knownZone(header.get("timezonestring")) } : undefined,
  );
  const ownerAt = owner === "none" ? undefined : fieldOfOwner(owner);
  const userAt = log.wants("user") ? fieldOfOwner(context.bill?.part ?? "user") : undefined;
  const hasPartitions = log.wants("partition");
  const hasStates = log.wants("state");
  if (resource !== "cpu") throw badOption("resource", resource, "a workload log counts only cpu");
  const summaries = /^[ \t]*(?:\S+[ \t]+){10}[234][ \t]/m.test(text) ? new Summaries() : undefined;
  const { needsReleases } = log;
  const fields = new Float64Array(FIELDS);
  const lastEnds = new Map<number, number>();
  let requested = 0;
  for (const { content, line } of contentLines(text, COMMENT)) {
    readFields(content, line, fields);
    const id = fields[FIELD.id];
    const duration = fields[FIELD.runTime];
    const processors = fields[fields[FIELD.allocated] > 0 ? FIELD.allocated : FIELD.requested];
    const wait = fields[FIELD.wait] >= 0 ? fields[FIELD.wait] : undefined;
    // Without a summary line, a later run of a job has no submit time, and waits from the end of the run before it.
    const release = fields[FIELD.submit] >= 0 ? fields[FIELD.submit] : (lastEnds.get(id) ?? -1);
    if (fields[FIELD.status] === 2) lastEnds.set(id, release + (wait ?? 0) + Math.max(0, duration));
    if (summaries?.covers(fields)) log.skip("part of a job listed whole");
    else if (duration <= 0) log.skip("no run time");
    else if (processors <= 0) log.skip("no processors");
    else if (needsReleases && release < 0) log.skip("no submit time");
    else if (log.admits(release, String(fields[FIELD.partition]))) {
      const name = ownerAt === undefined ? undefined : String(fields[ownerAt]);
      const job: LoggedJob = { name: String(id), owner: name, release, duration, processors, wait };
      if (userAt !== undefined) job.user = String(fields[userAt]);
      if (hasPartitions && fields[FIELD.partition] >= 0) job.partition = String(fields[FIELD.partition]);
      if (hasStates) job.state = STATES[fields[FIELD.status]] ?? String(fields[FIELD.status]);
      log.add(job, line);
      if (!(fields[FIELD.allocated] > 0)) requested++;
    }
  }
  if (requested > 0) context.warn(`took the requested processors for ${counted(requested, "job")} with none allocated`);
  if (log.jobs.some((job) => job.owner === "-1")) context.warn(`the jobs of no known ${owner} form one player, "-1"`);
  return log.parsed({
    source: "a workload log",
    sources: {
      duration: "run time",
      processors: log.uses("processors") ? "allocation" : "processors",
      release: "submit time",
      owner: ownerAt === undefined ? undefined : owner,
    },
    processors: [header.get("maxprocs"), header.get("maxnodes")].map(Number).find((count) => count > 0),
  });
}

export const swf: FormatOf<"text"> = {
  name: "swf",
  endings: ["swf"],
  takes: "text", // A matrix of 18 sites has the shape of a log.
  detects: (text, options) => askedReader(options) !== "sites" && isSwf(text),
  read: readSwf,
};
