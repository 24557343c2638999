import { type Awaitable, InputError, Run } from "@leastcore/runtime";
import { pointResult } from "../../model/build-result.js";
import { standaloneValues, totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import type { RuleResult } from "../../model/result.js";
import { withoutShift } from "../../model/shift.js";
import { prepared } from "../../oracles/centre.js";
import { compareShares, openPointClaim } from "../../verify/verify-point.js";
import type { Rule } from "./rule.js";

/** What a formula works on: the game without its shift or any other large additive part. */
export interface Terms {
  readonly game: Game;
  readonly total: number;
  readonly alone: Float64Array;
  /** What was taken out of each player's values. It is added to the shares afterwards. */
  readonly shift: Float64Array;
  readonly run: Run;
  warn(warning: string): void;
}

/** A rule whose shares follow from the game's values in one step. */
export interface Formula extends Pick<Rule, "name" | "meaning" | "appliesTo" | "aliasOf"> {
  /** Default `formula`. */
  readonly method?: string;
  /** How far two runs may differ, as a part of the shares' size, if that is more than rounding. */
  readonly tolerance?: number;
  /** It works on the game as it is given, with a `shift` of 0. */
  readonly isUncentred?: boolean;
  /** They sum to `total`. If the rule does not apply, it throws {@link UnfitRule}. */
  shares(terms: Terms): Awaitable<Float64Array>;
}

/** For a rule that does not apply to a game. */
export class UnfitRule extends InputError {
  readonly reason: string;

  constructor(rule: string, reason: string) {
    super("unfit-method", `the rule ${rule} does not apply: ${reason}`, { option: "rule" });
    this.reason = reason;
  }
}

async function evaluate(formula: Formula, given: Game, run: Run): Promise<RuleResult> {
  const { game, base, total, alone } = formula.isUncentred
    ? {
        game: { ...given, shifted: undefined },
        base: given,
        total: await totalOf(given, run),
        alone: await standaloneValues(given, { run }),
      }
    : await prepared(given, run);
  const shift = game.shifted?.shift ?? new Float64Array(game.size);
  const warnings: string[] = [];
  const shares = await formula.shares({
    game: base,
    total,
    alone,
    shift,
    run,
    warn: (warning) => warnings.push(warning),
  });
  const found = { total, shares: shares.map((share) => share + 0), method: formula.method ?? "formula", run };
  return pointResult(game, formula.name, found, {}, ...warnings);
}

/** The rule of a formula, which `verify` checks by working it out again. */
export function formulaRule(formula: Formula): Rule<RuleResult> {
  const { name, meaning, appliesTo, aliasOf } = formula;
  return {
    name,
    meaning,
    appliesTo,
    aliasOf,
    compute(game, options) {
      const run = new Run(options);
      return run.complete(() => evaluate(formula, game, run));
    },
    async verify(check) {
      openPointClaim(check, false);
      const { allocation } = await evaluate(formula, check.given, check.run);
      await compareShares(
        check,
        withoutShift(check.given, allocation),
        "the rule, worked out again",
        undefined,
        formula.tolerance,
      );
    },
  };
}
