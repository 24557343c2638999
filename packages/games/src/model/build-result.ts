import type { Assumption, Run } from "@leastcore/runtime";
import type { Game } from "./game.js";
import type { BaseResult, ResultInput, RuleResult, Way } from "./result.js";
import { summable } from "./shares.js";
import { baseOf, withShift } from "./shift.js";

/** The fields that every result starts with. */
export function headOf<Concept extends string>(game: Game, concept: Concept) {
  const { kind, sense, players } = game;
  const baseline = game.baseline?.();
  return { format: 1, concept, game: kind, sense, players, ...(baseline !== undefined && { baseline }) } as const;
}

/** A result's `input`, without the options that were not set. */
export function inputOf({ input }: Game, options: Record<string, unknown>): ResultInput {
  const set = Object.entries({ ...input?.options, ...options }).filter(
    ([, value]) => value !== undefined && value !== Infinity,
  );
  return { ...input, options: Object.fromEntries(set) };
}

/** A result's `warnings`: the game's, then the run's. Without any, the field is left out. */
export function warningsOf({ warnings = [] }: Game, ...own: (string | undefined)[]): Pick<BaseResult, "warnings"> {
  const all = [...warnings, ...own.filter((warning) => warning !== undefined)];
  return all.length > 0 ? { warnings: all } : {};
}

/** A result's `assumes`: the run's, then those of the game's values. */
export function assumesOf(game: Game, own: readonly Assumption[] = []): Assumption[] {
  const assumes = game.assumes ?? baseOf(game).assumes ?? [];
  return [...own, ...assumes.filter(({ code }) => !own.some((other) => other.code === code))];
}

/** The fields that every result ends with: all that its run relied on, its input, and its warnings. */
export function tailOf(game: Game, run: Run, options: Record<string, unknown>, ...warnings: (string | undefined)[]) {
  const assumes = assumesOf(game, run.assumes);
  return { ...(assumes.length > 0 && { assumes }), input: inputOf(game, options), ...warningsOf(game, ...warnings) };
}

/** A result's `way`, if its run planned one. */
export const wayOf = ({ way }: Run) => (way ? { way: way as Way } : {});

export function pointResult<Concept extends string>(
  game: Game,
  concept: Concept,
  found: { total: number; shares: Float64Array; method: string; run: Run },
  options: Record<string, unknown> = {},
  ...warnings: (string | undefined)[]
): RuleResult<Concept> & { status: "optimal" } {
  const { total, shares, method, run } = found;
  return {
    ...headOf(game, concept),
    ...withShift(game, total, summable(shares)),
    status: "optimal",
    method,
    ...wayOf(run),
    ...tailOf(game, run, options, ...warnings),
  };
}
