import Fraction from "fraction.js";

const SAFE = BigInt(Number.MAX_SAFE_INTEGER);

const bitLength = (value: bigint) => value.toString(2).length;

/** The double nearest to a fraction, however long its numerator and denominator are. */
export function nearestDouble({ s, n, d }: Fraction): number {
  if (n === 0n) return 0;
  if (n <= SAFE && d <= SAFE) return Number(s * n) / Number(d);
  const shift = 64 - bitLength(n) + bitLength(d);
  const [top, bottom] = shift >= 0 ? [n << BigInt(shift), d] : [n, d << BigInt(-shift)];
  // A last bit that marks a remainder keeps the conversion from seeing a tie where there is none.
  const quotient = ((top / bottom) << 1n) | (top % bottom === 0n ? 0n : 1n);
  const half = (shift + 1) >> 1;
  return Number(s * quotient) * 2 ** -half * 2 ** (half - shift - 1);
}

/** The exact value of a finite double. */
export function exactFraction(value: number): Fraction {
  if (!Number.isFinite(value)) throw new RangeError(`${value} is not a fraction`);
  let [scaled, doublings] = [value, 0n];
  for (; !Number.isInteger(scaled); doublings++) scaled *= 2;
  return new Fraction(BigInt(scaled), 1n << doublings);
}
