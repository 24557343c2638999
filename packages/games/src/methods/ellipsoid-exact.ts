import { findExactPoint } from "@leastcore/ellipsoid";
import { cuttingPlanes, nearestDouble, overCommonDenominator } from "@leastcore/polyhedra";
import { InputError, OPTIMAL_GAP } from "@leastcore/runtime";
import { type Coalition, everyone, keyOf } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { RERUN_ERROR, SUM_ERROR } from "../model/accuracy.js";
import type { Bracket } from "../model/game.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { type ExcessRow, excessRow, feeObjective, firstRows, raiseLowerByDuals } from "../oracles/excess-rows.js";
import { wayFor } from "../oracles/planner.js";
import { tabulated } from "../oracles/tabulated.js";
import { evenStart } from "./ellipsoid.js";
import { exactExcess, indicator } from "./exact-value.js";
import type { GeneralMethod } from "./method.js";
import { neighboursOf } from "./neighbours.js";
import { chooseSeparator, type Separator, tableSeparator } from "./separator.js";

/** The most players for which the exact engine is offered. Its time grows like n^6 or faster. */
const EXACT_ELLIPSOID_LIMIT = 30;

/** Hadamard's bound on the determinant of a 0/1 matrix of this order. */
const largestDeterminant = (order: number) =>
  BigInt(Math.ceil(((order + 1) ** ((order + 1) / 2) / 2 ** order) * (1 + RERUN_ERROR)));

/** The chosen oracle; but a game's own that cannot count exactly gives way to a table. */
async function exactIfPossible(bracket: Bracket): Promise<Separator> {
  const { game, run } = bracket;
  const separator = await chooseSeparator(bracket);
  const rounds = game.oracle !== undefined && separator.oracle === game.oracle && !game.oracle.findExact;
  return rounds && (await wayFor("all-values", game, run)) === "table" ? tableSeparator(bracket) : separator;
}

async function requireWhole({ run }: Bracket, { game }: Separator): Promise<void> {
  if (game.whole ?? ((await wayFor("all-values", game, run)) === "table" && (await tabulated(game, run)).whole)) return;
  const cause = "ellipsoid-exact needs values that are all known to be whole numbers";
  throw new InputError("unfit-method", `${cause}; auto, cutting-planes and ellipsoid take any`);
}

/** Looks for allocations in Q_γ, where no excess is above γ, and keeps the rows that it met. */
function feeTester(bracket: Bracket, { game, oracle, separate }: Separator, rows: Map<string, ExcessRow>) {
  const n = game.size;
  const { start, evenExcess } = evenStart(bracket);
  const sign = signOf(game);
  const candidates = async (point: readonly Fraction[]): Promise<readonly Coalition[]> => {
    if (!oracle?.findExact)
      return (await separate(Float64Array.from(point, nearestDouble))).map(({ members }) => members);
    const { numerators, denominator } = overCommonDenominator(point);
    return [await oracle.findExact(numerators, denominator, bracket.run)];
  };
  const cutAbove = async (fee: Fraction, point: readonly Fraction[]) => {
    for (const members of await candidates(point)) {
      if ((await exactExcess(game, point, members)).lte(fee)) continue;
      const value = await game.value(members);
      rows.set(keyOf(members), excessRow(game, members, value));
      const normal = indicator(members, n).map((entry) => new Fraction(entry * BigInt(sign)));
      return [{ normal, bound: fee.add(BigInt(sign * value)) }];
    }
    return [];
  };
  return async (fee: Fraction) => {
    const spread = Math.max(0, nearestDouble(fee) - evenExcess) + 1 + SUM_ERROR * magnitudeOf(start);
    const polytope = {
      centre: Array.from(start, (x) => BigInt(Math.round(x))),
      radius: BigInt(Math.ceil(n * spread)),
      denominator: largestDeterminant(n) * fee.d,
      equations: [{ normal: indicator(everyone(n), n), bound: BigInt(bracket.total) }],
      oracle: (point: readonly Fraction[]) => cutAbove(fee, point),
    };
    const result = await findExactPoint(polytope, { run: bracket.run });
    return result.status === "found" ? Float64Array.from(result.point, nearestDouble) : undefined;
  };
}

async function searchFee(bracket: Bracket, separator: Separator, rows: Map<string, ExcessRow>): Promise<void> {
  const { start, evenExcess } = evenStart(bracket);
  const test = feeTester(bracket, separator, rows);
  const isExact = separator.oracle?.findExact !== undefined;
  const { assumes } = separator;
  const limit = largestDeterminant(bracket.game.size + 1);
  const margin = 1 + SUM_ERROR * magnitudeOf(start);
  const [first] = await separator.separate(start);
  let below = new Fraction(BigInt(Math.floor(evenExcess - margin)));
  let above = new Fraction(BigInt(Math.ceil(Math.max(evenExcess, first.excess) + margin)));
  while (bracket.run.gap <= OPTIMAL_GAP || !bracket.closed) {
    // z* is above `below`, and its denominator is within the limit.
    const [, least] = neighboursOf(below.add(new Fraction(1n, 2n * limit * below.d)), limit);
    const narrow = above
      .sub(least)
      .mul(limit * limit)
      .lt(1);
    bracket.raiseLower(nearestDouble(least));
    const fee = narrow ? least : below.add(above).div(2);
    const shares = await test(fee);
    if (!shares) {
      below = fee;
      continue;
    }
    above = fee;
    bracket.propose(shares);
    if (isExact && narrow) bracket.settle(fee.s * fee.n, fee.d, shares, assumes);
    else if (isExact) bracket.reduceUpper(nearestDouble(fee), shares, assumes);
    if (narrow) return;
  }
}

/**
 * Theorem 3.6 as the paper has it, without an LP: a binary search on the fee with the exact ellipsoid method, until
 * continued fractions leave one candidate. An exact oracle gives z* as a fraction; one of ratio ρ, `upper` ≤ ρ × `lower`.
 */
async function solveByExactEllipsoid(bracket: Bracket): Promise<void> {
  const separator = await exactIfPossible(bracket);
  await requireWhole(bracket, separator);
  const rows = new Map<string, ExcessRow>();
  await searchFee(bracket, separator, rows);
  if (!bracket.lacksWitness) return;
  // The rows that emptied Q_γ hold a witness.
  const problem = {
    objective: feeObjective(bracket.game.size),
    constraints: firstRows(bracket),
    cuts: [...rows.values()],
  };
  const solved = await cuttingPlanes<ExcessRow>({ ...problem, oracle: () => [] }, { run: bracket.run });
  if (solved.status === "optimal") raiseLowerByDuals(bracket, solved);
}

export const exactEllipsoidMethod: GeneralMethod = {
  name: "ellipsoid-exact",
  guarantee: "within ρ, in exact arithmetic",
  takesOracle: true,
  fits: (game) => game.whole !== false && game.size <= EXACT_ELLIPSOID_LIMIT,
  run: solveByExactEllipsoid,
};
