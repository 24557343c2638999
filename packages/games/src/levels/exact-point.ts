import { exactFraction } from "@leastcore/polyhedra";
import { bigGcd, decimalPlacesOf } from "@leastcore/runtime/internal";
import type { Coalition } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import type { Game } from "../model/game.js";
import type { Axis } from "../oracles/span.js";
import { flagsOf } from "../oracles/span.js";

/** Shares as fractions over one denominator, for a game whose values are whole numbers. */
export class ExactPoint {
  numerators: bigint[];
  denominator = 1n;
  readonly sign: bigint;

  /** The first player starts with everything. */
  constructor(size: number, sign: number, total: bigint) {
    this.numerators = new Array<bigint>(size).fill(0n).fill(total, 0, 1);
    this.sign = BigInt(sign);
  }

  /** A coalition's excess, times the denominator. */
  scaledExcess(members: Coalition, value: bigint): bigint {
    let paid = 0n;
    for (const i of members) paid += this.numerators[i];
    return this.sign * (paid - value * this.denominator);
  }

  /** Moves along the axis that a coalition settles, until its excess is `excess`. */
  settle(axis: Axis, members: Coalition, value: bigint, excess: Fraction): void {
    const slope = this.sign * axis.sumOver(flagsOf(members, this.numerators.length));
    const step = excess.mul(this.denominator).sub(this.scaledExcess(members, value)).div(slope);
    const moved = this.numerators.map((numerator) => numerator * step.d);
    for (const [k, i] of axis.players.entries()) moved[i] += step.s * step.n * axis.entries[k];
    const common =
      step.d === 1n ? 1n : moved.reduce((g, entry) => (g === 1n ? g : bigGcd(entry, g)), this.denominator * step.d);
    this.numerators = moved.map((numerator) => numerator / common);
    this.denominator = (this.denominator * step.d) / common;
  }

  /** The shares, where `unit` of the values make one. */
  shares(unit: bigint): Fraction[] {
    return this.numerators.map((numerator) => new Fraction(numerator, this.denominator * unit));
  }
}

/** How to take values as whole numbers, of which `unit` make one. */
export interface WholeValues {
  readonly unit: bigint;
  of(value: number): bigint;
}

/** Takes these doubles for exactly what they are. */
export function binaryValues(values: ArrayLike<number>): WholeValues {
  let least = Infinity;
  for (let k = 0; k < values.length; k++)
    if (!Number.isInteger(values[k])) least = Math.min(least, Math.abs(values[k]));
  const unit = 1n << BigInt(least === Infinity ? 0 : 54 - Math.floor(Math.log2(least)));
  const scale = Number(unit);
  return {
    unit,
    of(value) {
      // A power of two scales without rounding, unless it overflows.
      if (Number.isInteger(value * scale)) return BigInt(value * scale);
      const { s, n, d } = exactFraction(value);
      return (s * n * unit) / d;
    },
  };
}

/** Takes these doubles for the decimals that they stand for, if they are all short. */
export function decimalValues(values: Float64Array): WholeValues | undefined {
  const places = decimalPlacesOf(values.filter(Number.isFinite));
  if (places === undefined) return undefined;
  return { unit: 10n ** BigInt(places), of: (value) => BigInt(Math.round(value * 10 ** places)) };
}

/** A shift of short decimals, added without rounding. */
export function exactlyShifted({ shifted }: Game, shares: Fraction[] | undefined): string[] | undefined {
  const whole = shifted && decimalValues(shifted.shift);
  if (shifted && !whole) return undefined;
  return shares?.map((share, i) =>
    (whole ? share.add(new Fraction(whole.of(shifted.shift[i]), whole.unit)) : share).toFraction(),
  );
}

/** A double holds any decimal of so many digits, so further ones are taken for rounding. */
const DIGITS = 15;

/** The decimal that one double stands for. */
export function decimalOf(value: number): Fraction {
  if (Number.isInteger(value)) return new Fraction(BigInt(value));
  const [digits, exponent] = value
    .toExponential(DIGITS - 1)
    .replace(".", "")
    .split("e");
  return new Fraction(BigInt(digits)).mul(new Fraction(10).pow(Number(exponent) - DIGITS + 1));
}
