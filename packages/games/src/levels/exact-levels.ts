import { ExactEquations, exactFraction, nearestDouble, overCommonDenominator } from "@leastcore/polyhedra";
import type { Run } from "@leastcore/runtime";
import { bigDot } from "@leastcore/runtime/internal";
import Fraction from "fraction.js";
import { RERUN_ERROR } from "../model/accuracy.js";
import type { Game } from "../model/game.js";
import type { Level } from "../model/result.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { Span } from "../oracles/span.js";
import type { WholeValues } from "./exact-point.js";
import { ExactPoint } from "./exact-point.js";
import type { Problem } from "./levels.js";
import { objectionsTo, toleranceOf } from "./levels.js";
import type { Round } from "./round.js";

/** Shares and levels without rounding. Every level is proved to be balanced. */
export interface ExactSolution {
  readonly point: ExactPoint;
  /** In the units of the whole values. */
  readonly levels: Fraction[];
}

/** Weights near the level's own under which its coalitions add up to a vector in the span, and its sized ones to 1. */
function exactWeights(span: Span, { coalitions }: Level): Fraction[] | undefined {
  const sums = coalitions.map(({ members }) => span.sumsOf(members));
  const normals = span.axes
    .map((_, j) => sums.map((sum) => sum[j]))
    .filter((normal) => normal.some((entry) => entry !== 0n));
  const sizes = coalitions.map(({ atLimit }) => (atLimit ? 0n : 1n));
  const simple = coalitions.map(({ weight }) =>
    new Fraction(Math.round(weight * 2 ** 50), 2 ** 50).simplify(RERUN_ERROR),
  );
  const { numerators, denominator } = overCommonDenominator(simple);
  if (bigDot(sizes, numerators) === denominator && normals.every((normal) => bigDot(normal, numerators) === 0n))
    return simple;
  const equations = new ExactEquations(coalitions.length);
  equations.add(sizes, 1n);
  if (normals.some((normal) => equations.add(normal, 0n) === "contradicted")) return undefined;
  return equations.solve(equations.free.map((k) => simple[k]));
}

/** Whether weights near the level's own, none below 0 and those that it settles above, add up to a vector in the span. */
export function isExactlyBalanced(span: Span, { coalitions, settles = coalitions.length }: Level): boolean {
  const sums = coalitions.map(({ members }) => span.sumsOf(members));
  const equations = new ExactEquations(coalitions.length);
  for (const j of span.axes.keys())
    equations.add(
      sums.map((sum) => sum[j]),
      0n,
    );
  const weights = equations.solve(equations.free.map((k) => exactFraction(coalitions[k].weight)));
  return weights.every((weight, k) => (k < settles ? weight.gt(0) : weight.gte(0)));
}

/** Solves the levels' equations in fractions. `undefined` if rounding has misled the LP about one of them. */
export async function solveLevels(
  { game, total }: { game: Game; total: number },
  rounds: readonly Round[],
  whole: WholeValues,
  run: Run,
): Promise<ExactSolution | undefined> {
  const span = new Span(game.size);
  const point = new ExactPoint(game.size, signOf(game), whole.of(total));
  const levels: Fraction[] = [];
  for (const round of rounds) {
    const { coalitions, settles = coalitions.length } = round;
    const weights = exactWeights(span, round);
    if (!weights || weights.some((weight, k) => weight.s < 0n || (k < settles && weight.n === 0n))) return undefined;
    const values = coalitions.map(({ value }) => whole.of(value));
    // The weighted mean excess is the same under all shares that keep the earlier levels.
    const mean = weights.reduce(
      (sum, weight, k) => sum.add(weight.mul(point.scaledExcess(coalitions[k].members, values[k]))),
      new Fraction(0),
    );
    const level = mean.div(point.denominator);
    levels.push(level);
    for (const [k, { members, atLimit }] of coalitions.slice(0, settles).entries()) {
      const axis = span.add(members);
      if (axis) point.settle(axis, members, values[k], atLimit ? new Fraction(0) : level);
    }
    if (run.due) await run.checkpoint();
  }
  const keepsLevel = ({ coalitions }: Round, k: number) =>
    coalitions.every(({ members, value, atLimit }) =>
      (atLimit ? new Fraction(0) : levels[k])
        .mul(point.denominator)
        .equals(point.scaledExcess(members, whole.of(value))),
    );
  return rounds.every(keepsLevel) ? { point, levels } : undefined;
}

/**
 * Whether the oracle confirms exact shares. Every excess is a multiple of one over their denominator. So if that is far
 * above rounding, a coalition that is not above a level by half of it is not above that level at all.
 */
export async function confirmExactly(
  problem: Problem,
  rounds: readonly Round[],
  { point, levels }: ExactSolution,
  whole: WholeValues,
  run: Run,
): Promise<boolean> {
  const shares = Float64Array.from(point.shares(whole.unit), nearestDouble);
  const step = 1 / Number(point.denominator * whole.unit);
  const excesses = levels.map((level) => nearestDouble(level.div(whole.unit)));
  if (!(step > 16 * toleranceOf(problem.oracle, shares, magnitudeOf(excesses) / excesses.length))) return false;
  if (levels.some((level, k) => k > 0 && level.gt(levels[k - 1]))) return false;
  if (problem.rational && problem.alone.some((value, i) => point.scaledExcess([i], whole.of(value)) > 0n)) return false;
  const solution = { shares, levels: rounds.map((round, k) => ({ ...round, excess: excesses[k] })) };
  return (await objectionsTo(problem, solution, step / 4, run))?.length === 0;
}
