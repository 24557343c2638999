import type { Bill, BillRow, PriceCurve } from "@leastcore/cluster";
import { formatNumber } from "@leastcore/formats";
import { describeSkipped, withDecimals } from "@leastcore/formats/internal";
import { sum } from "@leastcore/runtime";
import { CENTS, checkedStyle, fixed, numberText, shortened } from "../model/cells.js";
import type { Bars, Lines } from "../model/figure.js";
import { inWholeCents } from "../model/money.js";
import type { NumberStyle, Report, ReportColumn, Table } from "../model/report.js";
import { notes } from "./voice.js";

/** The options of {@link reportOfBill}. */
export interface BillReportOptions extends NumberStyle {
  /** The total that was asked for. Without it, the amounts are per cent. */
  readonly total?: number;
  /** What a job's width counts. Default `cpu`. */
  readonly resource?: string;
  /** From `priceOverTime`, for the figure of the load. */
  readonly curve?: PriceCurve;
}

const HOUR = 3600;
const DAY = 24 * HOUR;
/** Releases between these, the years 1990 and 2100, are dates. Others count from the start of their log. */
const DATES = { first: 631_152_000, last: 4_102_444_800 };

const hours = (seconds: number) => fixed(seconds / HOUR, 1);
const short = (value: number) => (value < 1e-6 ? "0" : withDecimals(value, 0, 1));

/** Hours, and minutes too where tenths of an hour say little. */
const waitOf = (seconds: number) =>
  `${hours(seconds)} hours${seconds > 0 && seconds < 1800 ? ` (${short(seconds / 60)} minutes)` : ""}`;

function describeModel({ processors, fitted, loggedWait, modelledWait, agreement }: Bill, unit: string): string[] {
  if (processors === null || modelledWait === null) return ["The log shows no waiting, so none is modelled."];
  const model = `The model is one pool of ${short(processors)} ${unit}, where work that does not fit waits.`;
  const waits = fitted
    ? `That capacity is fitted to the log's mean wait, ${waitOf(modelledWait)} when jobs count by their size.`
    : `Its mean wait is ${waitOf(modelledWait)} when jobs count by their size${loggedWait ? `; the log's is ${waitOf(loggedWait)}` : ""}.`;
  if (agreement === null) return [`${model} ${waits} The log has no waits to check it against.`];
  const quality = agreement >= 0.75 ? "well" : agreement >= 0.5 ? "roughly" : "poorly";
  return [`${model} ${waits} Its backlog follows the logged one ${quality} (correlation ${fixed(agreement, 2)}).`];
}

function describeSplit({ congestion }: Bill, subject: string): string {
  if (congestion === 0) return `${subject} is split by use alone.`;
  return `${subject} is split ${short(100 * (1 - congestion))}% by use and ${short(100 * congestion)}% by waiting caused.`;
}

function tableOf({ rows, modelledWait, loggedWait }: Bill, unit: string, amounts: ReportColumn): Table {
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
  const columns = [
    ...heads,
    summed(`${unit}-hours`, "hours", ({ processorHours }) => processorHours),
    summed("use", "share", ({ useShare }) => useShare),
    ...(modelledWait ? [waits("wait caused", "waitCaused")] : []),
    ...(loggedWait ? [waits("wait suffered", "waitSuffered")] : []),
    amounts,
  ];
  return { kind: "table", heading: "Amounts", columns, whereAll: "--out bill.csv has them all" };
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

function loadOf({ start, step, demand, processors }: PriceCurve, units: string): Lines {
  const isDated = start > DATES.first && start < DATES.last;
  const isLong = step * demand.length > 4 * DAY;
  const capacity = processors === null ? [] : [{ name: "the model's capacity", values: demand.map(() => processors) }];
  return {
    kind: "lines",
    title: "The load over time",
    caption: processors === null ? undefined : "Work above the capacity has to wait.",
    times: demand.map((_, k) => (isDated ? start + (k + 0.5) * step : ((k + 0.5) * step) / (isLong ? DAY : HOUR))),
    timeAxis: isDated ? undefined : `${isLong ? "days" : "hours"} since the first job`,
    axis: units,
    series: [{ name: "asked for", values: demand }, ...capacity],
  };
}

/** The report of a cluster's bill. */
export function reportOfBill(bill: Bill, options: BillReportOptions = {}): Report {
  const { rows, skipped, modelledWait, warnings } = bill;
  const { resource = "cpu", curve } = options;
  const style = checkedStyle(options);
  const unit = resource === "cpu" ? "processor" : resource.replace(/^gres\//, "");
  const units = resource === "billing" ? "billing units" : `${unit}s`;
  const cents = rows.map(({ amount }) => amount);
  const cells = (style.places ?? CENTS) < CENTS ? inWholeCents(cents, bill.total, style.places) : cents;
  const isMoney = options.total !== undefined;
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
    modelledWait ? "Waits are in hours, and each column of them sums to the mean wait." : "",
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
      notes(...describeModel(bill, units)),
      tableOf(bill, unit, amounts),
      notes(ending.filter(Boolean).join(" ")),
      barsOf(bill),
      ...(curve ? [loadOf(curve, units)] : []),
      { kind: "notes", heading: "What is proved and assumed", isDetail: true, lines: standing },
    ],
    ...style,
    warnings,
  };
}
