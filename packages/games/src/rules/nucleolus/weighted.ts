import { Run } from "@leastcore/runtime";
import type { Problem } from "../../levels/levels.js";
import { objectionsTo, toleranceOf } from "../../levels/levels.js";
import type { Advance, Rounds, Start } from "../../levels/lexicographic.js";
import { minimizeExcesses } from "../../levels/lexicographic.js";
import { CHAIN_ERROR } from "../../model/accuracy.js";
import { pointResult } from "../../model/build-result.js";
import type { Game } from "../../model/game.js";
import type { Level, NucleolusResult, RuleResult } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { evenedOut } from "../../model/shares.js";
import { withoutShift, withShift } from "../../model/shift.js";
import { tooWide } from "../../oracles/spread.js";
import { compareShares } from "../../verify/verify-point.js";
import { UnfitRule } from "../common/formula-rule.js";
import type { Rule } from "../common/rule.js";
import { isBlurred, withoutValues } from "./find-nucleolus.js";
import { verifyLevels } from "./verify-levels.js";
import { openNucleolusClaims } from "./verify-nucleolus.js";

/** A nucleolus of excesses that are divided by a size. */
interface Weighting extends Pick<Rule, "name" | "meaning" | "appliesTo"> {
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

async function solve({ name }: Weighting, posed: Posed, advance: Advance, run: Run): Promise<Rounds> {
  const solution = await minimizeExcesses(posed.problem, advance, run, posed);
  if (!solution)
    throw new UnfitRule(name, "too many groups have nothing to earn or save, which leaves more than one split");
  if (advance.magnitude > 2 ** 32 && isBlurred(posed.problem, solution.shares, advance.magnitude))
    throw tooWide(`its excesses involve amounts of ${advance.magnitude.toPrecision(2)}`);
  return solution;
}

export function weightedNucleolusRule(weighting: Weighting): Rule<RuleResult> {
  const { name, meaning, appliesTo } = weighting;
  return {
    name,
    meaning,
    appliesTo,
    takes: ["witness", "exact"],
    async compute(given, options): Promise<NucleolusResult<string>> {
      const run = new Run(options);
      const posed = await run.complete(() => weighting.pose(given, run));
      const advance = { shares: posed.start, magnitude: 0 };
      let levels: Level[] | undefined;
      const search = async () => {
        levels = withoutValues((await solve(weighting, posed, advance, run)).levels);
      };
      const stopReason = await (options.partial ? run.attempt(search) : run.complete(search).then(() => undefined));
      const shares = evenedOut(posed.mirror(advance.shares), posed.total);
      const found = { total: posed.total, shares, method: "row-generation", run };
      const inexact = "no exact shares are included: only the nucleolus and the prenucleolus have them";
      return {
        ...pointResult(posed.game, name, found, { seed: run.seed }, options.exact ? inexact : undefined),
        ...(stopReason && { status: stopReason }),
        ...(options.witness && levels && { witness: levels }),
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
      if ((await objectionsTo(problem, solution, slack, run))?.length !== 0) return;
      const { allocation } = withShift(posed.game, posed.total, posed.mirror(solution.shares));
      await compareShares(
        check,
        withoutShift(given, allocation),
        "a new solve that meets Kohlberg's criterion",
        undefined,
        CHAIN_ERROR,
      );
    },
  };
}
