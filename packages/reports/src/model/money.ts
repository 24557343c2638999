import { descendingOrder, sum } from "@leastcore/runtime";

/** Remainders closer than this part of a cent tie, so that the last bits of equal shares decide nothing. */
const TIE = 2 ** -20;

/**
 * Shares in whole cents, or with so many `places`, that add up to the rounded total. Each is rounded down, and then
 * those with the largest remainders up; of equal ones, the first. Amounts too large to have cents stay as they are.
 */
export function inWholeCents(shares: ArrayLike<number>, total: number, places = 2): number[] {
  const scale = 10 ** places;
  const exact = Float64Array.from(shares, (share) => share * scale);
  if (!(sum(exact.map(Math.abs)) < 2 ** 52)) return Array.from(shares);
  const cents = exact.map((amount) => Math.floor(amount + TIE));
  const order = descendingOrder(exact.map((amount, i) => Math.round((amount - cents[i]) / TIE) + 1));
  // As written, 1.005 is half a cent above 1, and so is rounded up wherever it is shown.
  const wanted = Math.sign(total) * Math.round(Math.abs(total * scale) + TIE);
  const missing = wanted - sum(cents);
  for (let k = 0; k < Math.abs(missing); k++) {
    const rank = k % order.length;
    cents[order[missing > 0 ? rank : order.length - 1 - rank]] += Math.sign(missing);
  }
  return Array.from(cents, (amount) => amount / scale + 0);
}
