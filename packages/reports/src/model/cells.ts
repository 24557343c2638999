import { formatNumber, plainText } from "@leastcore/formats";
import { perCent, withDecimals } from "@leastcore/formats/internal";
import { InputError, quote } from "@leastcore/runtime";
import type { Cell, NumberStyle, ReportColumn } from "./report.js";

const MOST_PLACES = 15;
const LONGEST_CURRENCY = 12;
export const CENTS = 2;

type Kind = Pick<ReportColumn, "holds" | "places">;

/** The style that some options ask for. */
export function checkedStyle({ places, currency }: NumberStyle): NumberStyle {
  const refuse = (option: string, value: unknown, expected: string) =>
    new InputError("invalid-option", `${option} is ${quote(value)}, but must be ${expected}`, { option });
  if (places !== undefined && !(Number.isInteger(places) && places >= 0 && places <= MOST_PLACES))
    throw refuse("places", places, `a whole number from 0 to ${MOST_PLACES}`);
  const isLabel = (text: unknown) =>
    typeof text === "string" && text.length <= LONGEST_CURRENCY && /^[\p{L}\p{Sc}][\p{L}\p{M}\p{Sc}\d. ]*$/u.test(text);
  if (currency !== undefined && !isLabel(currency))
    throw refuse("currency", currency, "a short label, such as EUR or $");
  return { ...(places !== undefined && { places }), ...(currency !== undefined && { currency }) };
}

export function fixed(value: number, places: number): string {
  const size = Math.abs(value);
  if (!(size < 1e21)) return formatNumber(value);
  if (size >= 1e-6) return withDecimals(value, places, places);
  return value.toFixed(places).replace(/^-(?=[0.]*$)/, "");
}

export const isMoney = ({ holds }: Kind, { currency }: NumberStyle) =>
  holds === "money" || (holds === "amount" && currency !== undefined);

/** A column's decimals, or nothing if each number has its own. */
export function placesOf(column: Kind, style: NumberStyle): number | undefined {
  if (column.holds === "count" || column.holds === "text") return undefined;
  return style.places ?? column.places ?? (isMoney(column, style) ? CENTS : undefined);
}

export function numberText(value: number, column: Kind, style: NumberStyle): string {
  const places = placesOf(column, style);
  if (column.holds === "share") return places === undefined ? perCent(value) : `${fixed(100 * value, places)}%`;
  const text = places === undefined ? undefined : fixed(value, places);
  // An error of 0 would be a claim of proof.
  if (column.holds === "error" && !/[1-9]/.test(text ?? "")) return formatNumber(Number(value.toPrecision(2)));
  return text ?? (column.holds === "hours" ? fixed(value, Math.abs(value) < 10 ? 1 : 0) : formatNumber(value));
}

/** A cell's lines, without control characters. */
export function linesOf(cell: Cell | undefined, column: Kind, style: NumberStyle): string[] {
  if (typeof cell === "number") return [Number.isNaN(cell) ? "" : numberText(cell, column, style)];
  return typeof cell === "string" ? [plainText(cell)] : (cell?.map(plainText) ?? [""]);
}

export const titleOf = (column: ReportColumn, style: NumberStyle) =>
  plainText(
    style.currency && isMoney(column, style) && !column.isBare ? `${column.title} (${style.currency})` : column.title,
  );

/** Text of at most so many characters. Names often differ only at their ends, so the middle goes. */
export function shortened(text: string, most: number): string {
  if (text.length <= most) return text;
  const characters = [...(text.length > 8 * most ? text.slice(0, 4 * most) + text.slice(-4 * most) : text)];
  if (characters.length <= most) return text;
  const tail = Math.floor(most / 3);
  return `${characters.slice(0, most - tail - 1).join("")}…${characters.slice(-tail).join("")}`;
}
