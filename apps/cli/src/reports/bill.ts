import type { Bill } from "@leastcore/cluster";
import { describeSkipped, perCent } from "@leastcore/formats/internal";
import { paragraphs, table } from "./layout.js";

const MOST_ROWS = 10_000;

function decimals(digits: number): (value: number) => string {
  return new Intl.NumberFormat("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits }).format;
}

const [whole, tenths, cents] = [0, 1, 2].map(decimals);
const hours = (seconds: number) => tenths(seconds / 3600);
const short = (value: number) => value.toLocaleString("en-US", { maximumFractionDigits: 1 });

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
  return [`${model} ${waits} Its backlog follows the logged one ${quality} (correlation ${cents(agreement)}).`];
}

function describeSplit({ total, congestion }: Bill, isMoney: boolean): string {
  const subject = isMoney ? `The total of ${cents(total)}` : "The bill";
  if (congestion === 0) return `${subject} is split by use alone.`;
  return `${subject} is split ${short(100 * (1 - congestion))}% by use and ${short(100 * congestion)}% by waiting caused.`;
}

export function reportBill(bill: Bill, { total, resource = "cpu" }: { total?: number; resource?: string }): string {
  const { rows, skipped, modelledWait, loggedWait } = bill;
  const unit = resource === "cpu" ? "processor" : resource.replace(/^gres\//, "");
  const isByJob = rows[0].job !== undefined;
  const waits = (known: unknown, seconds: number) => (known ? [hours(seconds)] : []);
  const header = [
    ...(isByJob ? ["job", "owner"] : ["owner", "jobs"]),
    `${unit}-hours`,
    "use",
    ...(modelledWait ? ["wait caused"] : []),
    ...(loggedWait ? ["wait suffered"] : []),
    "amount",
  ];
  const cells = rows
    .slice(0, MOST_ROWS)
    .map((row): [string, ...string[]] => [
      row.job ?? row.owner,
      isByJob ? row.owner : whole(row.jobs),
      (row.processorHours < 10 ? tenths : whole)(row.processorHours),
      perCent(row.useShare),
      ...waits(modelledWait, row.waitCaused),
      ...waits(loggedWait, row.waitSuffered),
      cents(row.amount) + (total === undefined ? "%" : ""),
    ]);
  const more = rows.length - cells.length;
  const ending = [
    describeSplit(bill, total !== undefined),
    modelledWait ? "Waits are in hours, and each column of them sums to the mean wait." : "",
    Object.keys(skipped).length > 0 ? `Skipped: ${describeSkipped(skipped)}.` : "",
  ];
  return paragraphs(
    describeModel(bill, resource === "billing" ? "billing units" : `${unit}s`),
    [...table(header, cells), ...(more > 0 ? [`  and ${whole(more)} more; --out bill.csv has them all`] : [])],
    [ending.filter(Boolean).join(" ")],
  );
}
