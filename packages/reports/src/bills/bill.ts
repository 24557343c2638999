import type { Bill, BillRow, PriceCurve } from "@leastcore/cluster";
import { formatNumber } from "@leastcore/formats";
import { describeSkipped, type Unit, unitOf } from "@leastcore/formats/internal";
import { sum } from "@leastcore/runtime";
import { inWords, notes } from "../answers/voice.js";
import { CENTS, checkedStyle, fixed, numberText, shortened } from "../model/cells.js";
import type { Bars, Lines } from "../model/figure.js";
import { inWholeCents } from "../model/money.js";
import type { Cell, NumberStyle, Report, ReportColumn, Table } from "../model/report.js";
import { ledgerTableOf } from "./ledger.js";
import { congestionOf, HOUR, isRated, numbersOf, periodOf, short, waitOf } from "./words.js";

/** The options of {@link reportOfBill}. */
export interface BillReportOptions extends NumberStyle {
  /** The total that was asked for. Without it or rates, the amounts are per cent. */
  readonly total?: number;
  /** What a job's width counts, for a bill that does not say. Default `cpu`. */
  readonly resource?: string;
  /** Show the numbers of the owners' statements. */
  readonly statements?: boolean;
  /** From `priceOverTime`, for the figure of the load. */
  readonly curve?: PriceCurve;
}

const DAY = 24 * HOUR;
/** Releases between these, the years 1990 and 2100, are dates. Others count from the start of their log. */
const DATES = { first: 631_152_000, last: 4_102_444_800 };

function describeDates(bill: Bill, { hours: unit, size }: Unit): string | undefined {
  const { hours } = bill;
  const period = periodOf(bill);
  if (!period || !hours) return undefined;
  const shown = (amount: number) => fixed(amount / size, 1);
  const rest = [
    hours.outside > 0 && `${shown(hours.outside)} lie outside the period`,
    hours.free > 0 && `${shown(hours.free)} are free`,
  ];
  if (!rest.some(Boolean)) return `The bill covers ${period}.`;
  const parts = inWords([`${shown(hours.billed)} are billed`, ...rest.filter((part) => part !== false)]);
  return `The bill covers ${period}. Of the log's ${shown(hours.read)} ${unit}, ${parts}.`;
}

function describeModel(bill: Bill, { many, size }: Unit): string {
  const [pool = { ...bill, doubts: [] }] = bill.pools ?? [];
  const { processors, loggedWait, modelledWait, agreement, doubts } = pool;
  if (processors === null || modelledWait === null) return "The log shows no waiting, so none is modelled.";
  const model = `The model is one pool of ${short(processors / size)} ${many}, where work that does not fit waits.`;
  const waits = bill.fitted
    ? `That capacity is fitted to the log's mean wait, ${waitOf(modelledWait)} when jobs count by their size.`
    : `Its mean wait is ${waitOf(modelledWait)} when jobs count by their size${loggedWait ? `; the log's is ${waitOf(loggedWait)}` : ""}.`;
  if (doubts.length > 0) return `${model} ${waits} The waiting caused is doubtful: ${doubts.join(", and ")}.`;
  if (agreement === null) return `${model} ${waits} The log has no waits to check it against.`;
  const quality = agreement >= 0.75 ? "well" : agreement >= 0.5 ? "roughly" : "poorly";
  return `${model} ${waits} Its backlog follows the logged one ${quality} (correlation ${fixed(agreement, 2)}).`;
}

function poolsOf({ pools = [] }: Bill, { many, size }: Unit): Table {
  const cellsOf = (cellOf: (pool: (typeof pools)[number]) => Cell) => pools.map(cellOf);
  return {
    kind: "table",
    title: "Each pool has its own model, whose capacity is fitted to the whole log's waits",
    columns: [
      { title: "pool", holds: "text", cells: cellsOf(({ partitions }) => partitions.join("+") || "(none)") },
      { title: many, holds: "number", cells: cellsOf(({ processors }) => processors && processors / size), places: 1 },
      {
        title: "mean wait (h)",
        holds: "hours",
        cells: cellsOf(({ loggedWait }) => loggedWait && loggedWait / HOUR),
        places: 1,
      },
      { title: "correlation", holds: "number", cells: cellsOf(({ agreement }) => agreement), places: 2 },
      { title: "by waiting", holds: "share", cells: cellsOf(({ congestion }) => congestion) },
      {
        title: "model",
        holds: "text",
        cells: cellsOf(({ processors, doubts }) =>
          processors === null ? "none" : doubts.length > 0 ? "doubtful" : "fits",
        ),
      },
    ],
  };
}

