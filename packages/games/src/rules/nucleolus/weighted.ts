import { nearestDouble } from "@leastcore/polyhedra";
import { Run } from "@leastcore/runtime";
import { decimalValues } from "../../levels/exact-point.js";
import { solveTableExactly } from "../../levels/exact-table.js";
import type { Problem, Solution } from "../../levels/levels.js";
import { objectionsTo, toleranceOf } from "../../levels/levels.js";
import type { Advance, Rounds, Start } from "../../levels/lexicographic.js";
import { minimizeExcesses } from "../../levels/lexicographic.js";
import { CHAIN_ERROR } from "../../model/accuracy.js";
import { pointResult } from "../../model/build-result.js";
import { totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import type { NucleolusResult, RuleResult } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { evenedOut, magnitudeOf } from "../../model/shares.js";
import { withoutShift, withShift } from "../../model/shift.js";
import { hasFailed } from "../../oracles/optimum.js";
import { wayFor } from "../../oracles/planner.js";
import { spreadOf } from "../../oracles/spread.js";
import { tabulated } from "../../oracles/tabulated.js";
import { compareShares } from "../../verify/verify-point.js";
import { byHand, type Hand } from "../common/by-hand.js";
import { UnfitRule } from "../common/formula-rule.js";
import type { Rule } from "../common/rule.js";
import { blurOf } from "./blur.js";
import { withoutValues } from "./find-nucleolus.js";
import { inRounds, type Weighing } from "./rounds.js";
import { verifyLevels } from "./verify-levels.js";
import { openNucleolusClaims } from "./verify-nucleolus.js";

/** A nucleolus of excesses that are divided by a size. */
interface Weighting extends Pick<Rule, "name" | "meaning" | "appliesTo"> {
  readonly hand: Hand;
  readonly weighing: Weighing;
  /** The problem to solve for a game, and how shares of the game and of the problem turn into each other. */
  pose(game: Game, run: Run): Promise<Posed>;
}

interface Posed extends Start {
  readonly problem: Problem;
  /** The game with the shift that the shares are found without, and its base's v(N). */
  readonly game: Game;
  readonly total: number;
  readonly start: Float64Array;
  /** It is its own inverse. */
  mirror(shares: Float64Array): Float64Array;
}

/** A search from shares this many times its answer leaves their rounding in it. */
const FAR_START = 1e3;

async function byLps(posed: Posed, advance: Advance, run: Run): Promise<Rounds | undefined> {
  const solution = await minimizeExcesses(posed.problem, advance, run, posed);
  if (!solution || magnitudeOf(posed.start) <= FAR_START * magnitudeOf(solution.shares)) return solution;
  advance.shares = evenedOut(solution.shares, await totalOf(posed.problem.game, run));
  return minimizeExcesses(posed.problem, advance, run, posed);
}

/** By LPs, if rounding does not stand in their way; otherwise from a table, in fractions. */
async function solve(
  { name }: Weighting,
  posed: Posed,
  advance: Advance,
  run: Run,
): Promise<Solution & { isExact?: true; warning?: string }> {
  const { game, rational, measure } = posed.problem;
  const several = () =>
    new UnfitRule(name, "too many groups have nothing to earn or save, which leaves more than one split");
  const canRescue = async () => (await wayFor("rescue", game, run)) === "table";
  const inFractions = async () => {
    const { table } = await tabulated(game, run);
    const task = { rational, by: measure.by, decimals: decimalValues(table) };
    const { shares, levels, isPoint } = await solveTableExactly(game, table, task, run);
    if (!isPoint) throw several();
    advance.shares = Float64Array.from(shares, nearestDouble);
    return { shares: advance.shares, levels, isExact: true as const };
  };
  if (game.table && spreadOf(game.table).isWide) return inFractions();
  const solution = await byLps(posed, advance, run).catch(async (error) => {
    if (hasFailed(error) && (await canRescue())) return "failed" as const;
    throw error;
  });
  if (!solution) throw several();
  if (solution === "failed") return inFractions();
  const blur = blurOf(posed.problem, advance);
  if (blur && (await canRescue())) return inFractions();
  return { shares: solution.shares, levels: withoutValues(solution.levels), warning: blur?.conclude() };
}

export function weightedNucleolusRule(weighting: Weighting): Rule<RuleResult> {
  const { name, meaning, appliesTo, hand, weighing } = weighting;
  const rule: Rule<RuleResult> = {
    name,
    meaning,
    appliesTo,
    takes: ["witness"],
    async compute(given, options): Promise<NucleolusResult<string>> {
      const run = new Run(options);
      const posed = await run.complete(() => weighting.pose(given, run));
      const advance = { shares: posed.start, magnitude: 0 };
      let solution: Awaited<ReturnType<typeof solve>> | undefined;
      const search = async () => {
        solution = await solve(weighting, posed, advance, run);
      };
      const stopReason = await (options.partial ? run.attempt(search) : run.complete(search).then(() => undefined));
      const shares = evenedOut(posed.mirror(advance.shares), posed.total);
      const found = { total: posed.total, shares, method: "row-generation", run };
      return {
        ...pointResult(posed.game, name, found, { seed: run.seed }, solution?.warning),
        ...(stopReason && { status: stopReason }),
        ...(options.witness && solution && { witness: solution.levels }),
      };
    },
    async verify(check) {
      const { given, result, claims, run } = check;
      if (!openNucleolusClaims(check)) return;
      const posed = await weighting.pose(given, run);
      const { problem } = posed;
      const shares = posed.mirror(withoutShift(posed.game, result.allocation));
      const wronged = problem.rational
        ? shares.findIndex((share, i) => signOf(given) * (share - problem.alone[i]) > check.slack + 2 * check.rounding)
        : -1;
      if (wronged >= 0)
        return claims.record("refuted", name, `${given.players[wronged]} is worse off than alone`, [wronged]);
      if (claims.isOpen("witness")) await verifyLevels({ ...check, shares }, problem);
      if (!claims.isOpen(name)) return;
      const solution = await solve(weighting, posed, { shares: posed.start, magnitude: 0 }, run);
      const slack = 100 * toleranceOf(problem.oracle, solution.shares, problem.measure.unit);
      if (!solution.isExact && (await objectionsTo(problem, solution, slack, run))?.length !== 0) return;
      const { allocation } = withShift(posed.game, posed.total, evenedOut(posed.mirror(solution.shares), posed.total));
      await compareShares(
        check,
        withoutShift(given, allocation),
        "a new solve that meets Kohlberg's criterion",
        undefined,
        CHAIN_ERROR,
      );
    },
  };
  return inRounds(byHand(rule, { hand, isStepless: true }), weighing);
}
