// The file of Slurm's plug-in jobcomp/filetxt: a line of `Key=value` for each run that has ended.
import { COMMENT, contentLines, firstLines } from "../../bytes/lines.js";
import type { Format } from "../../core/format.js";
import { badLine } from "../../core/reader.js";
import { type Run, readRuns } from "../sacct/other-records.js";

/** A job's name and folder may hold anything, so they are told by the fields around them. */
const RECORD =
  /^JobId=(\d+) UserId=(\S*?)(?:\(\d+\))? GroupId=(.*?)(?:\(\d+\))? Name=(.*) JobState=(\w+) Partition=(\S*) TimeLimit=\S* StartTime=(\S*) EndTime=(\S*) NodeList=(\S*) NodeCnt=(\d+) ProcCnt=(\d+)(.*)$/;

function runOf(record: string, line: number): Run | string {
  const [, id, user, group, name, state, partition, start, end, hosts, nodes, cpus, tail] = RECORD.exec(record) ?? [];
  if (!id) throw badLine(line, " is no whole record of a job completion file; is the file cut off?");
  if (hosts === "(null)" || hosts === "") return "never started";
  const rest = tail.slice(Math.max(0, tail.lastIndexOf(" ReservationName=")));
  const fields = new Map(
    Array.from(rest.matchAll(/ (\w+)=(\S*)/g), ([, key, value]) => [
      key,
      /^(unknown|\(null\))$/i.test(value) ? "" : value,
    ]),
  );
  const within = (whole: string, sign: string, part: string) =>
    fields.get(part) && fields.get(whole) + sign + fields.get(part);
  const others = (fields.get("Tres") ?? "").split(",").filter((entry) => !/^(cpu=|node=|$)/.test(entry));
  return {
    JobID: within("ArrayJobId", "_", "ArrayTaskId") || within("HetJobId", "+", "HetJobOffset") || id,
    JobName: name,
    User: user,
    Account: fields.get("Account"),
    Group: group,
    Cluster: fields.get("Cluster"),
    Partition: partition,
    QOS: fields.get("QOS"),
    WCKey: fields.get("WcKey"),
    // A run that was put back into the queue is logged as pending.
    State: state === "PENDING" ? "REQUEUED" : state,
    // Older versions log no submit time, and so no wait.
    Submit: fields.get("SubmitTime") || start,
    Eligible: fields.get("EligibleTime"),
    Start: start,
    End: end,
    AllocTRES: [`cpu=${cpus}`, `node=${nodes}`, ...others].join(),
  };
}

function* runsOf(text: string): Generator<[Run | string, number]> {
  for (const { content, line } of contentLines(text, COMMENT)) yield [runOf(content.slice(0, 2 ** 14), line), line];
}

export const jobCompletion: Format = {
  name: "jobcomp",
  takes: "text",
  detects: (text) => /^JobId=\d+ UserId=/.test(firstLines(text, COMMENT, 1)[0] ?? ""),
  read: (text, context) =>
    readRuns({ source: "Slurm's job completion file", place: "line", hasElapsed: false, runs: runsOf(text) }, context),
};
