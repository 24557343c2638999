// A rule worked out again as in a classroom: in fractions, and with its steps.

import { nearestDouble } from "@leastcore/polyhedra";
import { Run } from "@leastcore/runtime";
import type Fraction from "fraction.js";
import type { Game } from "../../model/game.js";
import type { WorkedTerms } from "../../model/own-working.js";
import type { RuleResult, Step } from "../../model/result.js";
import type { PlayerStructure } from "../../model/structure.js";
import { compareFractions, openExactClaim } from "../../verify/verify-point.js";
import { ExactValues, totalOf } from "./exact-values.js";
import type { Rule, ShareOptions } from "./rule.js";

/** A {@link Step} whose numbers are still fractions. */
export interface ExactStep extends Omit<Step, "columns"> {
  readonly columns: readonly (readonly [title: string, cells: readonly string[] | readonly Fraction[]])[];
}

export interface Worked {
  readonly shares: readonly Fraction[];
  steps?(): ExactStep[];
}

/** Gives nothing if the game is too large for that. It is asked only where the rule applies. */
export type Hand = (values: ExactValues, structure: PlayerStructure) => Promise<Worked | undefined>;

const NO_FRACTIONS =
  "no exact shares are included: they need values that are whole numbers or short decimals, and few enough players to work the rule out in fractions";
export const NO_WORKING = "no working is included: the game has too many players to write it out";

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

/** Shares whose one step is a table of their terms, with a row for each player and one for the sums. */
export function withTerms(
  { game }: ExactValues,
  shares: readonly Fraction[],
  text: string,
  terms: WorkedTerms["terms"],
): Worked {
  const columns: ExactStep["columns"] = [
    ["player", [...game.players, "(sum)"]],
    ...Object.entries({ ...terms, share: shares }).map(
      ([title, cells]) => [title, [...cells, totalOf(cells)]] as const,
    ),
  ];
  return { shares, steps: () => [{ title: "The terms", text, columns }] };
}

/** How a rule is worked out by hand. */
export interface ByHand {
  /** For any game. Where it gives nothing, the game's own way is tried. */
  readonly hand?: Hand;
  /** It has fractions, but no steps to show. */
  readonly isStepless?: boolean;
}

/** What can be worked out within a run. A stop costs the result nothing. */
async function workOut(name: string, { hand }: ByHand, game: Game, structure: PlayerStructure, run: Run) {
  const values = new ExactValues(game, run);
  let worked: Worked | undefined;
  await run.attempt(async () => {
    worked = await hand?.(values, structure);
    const own = worked ? undefined : await game.byHand?.[name]?.(values, run);
    if (own) worked = withTerms(values, own.shares, own.text, own.terms);
  });
  return { worked, fractions: values.areExact ? worked?.shares.map((share) => share.toFraction()) : undefined };
}

/** A result with the fractions and the steps that were asked for, or a warning for each that it lacks. */
export function withWorked<Result extends RuleResult>(
  result: Result,
  { exact, working }: Pick<ShareOptions, "exact" | "working">,
  fractions: readonly string[] | undefined,
  steps: Worked["steps"],
): Result {
  const exactAllocation = exact ? fractions : undefined;
  const shown = working ? steps?.().map((step) => stepOf(step, exactAllocation !== undefined)) : undefined;
  return withWarnings(
    { ...result, ...(exactAllocation && { exactAllocation }), ...(shown && { working: shown }) },
    exact && !exactAllocation && NO_FRACTIONS,
    working && !shown && NO_WORKING,
  );
}

/** A rule that also gives fractions, which `verify` checks, and its working. */
export function byHand<Result extends RuleResult>(rule: Rule<Result>, way: ByHand): Rule<Result> {
  return {
    ...rule,
    takes: [...(rule.takes ?? []), "exact", ...(way.isStepless ? [] : (["working"] as const))],
    async compute(game, options) {
      const asked = { exact: options.exact, working: options.working && !way.isStepless };
      if (!asked.exact && !asked.working) return rule.compute(game, options);
      const run = new Run(options);
      const result = await rule.compute(game, options);
      const found = result.status === "optimal" ? await workOut(rule.name, way, game, options, run) : undefined;
      return withWorked(result, asked, found?.fractions, found?.worked?.steps);
    },
    async verify(check) {
      const { given, result, run } = check;
      await rule.verify({ ...check, result: { ...result, exactAllocation: undefined } });
      if (!openExactClaim(check)) return;
      compareFractions(check, (await workOut(rule.name, way, given, result.input?.options ?? {}, run)).fractions);
    },
  };
}
