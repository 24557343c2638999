import { InputError, quote } from "@leastcore/runtime";
import type { Game } from "../model/game.js";
import { notUsed } from "../model/options.js";
import type { LeastCoreResult, RuleResult } from "../model/result.js";
import { banzhafRule } from "./banzhaf/banzhaf.js";
import { type RuleDefinition, ruleOf } from "./common/define-rule.js";
import { formulaRule } from "./common/formula-rule.js";
import { RULE_OPTIONS, type Rule, type ShareOptions } from "./common/rule.js";
import { GATELY_RULES } from "./compromise/gately.js";
import { tauRule } from "./compromise/tau.js";
import { equalProfitRule } from "./equal-profit/equal-profit.js";
import { leastCoreRule } from "./least-core/rule.js";
import { minNormCoreRule, minNormLeastCoreRule } from "./min-norm/min-norm.js";
import { disruptionRule } from "./nucleolus/disruption.js";
import { MODICLUS_RULES } from "./nucleolus/modiclus.js";
import { nucleolusRule, prenucleolusRule } from "./nucleolus/nucleolus.js";
import { perCapitaNucleolusRule } from "./nucleolus/per-capita.js";
import { proportionalNucleolusRule } from "./nucleolus/proportional-nucleolus.js";
import { POWER_RULES } from "./power/power-indices.js";
import { leaveOneOutRule, nashRule } from "./proportional/bargaining.js";
import { equalSurplusRule, proportionalRule } from "./proportional/proportional.js";
import { shapleyRule } from "./shapley/shapley.js";
import { myersonRule } from "./structured/myerson.js";
import { owenRule } from "./structured/owen.js";
import { weightedShapleyRule } from "./structured/weighted-shapley.js";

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
  owenRule,
  weightedShapleyRule,
  myersonRule,
  leaveOneOutRule,
  nashRule,
  ...MODICLUS_RULES,
  disruptionRule,
  ...POWER_RULES,
];

/** Every rule that can be asked of this game: the general ones, then its own. */
export function rulesOf(game: Game): Rule[] {
  const own = (game.rules ?? []).map((rule) =>
    formulaRule({
      ...rule,
      isUncentred: true,
      byHand: game.byHand?.[rule.name] && {},
      shares: ({ run }) => rule.shares(run),
    }),
  );
  return [...RULES, ...own];
}

/** A rule by its name, or from a definition. */
export function ruleFor(game: Game, wanted: string | RuleDefinition): Rule {
  const rules = rulesOf(game);
  const choices = rules.map(({ name }) => name);
  if (typeof wanted === "object") {
    if (!choices.includes(wanted?.name)) return ruleOf(wanted);
    throw new InputError("invalid-option", `there is a rule ${quote(wanted.name)} already; give yours another name`);
  }
  if (choices.includes(wanted)) return rules[choices.indexOf(wanted)];
  const details = { option: "rule", choices, remedy: `it has ${choices.join(", ")}` };
  throw new InputError("invalid-option", `this ${game.kind} game has no rule ${quote(wanted)}`, details);
}

/** The shares under a rule: by its name, or your own. An option that the rule has no use for gets a warning. */
export async function share(
  game: Game,
  rule: string | RuleDefinition,
  options: ShareOptions = {},
): Promise<LeastCoreResult | RuleResult> {
  const { name, takes = [], compute } = ruleFor(game, rule);
  const result = await compute(game, options);
  const unused = RULE_OPTIONS.filter((option) => (options[option] ?? false) !== false && !takes.includes(option));
  const warnings = unused.map((option) => notUsed(option, `the rule ${name} has no use for it`));
  return warnings.length > 0 ? { ...result, warnings: [...(result.warnings ?? []), ...warnings] } : result;
}
