import type { BaseResult } from "@leastcore/games";
import Papa from "papaparse";
import { hundredthsAsJson, namesAsJson } from "../core/json-list.js";
import { plainText } from "./plain-text.js";

/** The text of {@link toJson} in pieces, so that a long list can be written without being copied. */
export function jsonPieces(result: object): string[] {
  const set = Object.entries(result).filter(([, value]) => value !== undefined);
  const pieces = set.flatMap(([field, value], k) => [
    `${k > 0 ? ",\n" : ""}  ${JSON.stringify(field)}: `,
    hundredthsAsJson(value) ?? plainText(namesAsJson(value) ?? JSON.stringify(value)),
  ]);
  return ["{\n", ...pieces, "\n}\n"];
}

/** A result as JSON, one field a line. */
export function toJson(result: object): string {
  return jsonPieces(result).join("");
}

/** What a spreadsheet would take for the start of a formula. Money below 0 is a number to it. */
const FORMULA = /^(?!-\d+\.\d\d$)\s*[=+\-@＝＋－＠]/;

/**
 * A result as CSV with the columns `player`, `share` and `alone`, and last `amount` for money and `standardError` for an
 * estimate. A name that would be a formula gets a leading `'`.
 * If any name is not ASCII, a byte-order mark tells spreadsheets that the file is UTF-8.
 */
export function toCsv(result: BaseResult, alone: ArrayLike<number>): string {
  const { players, allocation } = result;
  const { amounts, standardError } = result as { amounts?: number[]; standardError?: number[] };
  const further = Object.entries({ amount: amounts, standardError }).filter(([, values]) => values);
  return csvOf([
    ["player", "share", "alone", ...further.map(([title]) => title)],
    ...players.map((player, i) => [
      player,
      allocation[i],
      Number.isNaN(alone[i]) ? "" : alone[i],
      ...further.map(([, values = []]) => values[i]),
    ]),
  ]);
}

/** Any rows as CSV in which text stays text. */
export function csvOf(rows: readonly (readonly (string | number)[])[]): string {
  const plain = rows.map((row) => row.map((cell) => (typeof cell === "string" ? plainText(cell) : cell)));
  // A spreadsheet that splits at semicolons would find a formula after an unquoted one.
  const quotes = (cell: unknown) => typeof cell === "string" && cell.includes(";");
  const text = Papa.unparse(plain, {
    escapeFormulae: FORMULA,
    quotes,
    newline: "\n",
  });
  return `${/\P{ASCII}/u.test(text) ? "\uFEFF" : ""}${text}\n`;
}
