import { InputError } from "@leastcore/runtime";
import type { Game } from "../../model/game.js";
import type { EstimateOptions, LeastCoreOptions } from "../../model/options.js";
import type { BaseResult, LeastCoreResult, RuleResult } from "../../model/result.js";
import { type PlayerStructure, STRUCTURES } from "../../model/structure.js";
import type { ResultUnderCheck } from "../../verify/result-under-check.js";

/** What any rule may be asked. Each takes those options that it has a use for. */
export interface ShareOptions extends LeastCoreOptions, EstimateOptions, PlayerStructure {
  /** As for `nucleolus`. */
  readonly exact?: boolean;
  readonly partial?: boolean;
  /** Include the steps, as a teacher would write them. */
  readonly working?: boolean;
}

/** The options that only some rules have a use for. */
export const RULE_OPTIONS = [
  "samples",
  "precision",
  ...STRUCTURES,
  "exact",
  "working",
  "witness",
  "method",
  "oracle",
  "epsilon",
  "gap",
] as const;

/** A way to share, with all that `share`, `verify` and the docs need to know of it. */
export interface Rule<Result extends BaseResult & { readonly concept: string } = LeastCoreResult | RuleResult> {
  /** The `concept` of its results. */
  readonly name: string;
  /** One sentence. */
  readonly meaning: string;
  /** The games that it applies to, in words, if not all. For any other, `compute` says why it does not. */
  readonly appliesTo?: string;
  /** The rule that this is another name for. */
  readonly aliasOf?: string;
  /** The options that it has a use for, beyond those of every run. `samples` only ever serves an estimate. */
  readonly takes?: readonly (typeof RULE_OPTIONS)[number][];
  /** It joins a comparison only if it is named, or if the unions, weights or links that it takes are given. */
  readonly onRequest?: boolean;
  /** The game whose v(N) it shares, if that is not the given one. */
  gameOf?(game: Game, structure: PlayerStructure): Game;
  compute(game: Game, options: ShareOptions): Promise<Result>;
  /** Records a verdict on each claim beyond the total and the sum of the shares, which are checked already. */
  verify(check: ResultUnderCheck<Result>): Promise<void>;
}

/** The structure that a rule cannot do without. */
export function required<Name extends keyof PlayerStructure>(rule: string, name: Name, given: PlayerStructure) {
  if (given[name] !== undefined) return given[name];
  throw new InputError("invalid-option", `the rule ${rule} needs the players' ${name}`, {
    option: name,
    remedy: `give --${name} FILE`,
  });
}
