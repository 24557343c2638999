import type { Bill } from "@leastcore/cluster";
import { asText, csvOf, unitOf } from "@leastcore/formats/internal";
import { checkedStyle } from "../model/cells.js";
import type { NumberStyle, Report, ReportColumn, Table } from "../model/report.js";
import { checkByOwner } from "./statements.js";
import { isRated, linesOf, numbersOf, periodOf, type RatedLine, textOf } from "./words.js";

/** A row for each line of each owner. */
export function ledgerTableOf(bill: Bill): Table {
  const { rows, period } = bill;
  const numbers = numbersOf(bill);
  const entries = rows.flatMap((row, k) => linesOf(row).map((line) => ({ row, line, number: numbers[k] })));
  type Entry = (typeof entries)[number];
  const text = (title: string, cellOf: (entry: Entry) => string | undefined): ReportColumn => ({
    title,
    holds: "text",
    cells: entries.map((entry) => cellOf(entry) ?? ""),
  });
  const ofRated =
    <T>(cellOf: (line: RatedLine) => T) =>
    ({ line }: Entry) =>
      isRated(line) ? cellOf(line) : undefined;
  const numbersIn = (field: "hours" | "rate") => entries.map(({ line }) => (isRated(line) ? line[field] : null));
  const before = [
    text("owner", ({ row }) => row.owner),
    text("statement", ({ number }) => number),
    text("period", () => period?.name ?? `${period?.from ?? ""}..${period?.to ?? ""}`),
    ...(rows.some((row) => row.class) ? [text("class", ({ row }) => row.class)] : []),
  ];
  const after: ReportColumn[] = [
    text("text", ({ line }) => textOf(line)),
    text(
      "partition",
      ofRated(({ partition }) => partition),
    ),
    text(
      "resource",
      ofRated(({ resource }) => resource),
    ),
    { title: "hours", holds: "hours", cells: numbersIn("hours"), places: 2 },
    text(
      "unit",
      ofRated(({ resource }) => unitOf(resource).hours),
    ),
    { title: "rate", holds: "number", cells: numbersIn("rate") },
    { title: "amount", holds: "money", cells: entries.map(({ line }) => line.amount), total: bill.total },
  ];
  const isOurs = (name: string) => [...before, ...after].some(({ title }) => title === name.toLowerCase());
  const details = [...new Set(rows.flatMap((row) => Object.keys(row.details ?? {})))].map((name) =>
    text(isOurs(name) ? `account's ${name}` : name, ({ row }) =>
      Object.hasOwn(row.details ?? {}, name) ? row.details?.[name] : undefined,
    ),
  );
  return { kind: "table", heading: "Ledger", columns: [...before, ...details, ...after], splits: true };
}

/** The ledger of a bill in money, for `toWorkbook`: a row for each line. Its amounts sum to the total. */
export function ledgerOf(bill: Bill, { currency }: Pick<NumberStyle, "currency"> = {}): Report {
  checkByOwner(bill);
  const period = periodOf(bill);
  return {
    title: "The cluster's ledger",
    headline: period && `It covers ${period}.`,
    blocks: [ledgerTableOf(bill)],
    ...checkedStyle({ currency }),
  };
}

/** The same as CSV. It is for other programs, so codes stay as they are; only an owner's name is marked as in `billToCsv`. */
export function ledgerToCsv(bill: Bill): string {
  checkByOwner(bill);
  const { columns } = ledgerTableOf(bill);
  const cellOf = ({ holds, cells }: ReportColumn, column: number, row: number) => {
    const cell = (cells[row] ?? "") as string | number;
    return holds === "money" ? (cell as number).toFixed(2) : column === 0 ? asText(cell as string) : cell;
  };
  const rows = Array.from(columns[0].cells, (_, row) => columns.map((column, k) => cellOf(column, k, row)));
  return csvOf([columns.map(({ title }) => title), ...rows]);
}
