import type { Bill } from "@leastcore/cluster";
import { quote } from "@leastcore/runtime";
import { decodeText } from "../bytes/decode.js";
import { isObject, parseJsonObject } from "../bytes/json.js";
import { unreadable } from "../core/reader.js";
import { csvOf } from "./write-result.js";

const NUMBERS = [
  "jobs",
  "processorHours",
  "useShare",
  "congestionShare",
  "waitCaused",
  "waitSuffered",
  "amount",
] as const;

const OF_A_JOB = ["user", "partition", "release", "start", "end"] as const;

/**
 * A bill's rows as CSV, with the JSON's fields for columns. A name that a spreadsheet would take for a formula gets a
 * leading `'`, and so does one that it would change into a date or another number.
 */
export function billToCsv({ rows }: Bill): string {
  const names = rows[0]?.job === undefined ? (["owner"] as const) : (["owner", "job"] as const);
  const lasts = rows[0]?.start === undefined ? [] : OF_A_JOB;
  const cells = rows.map((row) => [
    ...names.map((field) => asText(row[field] ?? "")),
    ...NUMBERS.map((field) => (field === "amount" ? row.amount.toFixed(2) : row[field])),
    ...lasts.map((field) =>
      field === "user" || field === "partition" ? asText(row[field] ?? "") : (row[field] ?? ""),
    ),
  ]);
  return csvOf([[...names, ...NUMBERS, ...lasts], ...cells]);
}

/** Such as 007, 1e5, 3-4 and mar01. A plain whole number reads the same either way. */
const CONVERTED =
  /^(?:\d[\d.,:/ -]*(?:e\+?\d+|%)?|true|false|(?:\d+[ -]?)?(?:jan|feb|mar|apr|may|jun|jul|aug|sept?|oct|nov|dec)[ -]?\d+)$/i;

export const asText = (name: string) =>
  CONVERTED.test(name) && !/^(?:0|[1-9]\d{0,10})$/.test(name) ? `'${name}` : name;

/** Reads a bill that was saved as JSON, by this release or an earlier one. */
export function readBill(input: Uint8Array | string): Bill {
  const saved = parseJsonObject(decodeText(input));
  const { concept, format, rows, total } = saved;
  if (concept !== "bill") throw unreadable(`concept is ${quote(concept)}, but must be "bill"`);
  if (format !== 1)
    throw unreadable(
      `format is ${quote(format)}, but this version of leastcore reads format 1; a newer one may read it`,
    );
  if (typeof total !== "number" || !Array.isArray(rows)) throw unreadable("a bill needs a total and a list of rows");
  const isRow = (row: unknown) =>
    isObject(row) && typeof row.owner === "string" && NUMBERS.every((field) => typeof row[field] === "number");
  const odd = rows.findIndex((row) => !isRow(row));
  if (odd >= 0) throw unreadable(`rows[${odd}] needs an owner and the numbers ${NUMBERS.join(", ")}`);
  return saved as unknown as Bill;
}
