import { descendingOrder, InputError, quote, sum } from "@leastcore/runtime";

/** Up to here, rounding moves no amount by more than a small part of a cent. */
export const LARGEST_TOTAL = 1e12;

/** Money as cents. `field` names it in an error, and starts with its option. */
export function centsOf(money: number, field: string, isSigned = false): number {
  const cents = typeof money === "number" ? Math.round(100 * money) : Number.NaN;
  const size = Math.abs(money);
  if ((isSigned || money >= 0) && size <= LARGEST_TOTAL && Math.abs(cents / 100 - money) <= 4 * Number.EPSILON * size)
    return cents;
  const problem = `${field} is ${quote(money)}, but must be whole cents, from ${isSigned ? "-1e12" : 0} to 1e12`;
  throw new InputError("invalid-option", problem, { option: field.split("[")[0] });
}

/** The cents for so many seconds at an hourly rate. Half a cent goes up, also where doubles leave it a hair short. */
export const centsAt = (seconds: number, rate: number) =>
  Math.round(((seconds * rate) / 36) * (1 + 4 * Number.EPSILON));

/** Whole numbers that sum to `cents`, each within one of its part. The largest remainders are rounded up. */
export function apportion(cents: number, parts: Float64Array): Float64Array {
  const whole = sum(parts);
  if (cents === 0 || parts.length === 1) return parts.map(() => cents);
  const exact = parts.map((part) => cents * (part / whole));
  const amounts = exact.map(Math.floor);
  const order = descendingOrder(exact.map((amount, k) => amount - amounts[k]));
  for (let k = cents - sum(amounts) - 1; k >= 0; k--) amounts[order[k]]++;
  return amounts;
}
