/** Whole digits with commas between the thousands. */
export const grouped = (digits: string) => digits.replace(/\B(?=(\d{3})+$)/g, ",");

/**
 * A number from 1e-6 to 1e21 in size as `toLocaleString("en-US")` writes it, with so many decimals. That function takes
 * longer to load than a small game takes to solve.
 */
export function withDecimals(value: number, least: number, most: number): string {
  const [whole, fraction = ""] = String(Math.abs(value)).split(".");
  const units = BigInt(whole + fraction.slice(0, most).padEnd(most, "0")) + (fraction[most] >= "5" ? 1n : 0n);
  const digits = String(units).padStart(most + 1, "0");
  const point = digits.length - most;
  const decimals = digits.slice(point).replace(/0+$/, "").padEnd(least, "0");
  return `${value < 0 && units > 0n ? "-" : ""}${grouped(digits.slice(0, point))}${decimals && "."}${decimals}`;
}

/** A number for people to read: whole if it is whole, else to `digits` significant digits or two decimals. */
export function formatNumber(value: number, digits = 7): string {
  const size = Math.abs(value);
  if (Number.isNaN(value)) return "NaN";
  if (size !== 0 && (size < 1e-4 || size >= 1e21)) return String(Number(value.toPrecision(digits)));
  const decimals = size === 0 ? 0 : Math.max(2, digits - 1 - Math.floor(Math.log10(size)));
  return withDecimals(value, 0, Math.min(20, decimals));
}

/** A part of a whole as per cent: to one decimal, or to two digits if it is less than that. */
export function perCent(part: number): string {
  const size = Math.abs(100 * part);
  if (size < 1e-10) return size === 0 ? "0.0%" : "0%";
  if (size >= 0.1 && size < 1e21) return `${withDecimals(100 * part, 1, 1)}%`;
  return `${(100 * part).toLocaleString("en-US", { maximumSignificantDigits: 2 })}%`;
}

/** 0 for what is only the rounding of amounts of this size. */
export const withoutNoise = (amount: number, size: number) => (Math.abs(amount) <= 1e-12 * Math.abs(size) ? 0 : amount);
