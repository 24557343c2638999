import type { Bill, BillRow, Rate } from "@leastcore/cluster";
import { formatNumber } from "@leastcore/formats";
import { perCent, unitOf } from "@leastcore/formats/internal";
import { InputError, sum } from "@leastcore/runtime";
import { notes } from "../answers/voice.js";
import { CENTS, checkedStyle, fixed } from "../model/cells.js";
import type { Block, NumberStyle, Report, ReportColumn, Table } from "../model/report.js";
import { congestionOf, isRated, linesOf, numbersOf, periodOf, type RatedLine, textOf, waitOf } from "./words.js";

/** What one owner is sent. */
export interface Statement {
  /** The period and a hash of the owner's name, which a rerun repeats. It is a safe name for a file. */
  readonly number: string;
  readonly owner: string;
  /** It names no other owner. */
  readonly report: Report;
}

const MOST_FREE_JOBS = 200;

export function checkByOwner({ rows }: Bill): void {
  if (rows[0]?.job !== undefined)
    throw new InputError("invalid-argument", "statements and a ledger need a bill by owner, not by job", {
      option: "perJob",
    });
}

/** Why a line has this rate and not another, if the card has one reason for it. */
function reasonOf(line: RatedLine, { class: group }: BillRow, rates: readonly Rate[]): string {
  const named = (value: unknown) => (value === undefined || value === "*" ? "" : String(value));
  const fits = (rate: Rate) =>
    rate.resource === line.resource &&
    rate.rate === line.rate &&
    [line.partition, ""].includes(named(rate.partition)) &&
    [group, ""].includes(named(rate.class));
  const reasonIn = ({ qos, from }: Rate) =>
    [named(qos) && `QOS ${qos}`, named(from) && `from ${from}`].filter(Boolean).join(", ");
  const [reason, other] = new Set(rates.filter(fits).map(reasonIn));
  return reason && other === undefined ? `, ${reason}` : "";
}

function chargesOf(bill: Bill, row: BillRow): Table {
  const lines = linesOf(row);
  const rates = (bill.input?.options.rates ?? []) as readonly Rate[];
  const rated = lines.filter(isRated);
  const ofRated = (field: "hours" | "rate") => lines.map((line) => (isRated(line) ? line[field] : null));
  const decimalsOf = (rate: number) =>
    [2, 3, 4, 5, 6, 7, 8].find((places) => Number(rate.toFixed(places)) === rate) ?? 8;
  const highest = Math.max(1, ...rated.map(({ rate }) => rate));
  const figures: ReportColumn[] = [
    // With these decimals, hours × rate can be checked to the cent.
    { title: "hours", holds: "hours", cells: ofRated("hours"), places: CENTS + Math.ceil(Math.log10(highest)) },
    {
      title: "rate per hour",
      holds: "money",
      cells: ofRated("rate"),
      places: Math.max(...rated.map(({ rate }) => decimalsOf(rate))),
    },
  ];
  const texts = lines.map((line) => textOf(line) + (isRated(line) ? reasonOf(line, row, rates) : ""));
  return {
    kind: "table",
    heading: "Charges",
    columns: [
      { title: "for", holds: "text", cells: texts, total: "total" },
      ...(rated.length > 0 ? figures : []),
      { title: "amount", holds: "money", cells: lines.map(({ amount }) => amount), total: row.amount },
    ],
  };
}

function usersOf({ resource }: Bill, { parts = [], jobs, processorHours, amount }: BillRow): Table {
  const { hours, size } = unitOf(resource);
  return {
    kind: "table",
    heading: "By user",
    columns: [
      { title: "user", holds: "text", cells: parts.map(({ owner }) => owner), total: "total" },
      { title: "jobs", holds: "count", cells: parts.map((part) => part.jobs), total: jobs },
      {
        title: hours,
        holds: "hours",
        cells: parts.map((part) => part.processorHours / size),
        total: processorHours / size,
        places: 1,
      },
      { title: "amount", holds: "money", cells: parts.map((part) => part.amount), total: amount },
    ],
    whereAll: "the cluster's admin has them all",
  };
}