function describeSplit(bill: Bill, subject: string): string {
  const { congestion, rows } = bill;
  const others = rows.some(({ lines }) => lines?.some((line) => !isRated(line) && line.text !== "Share of the total"))
    ? ", with allowances and extras"
    : "";
  if (rows[0].adjustment !== undefined) {
    const again = congestion > 0 ? ` Of the charges, ${congestionOf(bill)} are split again by waiting caused.` : "";
    return `${subject} is hours × rates${others}.${again}`;
  }
  if (others) return `${subject} includes allowances and extras. Before them, it ${describeParts(congestion)}`;
  return `${subject} ${describeParts(congestion)}`;
}

function describeParts(congestion: number): string {
  if (congestion === 0) return "is split by use alone.";
  return `is split ${short(100 * (1 - congestion))}% by use and ${short(100 * congestion)}% by waiting caused.`;
}

function tableOf(bill: Bill, unit: Unit, amounts: ReportColumn, hasStatements = false): Table {
  const { rows, modelledWait, loggedWait } = bill;
  const summed = (title: string, holds: ReportColumn["holds"], cellOf: (row: BillRow) => number): ReportColumn => {
    const cells = rows.map(cellOf);
    return { title, holds, cells, total: sum(cells) };
  };
  const waits = (title: string, field: "waitCaused" | "waitSuffered") => ({
    ...summed(title, "hours", (row) => row[field] / HOUR),
    places: 1,
  });
  const owners: ReportColumn = { title: "owner", holds: "text", cells: rows.map(({ owner }) => owner) };
  const heads: ReportColumn[] =
    rows[0].job === undefined
      ? [{ ...owners, total: "total" }, summed("jobs", "count", ({ jobs }) => jobs)]
      : [{ title: "job", holds: "text", cells: rows.map(({ job = "" }) => job), total: "total" }, owners];
  const ofJobs = (["user", "partition", "release", "start", "end"] as const)
    .filter((field) => rows.some((row) => row[field] !== undefined && (field !== "user" || row.user !== row.owner)))
    .map((field): ReportColumn => {
      const cells = rows.map((row) => row[field] ?? "");
      const isTime = typeof cells[0] === "number";
      return {
        title: isTime ? `${field} (s)` : field,
        holds: isTime ? "number" : "text",
        cells,
        isForWorkbook: field === "release" || field === "end",
      };
    });
  const numbers: ReportColumn[] =
    hasStatements && rows[0].job === undefined ? [{ title: "statement", holds: "text", cells: numbersOf(bill) }] : [];
  const columns = [
    ...heads,
    ...ofJobs,
    summed(unit.hours, "hours", ({ processorHours }) => processorHours / unit.size),
    summed("use", "share", ({ useShare }) => useShare),
    ...(modelledWait ? [waits("wait caused (h)", "waitCaused")] : []),
    ...(loggedWait ? [waits("wait suffered (h)", "waitSuffered")] : []),
    amounts,
    ...numbers,
  ];
  return { kind: "table", heading: "Amounts", columns, whereAll: "--out bill.csv has them all" };
}

function usersOf({ rows }: Bill, unit: Unit, amounts: ReportColumn): Table {
  const parts = rows.flatMap((row) => (row.parts ?? []).map((part) => ({ ...part, of: row.owner })));
  const columns: ReportColumn[] = [
    { title: "owner", holds: "text", cells: parts.map(({ of }) => of) },
    { title: "user", holds: "text", cells: parts.map(({ owner }) => owner) },
    { title: "jobs", holds: "count", cells: parts.map(({ jobs }) => jobs) },
    { title: unit.hours, holds: "hours", cells: parts.map(({ processorHours }) => processorHours / unit.size) },
    {
      ...amounts,
      cells: parts.map(({ amount }) => (amounts.holds === "share" ? amount / 100 : amount)),
      total: undefined,
    },
  ];
  return { kind: "table", heading: "Users", columns };
}

