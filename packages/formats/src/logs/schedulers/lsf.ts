// LSF's `lsb.acct`: a record for each event, with spaces between its fields and quotes around texts.
import { contentLines } from "../../bytes/lines.js";
import type { Format } from "../../core/format.js";
import { badLine } from "../../core/reader.js";
import { type Run, readRuns, tresOf } from "../sacct/other-records.js";

const START = /^"[A-Z_]+" "[\d.]+" \d+ /;
const AT = { end: 2, job: 3, processors: 6, submit: 7, begin: 8, start: 10, user: 11, queue: 12, askedHosts: 22 };
/** These follow the two lists of hosts. */
const AFTER_HOSTS = { status: 0, name: 2, project: 24, task: 29 };
const STATES: Readonly<Record<string, string>> = { 32: "FAILED", 64: "COMPLETED" };

/** A quote within a text is written twice. */
const cellsOf = (record: string) =>
  Array.from(
    record.matchAll(/"([^"]*(?:""[^"]*){0,9999})"|[^\s"]+/g),
    ([cell, text]) => text?.replaceAll('""', '"') ?? cell,
  );

function runOf(record: string, line: number): Run {
  const cells = cellsOf(record);
  const hostsAt = AT.askedHosts + Number(cells[AT.askedHosts]) + 1;
  const restAt = hostsAt + Number(cells[hostsAt]) + 1;
  if (!(restAt + AFTER_HOSTS.name < cells.length))
    throw badLine(line, " is no whole record of LSF; is the file cut off?");
  // A host stands once for each slot, or as 8*host.
  const hosts = cells.slice(hostsAt + 1, restAt);
  const slots = hosts.reduce((count, host) => count + Number(/^(\d+)\*/.exec(host)?.[1] ?? 1), 0);
  const rest = (field: keyof typeof AFTER_HOSTS) => cells[restAt + AFTER_HOSTS[field]];
  const [submit, begin, start, end] = [AT.submit, AT.begin, AT.start, AT.end].map((k) => Number(cells[k]));
  return {
    JobID: Number(rest("task")) > 0 ? `${cells[AT.job]}_${rest("task")}` : cells[AT.job],
    JobName: rest("name"),
    User: cells[AT.user],
    Account: rest("project"),
    Partition: cells[AT.queue],
    State: STATES[rest("status")] ?? "REQUEUED",
    Submit: submit,
    Eligible: Math.max(submit, begin),
    Start: start || undefined,
    End: end,
    ElapsedRaw: Math.max(0, end - start),
    AllocTRES: tresOf({
      cpu: slots || Number(cells[AT.processors]),
      node: new Set(hosts.map((host) => host.replace(/^\d+\*/, ""))).size,
    }),
  };
}

/** A job's command may hold line breaks. */
function* runsOf(text: string): Generator<[Run, number]> {
  let record = "";
  let first = 0;
  for (const { content, line } of contentLines(`${text}\n"END" "0" 0 .`, /^(?!)/)) {
    if (!START.test(content)) {
      record += `\n${content}`;
      continue;
    }
    if (record.startsWith('"JOB_FINISH"')) yield [runOf(record, first), first];
    record = content;
    first = line;
  }
}

export const lsf: Format = {
  name: "lsf",
  takes: "text",
  detects: (text) => /^(?:#.*\n|\n)*"(?:JOB|EVENT)_[A-Z_]+" "[\d.]+" \d+ /.test(text.slice(0, 2 ** 12)),
  read: (text, context) => readRuns({ source: "an LSF log", place: "line", runs: runsOf(text) }, context),
};