function freeJobsOf({ resource }: Bill, { free = [] }: BillRow): Table {
  const { hours, size } = unitOf(resource);
  const shown = free.slice(0, MOST_FREE_JOBS);
  const rest =
    free.length > shown.length
      ? [
          {
            job: `${free.length - shown.length} more`,
            state: "",
            hours: sum(free.slice(shown.length).map((job) => job.hours)),
          },
        ]
      : [];
  const rows = [...shown, ...rest];
  return {
    kind: "table",
    heading: "Not charged",
    columns: [
      { title: "job", holds: "text", cells: rows.map(({ job }) => job) },
      { title: "ended as", holds: "text", cells: rows.map(({ state }) => state) },
      { title: hours, holds: "hours", cells: rows.map((job) => job.hours / size), places: 1 },
    ],
  };
}

function waitingOf(bill: Bill, { jobs, useShare, congestionShare, waitSuffered }: BillRow): Block {
  const { loggedWait, modelledWait, congestion, pools = [] } = bill;
  const isDoubtful = pools.some(({ doubts }) => doubts.length > 0);
  const lines: string[] = [];
  if (loggedWait && useShare > 0)
    lines.push(
      `Suffered: your jobs waited ${waitOf(waitSuffered / useShare)} on average before they started, and all jobs ${waitOf(loggedWait)}. Larger jobs count for more in these means.`,
    );
  if (modelledWait)
    lines.push(
      `Caused: your jobs were ${perCent(useShare)} of the use, and by a model of the queue caused ${perCent(congestionShare)} of the waiting. Work that arrives at busy times causes more.${isDoubtful ? " The model does not fit all of this cluster, so that figure is rough." : ""}`,
    );
  const charged =
    congestion > 0
      ? `Of the charges, ${congestionOf(bill)} follow the waiting caused, and the rest use.`
      : "Waiting has no part in your charges.";
  lines.push(lines.length > 0 ? charged : "The log shows no waiting.");
  return { kind: "notes", heading: "Waiting", lines: jobs > 0 || congestionShare > 0 ? lines : [] };
}

function reportFor(bill: Bill, row: BillRow, number: string, { currency }: NumberStyle): Report {
  const period = periodOf(bill);
  const { hours, size } = unitOf(bill.resource);
  const money = `${fixed(Math.abs(row.amount), CENTS)}${currency ? ` ${currency}` : ""}`;
  const facts: [string, string | undefined][] = [
    ["Statement", number],
    ["Period", period],
    ["Class", row.class],
    ...Object.entries(row.details ?? {}),
    [
      "Use",
      `${formatNumber(row.jobs)} job${row.jobs === 1 ? "" : "s"}, ${fixed(row.processorHours / size, 1)} ${hours}`,
    ],
  ];
  const { combine, total } = bill.input?.options ?? {};
  return {
    title: `Cluster statement for ${row.owner}`,
    headline: row.amount < 0 ? `${money} is owed to you.` : `The amount due is ${money}.`,
    blocks: [
      { kind: "list", entries: facts.filter((fact): fact is [string, string] => fact[1] !== undefined) },
      chargesOf(bill, row),
      notes(
        bill.period?.name !== undefined &&
          "Of a job that ran across the start or the end of the period, only the hours within it count.",
        typeof total === "number" &&
          row.jobs > 0 &&
          `The cluster's cost of ${fixed(total, CENTS)}${currency ? ` ${currency}` : ""} is shared among all who used it. Your jobs were ${perCent(row.useShare)} of the use.`,
        combine === "max" && "Each job pays only for its dearest resource.",
      ),
      usersOf(bill, row),
      freeJobsOf(bill, row),
      waitingOf(bill, row),
    ],
    currency,
  };
}

/** A statement for each owner of a bill in money. It lists the owner's users if the bill has them as `parts`. */
export function statementsOf(bill: Bill, options: Pick<NumberStyle, "currency"> = {}): Statement[] {
  checkByOwner(bill);
  const style = checkedStyle({ currency: options.currency });
  const numbers = numbersOf(bill);
  return bill.rows.map((row, k) => ({
    number: numbers[k],
    owner: row.owner,
    report: reportFor(bill, row, numbers[k], style),
  }));
}
