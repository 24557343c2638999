import { sum } from "@leastcore/runtime";
import { addTimes, dot } from "@leastcore/runtime/internal";
import { type Coalition, sumOver } from "@leastcore/set-functions";
import { NOISE } from "../../../model/accuracy.js";
import { pairEffects } from "./pair-effects.js";

/** The splits of the players whose smaller side has one size, and those of them that were drawn. */
export interface Stratum {
  readonly size: number;
  /** Both sides have this size. */
  readonly isEven: boolean;
  /** The weight of all such splits together. */
  readonly mass: number;
  readonly population: number;
  readonly sides: Coalition[];
  /** What each side is worth, and what the rest is. */
  readonly ofSide: number[];
  readonly ofRest: number[];
}

const MOST_TRENDS = 4;
/** Each slope that is fitted needs so many splits, and only so many are fitted in all. */
const SPLITS_A_SLOPE = 8;
const MOST_SLOPES = 600;
/** The jackknife has 1, which overstates the errors of a small sample, and 1/2 is unbiased only for even noise. */
const LEVERAGE_POWER = 0.75;

/** A stratum less its means, which is what an intercept of its own comes to. Even splits have none, by symmetry. */
function centred(stratum: Stratum, gaps: readonly number[], players: number) {
  const { isEven, mass, population, sides } = stratum;
  const count = sides.length;
  const presence = new Float64Array(players).fill(isEven ? 0.5 : 0);
  if (!isEven) for (const side of sides) for (const i of side) presence[i] += 1 / count;
  const meanGap = isEven ? 0 : sum(gaps) / count;
  // With this weight, a sample's sums of squares are unbiased for those of the whole stratum.
  const weight = isEven ? mass / count : (mass * (1 - 1 / population)) / (count - 1);
  return { ...stratum, presence, weight, gaps: gaps.map((gap) => gap - meanGap) };
}

/** Inverts a positive definite matrix in place, by Gauss-Jordan steps. False if it is singular. */
function invert(matrix: Float64Array[]): boolean {
  const smallest = NOISE * Math.max(...matrix.map((row, k) => row[k]));
  for (const [k, row] of matrix.entries()) {
    const pivot = row[k];
    if (!(pivot > smallest)) return false;
    row[k] = 1;
    for (let j = 0; j < row.length; j++) row[j] /= pivot;
    for (const other of matrix) {
      if (other === row) continue;
      const times = other[k];
      other[k] = 0;
      addTimes(other, -times, row);
    }
  }
  return true;
}

type Centred = ReturnType<typeof centred>;

const zeros = (rows: number, columns: number) => Array.from({ length: rows }, () => new Float64Array(columns));

/**
 * Polynomials in a split's evenness, at each stratum. The first is 1, and the others are orthogonal to it when every
 * size of coalition counts the same, so that they add nothing to a Shapley value.
 */
function trendsOf(strata: readonly Stratum[], players: number, count: number): Float64Array[] {
  const inner = (a: Float64Array, b: Float64Array) =>
    sum(strata.map(({ isEven }, s) => (isEven ? 1 : 2) * a[s] * b[s])) / (players - 1);
  const trends: Float64Array[] = [];
  for (let degree = 0; degree < count; degree++) {
    const trend = Float64Array.from(strata, ({ size }) => (1 - (2 * size) / players) ** (2 * degree));
    for (const lower of trends) addTimes(trend, -inner(trend, lower), lower);
    const length = Math.sqrt(inner(trend, trend));
    trends.push(trend.map((entry) => entry / length));
  }
  return trends;
}

/** For each two players, the weighted sum over a stratum of the product of their centred presence. */
function productsOf({ sides, presence, weight }: Centred): Float64Array[] {
  const products = zeros(presence.length, presence.length);
  for (const side of sides) for (const i of side) for (const j of side) products[i][j] += weight;
  const present = Float64Array.from(products, (row, i) => row[i]);
  for (const [i, row] of products.entries()) {
    addTimes(row, weight * sides.length * presence[i] - present[i], presence);
    addTimes(row, -presence[i], present);
  }
  return products;
}

/** The matrix of the normal equations. `levels` holds each stratum's value of each trend. */
function normalMatrix(strata: readonly Centred[], levels: number[][], players: number): Float64Array[] {
  const matrix = zeros(levels[0].length * players, levels[0].length * players);
  const block = (row: Float64Array, trend: number) => row.subarray(trend * players, (trend + 1) * players);
  // Every centred side sums to 0, so a constant added throughout a trend's own block only makes the matrix regular.
  for (const [k, row] of matrix.entries()) block(row, Math.floor(k / players)).fill(1 / players ** 2);
  for (const [s, stratum] of strata.entries()) {
    const products = productsOf(stratum);
    for (const [k, row] of matrix.entries()) {
      const own = levels[s][Math.floor(k / players)];
      for (const [t, level] of levels[s].entries()) addTimes(block(row, t), own * level, products[k % players]);
    }
  }
  return matrix;
}

