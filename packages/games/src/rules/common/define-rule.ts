import { type Awaitable, InputError, quote, type Run, sum } from "@leastcore/runtime";
import { CHAIN_ERROR } from "../../model/accuracy.js";
import type { Game } from "../../model/game.js";
import { evenedOut, magnitudeOf } from "../../model/shares.js";
import { formulaRule, UnfitRule } from "./formula-rule.js";
import type { Rule } from "./rule.js";

/** A rule of your own, for `share`, `compare` and `verify`. */
export interface RuleDefinition {
  /** The `concept` of its results. */
  readonly name: string;
  /** One sentence. */
  readonly meaning: string;
  /** Why the rule does not apply to a game, if it does not. */
  unfit?(game: Game, run: Run): Awaitable<string | undefined>;
  /** A share for each player. They must sum to v(N), and be the same each time: `verify` works them out again. */
  shares(game: Game, run: Run): Awaitable<ArrayLike<number>>;
}

/** Checks a rule of your own, and gives it its type. */
export function defineRule(rule: RuleDefinition): RuleDefinition {
  if (typeof rule?.name === "string" && rule.name !== "" && typeof rule.shares === "function") return rule;
  throw new InputError("invalid-argument", "a rule needs a name, and a function for its shares");
}

/** The rule of a definition. Its shares are checked, since results call them optimal. */
export function ruleOf(definition: RuleDefinition): Rule {
  const { name, meaning } = defineRule(definition);
  return formulaRule({
    name,
    meaning,
    isUncentred: true,
    async shares({ game, total, run }) {
      const reason = await definition.unfit?.(game, run);
      if (reason) throw new UnfitRule(name, reason);
      const shares = Float64Array.from((await definition.shares(game, run)) ?? []);
      const refuse = (fault: string) => new InputError("bad-value", `the shares of the rule ${quote(name)} ${fault}`);
      if (shares.length !== game.size || !shares.every(Number.isFinite))
        throw refuse(`must be ${game.size} finite numbers`);
      if (Math.abs(sum(shares) - total) > CHAIN_ERROR * (magnitudeOf(shares) + Math.abs(total)))
        throw refuse(`sum to ${sum(shares)}, but v(N) is ${total}`);
      return evenedOut(shares, total);
    },
  });
}