function linesTableOf(bill: Bill): Table {
  const columns = ledgerTableOf(bill).columns.filter(({ title }) =>
    ["owner", "text", "hours", "rate", "amount"].includes(title),
  );
  return { kind: "table", heading: "Lines", isDetail: true, columns };
}

function barsOf({ rows, modelledWait }: Bill): Bars {
  const use = { name: "part of the use", values: rows.map(({ useShare }) => useShare) };
  const plain = { kind: "bars", labels: rows.map(({ owner, job }) => job ?? owner), bars: use, isShare: true } as const;
  if (!modelledWait) return { ...plain, title: "Use" };
  return {
    ...plain,
    title: "Use against waiting caused",
    caption: "Where the mark lies beyond the bar, the work came at busy times.",
    marks: { name: "part of the waiting caused", values: rows.map(({ congestionShare }) => congestionShare) },
  };
}

function loadOf({ start, step, demand, processors }: PriceCurve, { many, size }: Unit): Lines {
  const isDated = start > DATES.first && start < DATES.last;
  const isLong = step * demand.length > 4 * DAY;
  const capacity =
    processors === null ? [] : [{ name: "the model's capacity", values: demand.map(() => processors / size) }];
  return {
    kind: "lines",
    title: "The load over time",
    caption: processors === null ? undefined : "Work above the capacity has to wait.",
    times: demand.map((_, k) => (isDated ? start + (k + 0.5) * step : ((k + 0.5) * step) / (isLong ? DAY : HOUR))),
    timeAxis: isDated ? undefined : `${isLong ? "days" : "hours"} since the first job`,
    axis: many,
    series: [{ name: "asked for", values: demand.map((asked) => asked / size) }, ...capacity],
  };
}

/** The report of a cluster's bill. */
export function reportOfBill(bill: Bill, options: BillReportOptions = {}): Report {
  const { rows, skipped, modelledWait, warnings } = bill;
  const { curve } = options;
  const style = checkedStyle(options);
  const unit = unitOf(bill.resource ?? options.resource);
  const hasPools = (bill.pools?.length ?? 0) > 1;
  const cents = rows.map(({ amount }) => amount);
  const cells = (style.places ?? CENTS) < CENTS ? inWholeCents(cents, bill.total, style.places) : cents;
  const isMoney = (options.total ?? bill.input?.options.total ?? rows[0].lines) !== undefined;
  const amounts: ReportColumn = isMoney
    ? { title: "amount", holds: "money", cells, total: bill.total }
    : { title: "amount", holds: "share", cells: cells.map((amount) => amount / 100), total: 1, places: CENTS };
  const label = isMoney && style.currency ? ` ${style.currency}` : "";
  const shown = (amount: unknown) => numberText(amount as number, amounts, style) + label;
  const subject = isMoney ? `The total of ${shown(bill.total)}` : "The bill";
  const [{ owner, job }] = rows;
  const payers = `${formatNumber(rows.length)} ${job === undefined ? "owner" : "job"}${rows.length > 1 ? "s" : ""}`;
  const ending = [
    describeSplit(bill, subject),
    modelledWait ? "Each column of waits sums to the mean wait." : "",
    Object.keys(skipped).length > 0 ? `Skipped: ${describeSkipped(skipped)}.` : "",
  ];
  const standing = [
    "Use is counted from the log, and the amounts add up to the total.",
    ...(modelledWait
      ? ["The waiting caused is not measured: it comes from the model, which knows no priorities or limits."]
      : []),
  ];
  return {
    title: "A bill for the cluster",
    headline: `${subject} goes to ${payers}, of which ${shortened(job ?? owner, 40)} pays most: ${shown(amounts.cells[0])}.`,
    blocks: [
      notes([describeDates(bill, unit), !hasPools && describeModel(bill, unit)].filter(Boolean).join(" ")),
      ...(hasPools ? [poolsOf(bill, unit)] : []),
      tableOf(bill, unit, amounts, options.statements),
      usersOf(bill, unit, amounts),
      ...(rows[0].lines && job === undefined ? [linesTableOf(bill)] : []),
      notes(ending.filter(Boolean).join(" ")),
      barsOf(bill),
      ...(curve ? [loadOf(curve, unit)] : []),
      { kind: "notes", heading: "What is proved and assumed", isDetail: true, lines: standing },
    ],
    ...style,
    warnings,
    source: bill.input ? [["Fingerprint of the jobs", bill.input.fingerprint]] : [],
  };
}
