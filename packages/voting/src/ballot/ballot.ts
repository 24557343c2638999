import { InputError, quote } from "@leastcore/runtime";
import { bigGcd } from "@leastcore/runtime/internal";

/** A whole number is kept as `high` × 2^30 + `low`, so that sums of weights are exact far beyond 2^53. */
const LIMB = 2 ** 30;
const LARGEST_TOTAL = 10n ** 24n;

/** A vote in the smallest whole numbers. No weight is above the quota. */
export interface Ballot {
  readonly size: number;
  readonly exact: { readonly weights: readonly bigint[]; readonly quota: bigint };
  /** These three are exact if `total` is below 2^53. */
  readonly weights: Float64Array;
  readonly quota: number;
  readonly total: number;
  /** The fewest members that win; 0 if the quota sees to that. */
  readonly minimum: number;
  readonly high: Float64Array;
  readonly low: Float64Array;
  /** Whether the weight with these two parts meets the quota. */
  meets(high: number, low: number): boolean;
}

/** Has the sign of the number with these two parts, exactly. */
export const joined = (high: number, low: number) => high * LIMB + low;

const totalOf = (weights: readonly bigint[]) => weights.reduce((total, weight) => total + weight, 0n);
const ceilingOf = (numerator: bigint, denominator: bigint) => (numerator + denominator - 1n) / denominator;

/** An amount in digits, for one that is too long for a number. */
export const isWrittenOut = (value: unknown): value is string =>
  typeof value === "string" && /^\d{1,100}(\.\d{1,100})?$/.test(value);

/** An amount as `digits` / 10^`places`. A number counts as the shortest decimal that reads as it. */
function decimalOf(value: number | string): { digits: bigint; places: number } {
  if (Number.isSafeInteger(value)) return { digits: BigInt(value), places: 0 };
  const [mantissa, exponent = 0] = (typeof value === "string" ? value : value.toExponential()).split("e");
  const [whole, fraction = ""] = mantissa.split(".");
  const places = fraction.length - Number(exponent);
  return { digits: BigInt(whole + fraction + "0".repeat(Math.max(0, -places))), places: Math.max(0, places) };
}

/** The least whole weight that meets the quota, where the weights count in units of 10^-`places`. */
function thresholdOf(quota: unknown, total: bigint, places: number): bigint {
  if (quota === undefined) return total / 2n + 1n;
  const partOf = (whole: bigint, amount: number | string, per: bigint) => {
    const decimal = decimalOf(amount);
    return ceilingOf(whole * decimal.digits, per * 10n ** BigInt(decimal.places));
  };
  if (typeof quota === "number" && Number.isFinite(quota)) return partOf(10n ** BigInt(places), Math.max(0, quota), 1n);
  const text = typeof quota === "string" ? quota.trim() : "";
  if (isWrittenOut(text)) return partOf(10n ** BigInt(places), text, 1n);
  const [, perCent] = /^(\d{1,9}(?:[.,]\d+)?)\s?%$/.exec(text) ?? [];
  if (perCent) return partOf(total, perCent.replace(",", "."), 100n);
  const [, above, below] = /^(\d{1,9})\/([1-9]\d{0,8})$/.exec(text) ?? [];
  if (below) return partOf(total, Number(above), BigInt(below));
  const expected = 'a number, or a part of all votes such as "65%" or "2/3"';
  throw new InputError("invalid-game", `quota is ${quote(quota)}, but must be ${expected}`);
}

/** The same game in the smallest numbers. */
export function ballotOf(given: readonly bigint[], threshold: bigint, fewest: number): Ballot {
  if (threshold === 0n)
    return ballotOf(
      given.map(() => 1n),
      BigInt(fewest),
      0,
    );
  const capped = given.map((weight) => (weight < threshold ? weight : threshold));
  const unit = capped.reduce((common, weight) => (common === 1n ? common : bigGcd(weight, common)), 0n);
  const weights = capped.map((weight) => weight / unit);
  const quota = ceilingOf(threshold, unit);
  const total = totalOf(weights);
  if (total > LARGEST_TOTAL) {
    const cause = "the weights span more than 24 digits, from their sum down to their last decimal place";
    throw new InputError("limit-exceeded", `${cause}; round them`);
  }
  const heaviest = fewest > 1 ? weights.toSorted((a, b) => Number(b - a)).slice(0, fewest - 1) : [];
  const highOf = (amount: bigint) => Number(amount / BigInt(LIMB));
  const lowOf = (amount: bigint) => Number(amount % BigInt(LIMB));
  const quotaHigh = highOf(quota);
  const quotaLow = lowOf(quota);
  return {
    size: weights.length,
    exact: { weights, quota },
    weights: Float64Array.from(weights, Number),
    quota: Number(quota),
    total: Number(total),
    minimum: totalOf(heaviest) < quota ? 0 : fewest,
    high: Float64Array.from(weights, highOf),
    low: Float64Array.from(weights, lowOf),
    meets: (high, low) => joined(high - quotaHigh, low - quotaLow) >= 0,
  };
}

/** Checks a vote, and states it exactly: each weight counts as the decimal that it is written as. `needed` is the least weight that wins. */
export function checkedBallot(amounts: ArrayLike<number | string>, quota: unknown, minimum = 0) {
  if (!Number.isInteger(minimum) || minimum < 0)
    throw new InputError("invalid-game", `minimum is ${quote(minimum)}, but must be a whole number of at least 0`);
  if (minimum > amounts.length)
    throw new InputError("invalid-game", `nobody meets the minimum of ${minimum}: there are ${amounts.length} voters`);
  const decimals = Array.from(amounts, decimalOf);
  const places = decimals.reduce((most, decimal) => Math.max(most, decimal.places), 0);
  const weights = decimals.map((decimal) => decimal.digits * 10n ** BigInt(places - decimal.places));
  const total = totalOf(weights);
  const threshold = thresholdOf(quota, total, places);
  const named = `the quota of ${quota ?? "more than half"}`;
  if (threshold > total)
    throw new InputError("invalid-game", `nobody meets ${named}: all weights sum to ${Number(`${total}e-${places}`)}`);
  if (minimum <= 1 && weights.every((weight) => weight >= threshold)) {
    const problem = `everybody meets ${named}, each voter alone too`;
    if (!(typeof quota === "number" && quota > 0 && quota < 1))
      throw new InputError("invalid-game", problem, { option: "quota" });
    const part = `${Number((100 * quota).toPrecision(15))}%`;
    const remedy = `for a part of all votes, write it as ${part}`;
    throw new InputError("invalid-game", problem, { option: "quota", choices: [part], remedy });
  }
  return { ballot: ballotOf(weights, threshold, minimum), needed: Number(`${threshold}e-${places}`) };
}
