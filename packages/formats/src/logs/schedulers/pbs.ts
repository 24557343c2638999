// The accounting log of PBS Professional, OpenPBS and Torque: `date;type;id;key=value key=value …`.
import { quote } from "@leastcore/runtime";
import { COMMENT, contentLines, firstLines } from "../../bytes/lines.js";
import type { Format } from "../../core/format.js";
import { badLine } from "../../core/reader.js";
import { type Run, readRuns, tresOf } from "../sacct/other-records.js";
import { spanSeconds } from "../sacct/values.js";
import { mebibytesOf } from "./sizes.js";

const RECORD = /^\d\d\/\d\d\/\d{4} \d\d:\d\d:\d\d(?:\.\d+)?;(\w);([^;]*);(.*)$/;

type Fields = ReadonlyMap<string, string>;

function fieldsOf(message: string): Fields {
  const fields = new Map<string, string>();
  for (const [, key, quoted, plain] of message.matchAll(/(?:^| )([\w.-]+)=(?:"([^"]*)"|(\S*))/g))
    fields.set(key, quoted ?? plain);
  return fields;
}

/** What Torque's `n1/0-3,8+n2/0` and PBS's `n1/0*4` list. */
function slotsIn(hosts: string): number {
  const slots = hosts.split("+").flatMap((host) => host.slice(host.indexOf("/") + 1).split(","));
  return slots.reduce((count, slot) => {
    const [, first, last = first, times = 1] = /^(\d+)(?:-(\d+))?(?:\*(\d+))?$/.exec(slot) ?? [];
    return first === undefined ? count : count + (Number(last) - Number(first) + 1) * Number(times);
  }, 0);
}

function resourcesOf(fields: Fields): string {
  const count = (...keys: string[]) => keys.map((key) => Number(fields.get(key))).find((value) => value > 0);
  const hosts = fields.get("exec_host") ?? "";
  // Torque's ncpus is a request for one node, and may be left at 1 beside nodes=2:ppn=8.
  const cpu = Math.max(
    count("total_execution_slots", "Resource_List.ncpus", "resources_used.ncpus", "Resource_List.procs") ?? 0,
    slotsIn(hosts),
  );
  return tresOf({
    cpu,
    node: count("unique_node_count", "Resource_List.nodect") ?? new Set(hosts.match(/[^+/]+(?=\/)/g)).size,
    mem: mebibytesOf(fields.get("Resource_List.mem")),
    "gres/gpu": count("Resource_List.ngpus") ?? slotsIn(fields.get("exec_gpus") ?? ""),
  });
}

function runOf(type: string, id: string, fields: Fields): Run {
  const [start, end] = ["start", "end"].map((key) => Number(fields.get(key)) || 0);
  const walltime = spanSeconds(fields.get("resources_used.walltime") ?? "");
  const status = Number(fields.get("Exit_status"));
  return {
    JobID: id.split(".")[0],
    JobName: fields.get("jobname"),
    User: fields.get("user"),
    Account: fields.get("account") ?? fields.get("project"),
    Group: fields.get("group"),
    Partition: fields.get("queue"),
    QOS: fields.get("Resource_List.qos"),
    State: type === "R" ? "REQUEUED" : status === 0 ? "COMPLETED" : "FAILED",
    Submit: fields.get("ctime") ?? fields.get("qtime"),
    Eligible: Number(fields.get("etime")) || undefined,
    Start: start || undefined,
    End: end || undefined,
    // The wall time leaves out suspensions, but may add up a job's earlier runs.
    ElapsedRaw: Math.max(0, Math.min(Number.isNaN(walltime) ? Infinity : walltime, end - start)),
    AllocTRES: resourcesOf(fields),
  };
}

/** A job's last run ends in a record E, and each earlier one in a record R. */
function* runsOf(text: string): Generator<[Run | string, number]> {
  const unfinished = new Map<string, string>();
  for (const { content, line } of contentLines(text, COMMENT)) {
    const [, type, id, message] = RECORD.exec(content) ?? [];
    if (!type) throw badLine(line, ` is ${quote(content)}, but a record of PBS has a date, a type, an id and a text`);
    const isArray = id.includes("[]");
    if (type === "Q" && !isArray) unfinished.set(id, "never started");
    if (type === "S" && !isArray) unfinished.set(id, "still running");
    if (type !== "E" && type !== "R") continue;
    unfinished.delete(id);
    const fields = fieldsOf(message);
    if (isArray) yield ["the sum of an array's tasks", line];
    else if (type === "R" && !fields.has("end")) yield ["rerun, with no times of the run before", line];
    else yield [runOf(type, id, fields), line];
  }
  for (const reason of unfinished.values()) yield [reason, 0];
}

export const pbs: Format = {
  name: "pbs",
  aliases: ["torque"],
  takes: "text",
  detects: (text) => RECORD.test(firstLines(text, COMMENT, 1)[0] ?? ""),
  read: (text, context) => readRuns({ source: "a PBS or Torque log", place: "line", runs: runsOf(text) }, context),
};
