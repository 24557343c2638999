// What `condor_history -json` prints: a list of the ads of HTCondor's finished jobs.
import { quote } from "@leastcore/runtime";
import { isObject, parseJson } from "../../bytes/json.js";
import type { Format } from "../../core/format.js";
import { unreadable } from "../../core/reader.js";
import { type Run, readRuns, tresOf } from "../sacct/other-records.js";

/** Jobs of the scheduler and local universes, such as DAGMan, run beside the queue and hold no slot. */
const WITHOUT_SLOT = [7, 12];
const REMOVED = 3;

function runOf(ad: Record<string, unknown>): Run | string {
  // An attribute that was never worked out is text, such as "/Expr(…)/".
  const number = (...names: string[]) =>
    names.map((name) => ad[name]).find((value): value is number => typeof value === "number" && value > 0);
  const text = (...names: string[]) => names.map((name) => ad[name]).find((value) => typeof value === "string");
  if (WITHOUT_SLOT.includes(number("JobUniverse") ?? 0)) return "ran outside the pool";
  const start = number("JobStartDate", "JobCurrentStartDate");
  const end = number("CompletionDate", "EnteredCurrentStatus");
  // The wall-clock time adds up all of a job's runs.
  const wallClock = typeof ad.RemoteWallClockTime === "number" ? ad.RemoteWallClockTime : (end ?? 0) - (start ?? 0);
  const elapsed = Math.max(0, wallClock - (number("CumulativeSuspensionTime") ?? 0));
  return {
    JobID: `${ad.ClusterId}_${ad.ProcId ?? 0}`,
    JobName: text("JobBatchName"),
    User: text("Owner", "User"),
    Account: text("AcctGroup", "AccountingGroup", "ProjectName"),
    State:
      ad.JobStatus === REMOVED ? "CANCELLED" : number("ExitCode") || ad.ExitBySignal === true ? "FAILED" : "COMPLETED",
    Submit: number("QDate"),
    Start: start,
    End: end ?? (start && start + elapsed),
    ElapsedRaw: elapsed,
    AllocTRES: tresOf({
      cpu: number("CpusProvisioned", "RequestCpus") ?? 1,
      mem: number("MemoryProvisioned", "RequestMemory"),
      "gres/gpu": number("GPUsProvisioned", "GpusProvisioned", "RequestGPUs", "RequestGpus"),
    }),
  };
}

function* runsOf(ads: unknown): Generator<[Run | string, number]> {
  if (!Array.isArray(ads)) throw unreadable("the file is not the list that condor_history -json prints");
  for (const [k, ad] of ads.entries()) {
    if (!isObject(ad)) throw unreadable(`job ${k + 1} is ${quote(ad)}, but must be an object`);
    yield [runOf(ad), k + 1];
  }
}

export const condor: Format = {
  name: "condor",
  aliases: ["htcondor"],
  takes: "raw",
  detects: (text) => /^\s*\[\s*\{/.test(text) && /"(ClusterId|QDate)"\s*:/.test(text.slice(0, 2 ** 16)),
  read: (text, context) =>
    readRuns({ source: "HTCondor's history", place: "job", runs: runsOf(parseJson(text)) }, context),
};
