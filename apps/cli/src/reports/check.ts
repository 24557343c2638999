import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import type { Check } from "@leastcore/games";
import { paragraphs, whatIsShared, withUnit } from "./layout.js";
import { leavers } from "./shares.js";

function stability({ largestExcess, closest: [first] }: Check, unit?: string): string {
  if (largestExcess === null && first?.excess > 0)
    return `Some groups gain by leaving. It takes an exit fee of at least ${withUnit(first.excess, unit)} to hold them.`;
  if (largestExcess === null)
    return "A search found no group that gains by leaving, but that is no proof that there is none.";
  if (largestExcess > 0)
    return `Some groups gain by leaving. An exit fee of ${withUnit(largestExcess, unit)} would hold them all.`;
  return largestExcess === 0
    ? "No group gains by leaving."
    : `Every group loses at least ${withUnit(-largestExcess, unit)} by leaving.`;
}

export function reportCheck(check: Check, unit?: string): string {
  const { total, imbalance, largestExcess, inCore, inPrekernel, closest } = check;
  const sum =
    withoutNoise(imbalance, 100 * total) === 0
      ? "The proposed shares add up to that."
      : `The proposed shares add up to ${formatNumber(total + imbalance)}, which is ${formatNumber(Math.abs(imbalance))} too ${imbalance > 0 ? "much" : "little"}.`;
  const place = (isIn: boolean | null, set: string) =>
    isIn === null ? `may or may not be in the ${set}` : `are ${isIn ? "" : "not "}in the ${set}`;
  const sets = `They ${place(inCore, "core")}, and ${place(inPrekernel, "prekernel")}, where any two players can threaten each other equally.`;
  return paragraphs(
    [whatIsShared(check, unit), sum, stability(check, unit), sets],
    leavers(check, { coalitions: closest, proved: largestExcess === null ? "none" : "first" }),
  );
}
