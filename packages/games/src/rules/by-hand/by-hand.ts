// A rule worked out again as in a classroom: in fractions, and with its steps.
import { nearestDouble } from "@leastcore/polyhedra";
import { Run } from "@leastcore/runtime";
import type Fraction from "fraction.js";
import type { Game } from "../../model/game.js";
import type { RuleResult, Step } from "../../model/result.js";
import { compareFractions, openExactClaim } from "../../verify/verify-point.js";
import { NO_FRACTIONS } from "../common/formula-rule.js";
import type { Rule, ShareOptions } from "../common/rule.js";
import { ExactValues } from "./exact-values.js";

/** A {@link Step} whose numbers are still fractions. */
export interface ExactStep extends Omit<Step, "columns"> {
  readonly columns: readonly (readonly [title: string, cells: readonly string[] | readonly Fraction[]])[];
}

export interface Worked {
  readonly shares: readonly Fraction[];
  steps?(): ExactStep[];
}

/** Gives nothing if the game is too large for that. It is asked only where the rule applies. */
export type Hand = (values: ExactValues) => Promise<Worked | undefined>;

export const NO_WORKING = "no working is included: it is written out for games whose values can all be listed";

export function stepOf({ title, text, columns }: ExactStep, isExact: boolean): Step {
  const columnOf = ([title, cells]: ExactStep["columns"][number]) => {
    if (cells.every((cell) => typeof cell === "string")) return { title, cells };
    const exact = isExact && cells.map((cell) => cell.toFraction());
    return { title, cells: cells.map(nearestDouble), ...(exact && { exact }) };
  };
  return { title, text, columns: columns.map(columnOf) };
}

export function withWarnings<Result extends RuleResult>(
  result: Result,
  ...more: (string | false | undefined)[]
): Result {
  const warnings = [...(result.warnings ?? []), ...more.filter((warning) => typeof warning === "string")];
  return warnings.length > 0 ? { ...result, warnings } : result;
}

/** What can be worked out within a run. A stop costs the result nothing. */
async function workOut(hand: Hand, game: Game, run: Run) {
  const values = new ExactValues(game, run);
  let worked: Worked | undefined;
  await run.attempt(async () => {
    worked = await hand(values);
  });
  return { worked, fractions: values.areExact ? worked?.shares.map((share) => share.toFraction()) : undefined };
}

type Compute<Result> = (game: Game, options: ShareOptions) => Promise<Result>;

/** `compute`, with the fractions and the steps that its options ask for. */
export function withHand<Result extends RuleResult>(
  compute: Compute<Result>,
  hand: Hand,
  hasSteps: boolean,
): Compute<Result> {
  return async (game, options) => {
    const wantsSteps = hasSteps && options.working;
    if (!options.exact && !wantsSteps) return compute(game, options);
    const run = new Run(options);
    const result = await compute(game, options);
    const { worked, fractions } =
      result.status === "optimal" ? await workOut(hand, game, run) : { worked: undefined, fractions: undefined };
    const exactAllocation = options.exact ? fractions : undefined;
    const working = wantsSteps
      ? worked?.steps?.().map((step) => stepOf(step, exactAllocation !== undefined))
      : undefined;
    return withWarnings(
      { ...result, ...(exactAllocation && { exactAllocation }), ...(working && { working }) },
      options.exact && !exactAllocation && NO_FRACTIONS,
      wantsSteps && !working && NO_WORKING,
    );
  };
}

/** A rule that also gives fractions, which `verify` checks, and unless `hasSteps` is false, its working. */
export function byHand(rule: Rule<RuleResult>, hand: Hand, hasSteps = true): Rule<RuleResult> {
  return {
    ...rule,
    takes: [...(rule.takes ?? []), "exact", ...(hasSteps ? (["working"] as const) : [])],
    compute: withHand(rule.compute, hand, hasSteps),
    async verify(check) {
      await rule.verify({ ...check, result: { ...check.result, exactAllocation: undefined } });
      if (openExactClaim(check)) compareFractions(check, (await workOut(hand, check.given, check.run)).fractions);
    },
  };
}