/** The slopes that fit the gaps best, a block for each trend. `inverse` is that of the normal equations. */
function solve(strata: readonly Centred[], inverse: Float64Array[], levels: number[][]): Float64Array {
  const right = new Float64Array(inverse.length);
  for (const [s, { sides, gaps, presence, weight }] of strata.entries()) {
    const allGaps = sum(gaps);
    const own = presence.map((part) => -part * allGaps);
    for (const [k, side] of sides.entries()) for (const i of side) own[i] += gaps[k];
    for (const [t, level] of levels[s].entries())
      addTimes(right.subarray(t * own.length, (t + 1) * own.length), weight * level, own);
  }
  return Float64Array.from(inverse, (row) => dot(row, right));
}

function residualsOf({ sides, gaps, presence }: Centred, slopes: Float64Array): number[] {
  const meanFit = dot(slopes, presence);
  return sides.map((side, k) => gaps[k] - sumOver(slopes, side) + meanFit);
}

/** One number a player, from a block of them for each trend. */
function blended(blocks: Float64Array, levels: readonly number[]): Float64Array {
  const players = blocks.length / levels.length;
  const blend = new Float64Array(players);
  for (const [t, level] of levels.entries()) addTimes(blend, level, blocks.subarray(t * players));
  return blend;
}

/** Adds the square of how far the shares would move without each of a stratum's splits. False if one is indispensable. */
function addVariances(
  variances: Float64Array,
  stratum: Centred,
  slopes: Float64Array,
  inverse: Float64Array[],
  levels: number[],
): boolean {
  const { sides, presence, weight, population, isEven } = stratum;
  const players = presence.length;
  const undrawn = 1 - sides.length / population;
  if (undrawn <= 0) return true;
  // For each player's presence: how it pulls at the shares, followed by how it pulls at this stratum's slopes.
  const pulls = zeros(players, 2 * players);
  const meanPull = new Float64Array(2 * players);
  for (const [i, own] of pulls.entries()) {
    const column = new Float64Array(inverse.length);
    for (const [t, level] of levels.entries()) addTimes(column, level, inverse[t * players + i]);
    own.set(column.subarray(0, players));
    own.set(blended(column, levels), players);
    addTimes(meanPull, -presence[i], own);
  }
  const pull = new Float64Array(2 * players);
  const onSlopes = pull.subarray(players);
  const residuals = residualsOf(stratum, slopes);
  for (const [k, side] of sides.entries()) {
    pull.set(meanPull);
    for (const i of side) addTimes(pull, 1, pulls[i]);
    const leverage = weight * (sumOver(onSlopes, side) - dot(onSlopes, presence)) + (isEven ? 0 : 1 / sides.length);
    if (leverage > 1 - NOISE) return false;
    const shift = (weight * residuals[k]) / (1 - leverage) ** LEVERAGE_POWER;
    for (let i = 0; i < players; i++) variances[i] += undrawn * (shift * pull[i]) ** 2;
  }
  return true;
}

/** An additive game that is fitted to some gaps. */
export interface Fit {
  /** They sum to 0. */
  readonly shares: Float64Array;
  /** What is left of each gap, in the order of the strata. */
  readonly residuals: Float64Array;
  /** The jackknife's, less the part of each stratum that was drawn. There are none if a split is indispensable. */
  variances(): Float64Array | undefined;
}

export type Regression = (gaps: Float64Array) => Fit;

/**
 * Weighted least squares on the sides' members, for any gaps of these splits. What a player adds may change with a
 * coalition's size, so a large sample also fits each player's trends, and the effects of pairs, which takes them out of
 * the noise. Gives `undefined` if the sample does not tell all players apart.
 */
export function regressionOn(sample: readonly Stratum[], players: number): Regression | undefined {
  const drawn = sum(sample.map(({ sides }) => sides.length));
  const affordable = Math.min(MOST_TRENDS, sample.length, drawn / (SPLITS_A_SLOPE * players), MOST_SLOPES / players);
  const trends = trendsOf(sample, players, Math.max(1, Math.floor(affordable)));
  const levels = sample.map((_, s) => trends.map((trend) => trend[s]));
  const inverse = normalMatrix(
    sample.map((stratum) => centred(stratum, [], players)),
    levels,
    players,
  );
  if (!invert(inverse)) return undefined;
  return (gaps) => {
    let next = 0;
    let strata = sample.map((stratum) =>
      centred(
        stratum,
        stratum.sides.map(() => gaps[next++]),
        players,
      ),
    );
    let fitted = solve(strata, inverse, levels);
    const residuals = () => strata.map((stratum, s) => residualsOf(stratum, blended(fitted, levels[s])));
    if (trends.length > 1) {
      const effects = pairEffects(
        residuals().map((own, s) => ({ ...strata[s], residuals: own })),
        players,
      );
      strata = strata.map((stratum, s) =>
        centred(
          stratum,
          stratum.gaps.map((gap, k) => gap - effects[s][k]),
          players,
        ),
      );
      fitted = solve(strata, inverse, levels);
    }
    const variances = () => {
      const sums = new Float64Array(players);
      const isTold = strata.every((stratum, s) =>
        addVariances(sums, stratum, blended(fitted, levels[s]), inverse, levels[s]),
      );
      return isTold ? sums : undefined;
    };
    return { shares: fitted.slice(0, players), residuals: Float64Array.from(residuals().flat()), variances };
  };
}
