import type { Bill, BillOptions, BillRow } from "@leastcore/cluster";
import type { Claim, Verification } from "@leastcore/games";
import { quote } from "@leastcore/runtime";
import { billLog } from "./bill-log.js";
import type { ReadOptions } from "./core/read-options.js";

const ROUNDING = 1e-9;
/** These have claims of their own, or hold words that may change. */
const NOT_IN_SUMMARY = ["input", "rows", "warnings", "skipped", "pools"];

/** The first place at which the saved value is not the computed one. Fields that only the computed one has may be newer. */
function firstDifference(saved: unknown, computed: unknown, path: string, slack: number): string | undefined {
  if (typeof saved === "object" && saved !== null && typeof computed === "object" && computed !== null) {
    if (Array.isArray(saved) && saved.length !== (computed as unknown[]).length)
      return `${path} has ${saved.length} entries, but the log gives ${(computed as unknown[]).length}`;
    for (const [field, value] of Object.entries(saved)) {
      const within = Array.isArray(saved) ? `${path}[${field}]` : path ? `${path}.${field}` : field;
      const found = firstDifference(value, (computed as Record<string, unknown>)[field], within, slack);
      if (found) return found;
    }
    return undefined;
  }
  const room = /(^|\.)(amount|adjustment|total)$/.test(path)
    ? slack
    : ROUNDING * Math.max(1, Math.abs(Number(computed)));
  const isClose = typeof saved === "number" && typeof computed === "number" && Math.abs(saved - computed) <= room;
  return saved === computed || isClose ? undefined : `${path} is ${quote(saved)}, but the log gives ${quote(computed)}`;
}

const inNameOrder = (rows: readonly BillRow[]) =>
  rows
    .map((row) => ({ row, key: JSON.stringify([row.owner, row.job]) }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : a.row.processorHours - b.row.processorHours))
    .map(({ row }) => row);

function rowsDifference(saved: Bill, computed: Bill): string | undefined {
  if (saved.rows.length !== computed.rows.length)
    return `it has ${saved.rows.length} rows, but the log gives ${computed.rows.length}`;
  // The first release rounded each job's amount apart from its owner's.
  const slack = saved.input || saved.rows[0]?.job === undefined ? 0 : 0.025;
  const wanted = inNameOrder(computed.rows);
  for (const [k, row] of inNameOrder(saved.rows).entries()) {
    const found = firstDifference(row, wanted[k], "", slack);
    if (found) return `for ${quote(row.job ?? row.owner)}, ${found}`;
  }
  return undefined;
}

/** What a bill of the first release shows of its options. */
const impliedOptions = ({ total, congestion, rule, fitted, processors, rows }: Bill): BillOptions => ({
  total,
  congestion,
  rule,
  perJob: rows[0]?.job !== undefined,
  processors: fitted ? undefined : (processors ?? undefined),
});

/** Bills the log again on a saved bill's own terms, and compares. `options` say how to read the log, where the bill does not. */
export async function verifyBill(
  log: Uint8Array | ArrayBuffer | string | object,
  saved: Bill,
  options: ReadOptions = {},
): Promise<Verification> {
  const computed = await billLog(log, { ...(saved.input?.options ?? impliedOptions(saved)), ...options });
  const { input } = saved;
  const summary = Object.fromEntries(Object.entries(saved).filter(([field]) => !NOT_IN_SUMMARY.includes(field)));
  const isOtherLog = input !== undefined && input.fingerprint !== computed.input?.fingerprint;
  const findings: [claim: string, fault: string | undefined, detail: string][] = [
    ["summary", firstDifference(summary, computed, "", 0), "the total, the hours and the model are the log's"],
    [
      "rows",
      rowsDifference(saved, computed),
      "every row's use, waits and cents are what the log gives on the bill's terms",
    ],
  ];
  if (input)
    findings.unshift([
      "log",
      isOtherLog ? "the bill was made from other jobs" : undefined,
      "the jobs have the bill's fingerprint",
    ]);
  const refuted = findings.flatMap(([claim, fault]): Claim[] => (fault ? [{ claim, detail: fault }] : []));
  const proved = findings.flatMap(([claim, fault, detail]): Claim[] => (fault ? [] : [{ claim, detail }]));
  return { format: 1, concept: "verification", holds: refuted.length === 0, proved, refuted, unchecked: [] };
}
