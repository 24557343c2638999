// The file `accounting` of Sun, Son of and Univa Grid Engine: a line for each run, with colons between its fields.
import { contentLines, firstLines } from "../../bytes/lines.js";
import type { Format } from "../../core/format.js";
import { badLine, counted } from "../../core/reader.js";
import { type Run, readRuns, tresOf } from "../sacct/other-records.js";

const COMMENT = /^#/;
const FEWEST_FIELDS = 43;
const AT = {
  queue: 0,
  group: 2,
  owner: 3,
  name: 4,
  job: 5,
  account: 6,
  submit: 8,
  start: 9,
  end: 10,
  failed: 11,
  status: 12,
  wallClock: 13,
  project: 31,
  slots: 34,
  task: 35,
  category: 39,
};
/** The codes in `failed` of a job that migrates, and of one that is rescheduled. */
const RUNS_AGAIN = ["24", "25"];

const isRecord = (cells: readonly string[]) =>
  cells.length >= FEWEST_FIELDS && [AT.job, AT.submit, AT.start, AT.end, AT.slots].every((k) => /^\d+$/.test(cells[k]));

/** Since 8.2, Univa's times are in milliseconds. */
const secondsOf = (cell: string) => (Number(cell) > 1e11 ? Number(cell) / 1000 : Number(cell) || undefined);

function runOf(cells: readonly string[]): Run | string {
  // The requests may hold colons. After them come the time spent on input and output, and the parallel task.
  const afterRequests = cells.findIndex(
    (cell, k) => k > AT.category && /^\d+(\.\d+)?$/.test(cell) && !/^\d+([ ,].*|\.\d+)?$/.test(cells[k + 1] ?? "0"),
  );
  if (afterRequests >= 0 && cells[afterRequests + 1] !== "NONE") return "step";
  const requests = cells.slice(AT.category, afterRequests < 0 ? AT.category + 1 : afterRequests).join(":");
  const failed = cells[AT.failed];
  return {
    JobID: Number(cells[AT.task]) > 0 ? `${cells[AT.job]}_${cells[AT.task]}` : cells[AT.job],
    JobName: cells[AT.name],
    User: cells[AT.owner],
    Account: cells[AT.project] === "NONE" ? cells[AT.account] : cells[AT.project],
    Group: cells[AT.group],
    Partition: cells[AT.queue],
    State: RUNS_AGAIN.includes(failed)
      ? "REQUEUED"
      : failed === "0" && cells[AT.status] === "0"
        ? "COMPLETED"
        : "FAILED",
    Submit: secondsOf(cells[AT.submit]),
    Start: secondsOf(cells[AT.start]),
    End: secondsOf(cells[AT.end]),
    ElapsedRaw: cells[AT.wallClock],
    AllocTRES: tresOf({ cpu: Number(cells[AT.slots]), "gres/gpu": Number(/[ ,]gpus?=(\d+)/.exec(requests)?.[1] ?? 0) }),
  };
}

function* runsOf(text: string): Generator<[Run | string, number]> {
  for (const { content, line } of contentLines(text, COMMENT)) {
    const cells = content.split(":");
    if (!isRecord(cells))
      throw badLine(
        line,
        ` has ${counted(cells.length, "field")}, which are no record of Grid Engine; is the file cut off?`,
      );
    yield [runOf(cells), line];
  }
}

export const gridEngine: Format = {
  name: "sge",
  aliases: ["gridengine", "uge"],
  takes: "text",
  detects: (text) => isRecord((firstLines(text, COMMENT, 1)[0] ?? "").split(":", FEWEST_FIELDS)),
  read: (text, context) => readRuns({ source: "a Grid Engine log", place: "line", runs: runsOf(text) }, context),
};
