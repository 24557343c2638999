import { InputError, quote } from "@leastcore/runtime";
import type { Game } from "../model/game.js";
import type { LeastCoreResult, RuleResult } from "../model/result.js";
import { banzhafRule } from "./banzhaf/banzhaf.js";
import { formulaRule } from "./common/formula-rule.js";
import type { Rule, ShareOptions } from "./common/rule.js";
import { GATELY_RULES } from "./compromise/gately.js";
import { tauRule } from "./compromise/tau.js";
import { equalProfitRule } from "./equal-profit/equal-profit.js";
import { leastCoreRule } from "./least-core/rule.js";
import { minNormCoreRule, minNormLeastCoreRule } from "./min-norm/min-norm.js";
import { nucleolusRule, prenucleolusRule } from "./nucleolus/nucleolus.js";
import { perCapitaNucleolusRule } from "./nucleolus/per-capita.js";
import { proportionalNucleolusRule } from "./nucleolus/proportional-nucleolus.js";
import { equalSurplusRule, proportionalRule } from "./proportional/proportional.js";
import { shapleyRule } from "./shapley/shapley.js";

/** The rules that any game may be asked for. */
export const RULES: readonly Rule[] = [
  leastCoreRule,
  nucleolusRule,
  prenucleolusRule,
  perCapitaNucleolusRule,
  proportionalNucleolusRule,
  shapleyRule,
  banzhafRule,
  tauRule,
  ...GATELY_RULES,
  proportionalRule,
  equalSurplusRule,
  equalProfitRule,
  minNormCoreRule,
  minNormLeastCoreRule,
];

/** Every rule that can be asked of this game: the general ones, then its own. */
export function rulesOf(game: Game): Rule[] {
  const own = (game.rules ?? []).map((rule) =>
    formulaRule({ ...rule, isUncentred: true, shares: ({ run }) => rule.shares(run) }),
  );
  return [...RULES, ...own];
}

export function ruleNamed(game: Game, name: string): Rule {
  const rules = rulesOf(game);
  const rule = rules.find((rule) => rule.name === name);
  if (rule) return rule;
  const choices = rules.map((rule) => rule.name).join(", ");
  throw new InputError("invalid-option", `this ${game.kind} game has no rule ${quote(name)}; it has ${choices}`);
}

/** The shares under a rule, by its name. */
export async function share(
  game: Game,
  rule: string,
  options: ShareOptions = {},
): Promise<LeastCoreResult | RuleResult> {
  return ruleNamed(game, rule).compute(game, options);
}
