// Amounts with more digits than a double holds, for the columns that keep them.
import type { Family } from "@leastcore/games";

/** So many digits always come back from a double. */
const SAFE_DIGITS = 15;
/** A longer decimal, such as a third, is not meant to its last digit. */
const MOST_DIGITS = 25;

export const mayBeLong = (text: string) => text.length > SAFE_DIGITS;

/** Whether a double would change this plain decimal. The way that `%.18f` prints 0.1 is still 0.1. */
export function isLong(text: string): boolean {
  if (!mayBeLong(text) || !/^\d{1,100}(\.\d{1,100})?$/.test(text)) return false;
  const value = Number(text);
  const [whole, fraction = ""] = text.replace(/\.0*$|(\.\d*[1-9])0+$/, "$1").split(".");
  const digits = (whole + fraction).replace(/^0+/, "");
  if (digits.replace(/0+$/, "") === value.toExponential().replace(/\.|e.*/g, "")) return false;
  return fraction === "" || (digits.length <= MOST_DIGITS && value.toFixed(fraction.length) !== `${whole}.${fraction}`);
}

/** A game file's text with such amounts in quotes, or nothing if it has none. */
export function withLongNumbersQuoted(text: string, { items, settings = {} }: Family): string | undefined {
  const columns = Object.entries(items?.columns ?? {}).flatMap(([name, { keepsDigits }]) =>
    keepsDigits ? [name] : [],
  );
  if (columns.length === 0) return undefined;
  const fields = new Set([...columns, ...Object.keys(settings).filter((name) => settings[name].type === "text")]);
  const quoted = text.replace(/(?<=[{,]\s{0,99})"(\w+)"\s*:\s*([\d.]{16,})(?=\s*[,}])/g, (all, field, digits) =>
    fields.has(field) && isLong(digits) ? `"${field}":"${digits}"` : all,
  );
  return quoted === text ? undefined : quoted;
}
