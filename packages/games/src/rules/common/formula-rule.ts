import { type Awaitable, InputError, Run } from "@leastcore/runtime";
import { exactlyShifted } from "../../levels/exact-point.js";
import { pointResult } from "../../model/build-result.js";
import { standaloneValues, totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import type { NucleolusResult, RuleResult } from "../../model/result.js";
import { withoutShift } from "../../model/shift.js";
import { prepared } from "../../oracles/centre.js";
import { compareFractions, compareShares, openExactClaim, openPointClaim } from "../../verify/verify-point.js";
import { type ByHand, byHand, type Worked, withWorked } from "./by-hand.js";
import type { Rule, ShareOptions } from "./rule.js";

/** What a formula works on: the game without its shift or any other large additive part. */
export interface Terms {
  readonly game: Game;
  readonly total: number;
  readonly alone: Float64Array;
  /** What was taken out of each player's values. It is added to the shares afterwards. */
  readonly shift: Float64Array;
  readonly run: Run;
  readonly options: Pick<ShareOptions, "weights" | "exact" | "working">;
  warn(warning: string): void;
  /** Adds to the result. Fractions are those of the shares that are returned, for a solve that has them anyway. */
  attach(more: Partial<Worked> & { readonly raw?: number[]; readonly method?: string }): void;
}

/** A rule whose shares follow from the game's values in one step. */
export interface Formula extends Pick<Rule, "name" | "meaning" | "appliesTo" | "aliasOf" | "takes" | "onRequest"> {
  /** Default `formula`. */
  readonly method?: string;
  /** How far two runs may differ, as a part of the shares' size, if that is more than rounding. */
  readonly tolerance?: number;
  /** It works on the game as it is given, with a `shift` of 0. */
  readonly isUncentred?: boolean;
  /** For `exact` and `working`. */
  readonly byHand?: ByHand;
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

async function evaluate(
  formula: Formula,
  given: Game,
  options: Terms["options"],
  run: Run,
): Promise<NucleolusResult<string>> {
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
  const attached: Parameters<Terms["attach"]>[0] = {};
  const shares = await formula.shares({
    game: base,
    total,
    alone,
    shift,
    run,
    options,
    attach: (more) => Object.assign(attached, more),
    warn: (warning) => warnings.push(warning),
  });
  const { raw, shares: fractions, steps, method = formula.method ?? "formula" } = attached;
  const takes = (option: keyof Terms["options"]) => formula.takes?.includes(option) ?? false;
  const found = { total, shares: shares.map((share) => share + 0), method, run };
  const weights = takes("weights") ? options.weights : undefined;
  const result = { ...pointResult(game, formula.name, found, { weights }, ...warnings), ...(raw && { raw }) };
  const asked = { exact: takes("exact") && options.exact, working: takes("working") && options.working };
  return withWorked(result, asked, asked.exact ? exactlyShifted(game, fractions && [...fractions]) : undefined, steps);
}

/** The rule of a formula, which `verify` checks by working it out again. */
export function formulaRule(formula: Formula): Rule<RuleResult> {
  const { name, meaning, appliesTo, aliasOf, takes, onRequest } = formula;
  const rule: Rule<RuleResult> = {
    name,
    meaning,
    appliesTo,
    aliasOf,
    takes,
    onRequest,
    compute(game, options) {
      const run = new Run(options);
      return run.complete(() => evaluate(formula, game, options, run));
    },
    async verify(check) {
      openPointClaim(check, false);
      const saved = { ...check.result.input?.options, exact: openExactClaim(check) };
      const { allocation, exactAllocation } = await evaluate(formula, check.given, saved, check.run);
      compareFractions(check, exactAllocation);
      await compareShares(
        check,
        withoutShift(check.given, allocation),
        "the rule, worked out again",
        undefined,
        formula.tolerance,
      );
    },
  };
  return formula.byHand ? byHand(rule, formula.byHand) : rule;
}
