import { InputError, LeastCoreError, Run } from "@leastcore/runtime";
import { headOf, tailOf } from "../model/build-result.js";
import type { CoalitionExcess } from "../model/excess.js";
import { standaloneValues, totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import type { PointOptions } from "../model/options.js";
import { notUsed, unusedSamples } from "../model/options.js";
import type { BaseResult, LeastCoreResult, RuleResult } from "../model/result.js";
import { rounded } from "../model/shares.js";
import { baseOf } from "../model/shift.js";
import { type PlayerStructure, STRUCTURES } from "../model/structure.js";
import { wayFor } from "../oracles/planner.js";
import { tabulated } from "../oracles/tabulated.js";
import type { RuleDefinition } from "../rules/common/define-rule.js";
import { UnfitRule } from "../rules/common/formula-rule.js";
import type { Rule, ShareOptions } from "../rules/common/rule.js";
import { ruleFor, rulesOf } from "../rules/rules.js";
import type { Check } from "./check.js";
import { roundingUnder, stabilityOf } from "./check.js";
import { closestTo } from "./explain.js";

/** The options of {@link compare}. */
export interface CompareOptions
  extends PointOptions,
    Pick<ShareOptions, "samples" | "precision" | "exact" | keyof PlayerStructure> {
  /** By name, or your own. Default: the usual ones, and those that take the given unions, weights or links. */
  readonly rules?: readonly (string | RuleDefinition)[];
}

/** One rule's shares, and how well they hold. */
export interface ComparedRule extends Pick<Check, "allocation" | "largestExcess" | "inCore" | "warnings"> {
  readonly rule: string;
  readonly status: string;
  readonly standardError?: readonly number[];
  /** On request, where they can be proved: the shares as fractions. */
  readonly exactAllocation?: readonly string[];
  /** The coalition that gains most by leaving, of those that were found. */
  readonly closest?: CoalitionExcess;
}

/** A rule that does not apply or did not finish, and why. */
export interface SkippedRule {
  readonly rule: string;
  readonly skipped: string;
}

/** Several rules on one game. */
export interface Comparison extends Omit<BaseResult, "allocation" | "method"> {
  readonly concept: "comparison";
  readonly alone: number[];
  readonly rules: (ComparedRule | SkippedRule)[];
  /** What the answers rest on unproved, if anything. */
  readonly assumes?: Game["assumes"];
}

/** The part of a rule's time that is left for finding who would leave. */
const LISTING_SHARE = 0.25;
/** Where only a search can find that, it gets no more seconds than this. */
const LONGEST_SEARCH = 1;

/** The game with its table, if that is worth making once for all rules. */
async function withTable(game: Game, run: Run): Promise<Game> {
  const base = baseOf(game);
  if (base.table || (await wayFor("questions", base, run)) !== "table") return game;
  const listed = await tabulated(base, run);
  return game.shifted ? { ...game, shifted: { ...game.shifted, base: listed } } : listed;
}

async function rowOf(
  game: Game,
  rule: Rule,
  { samples, precision, exact, unions, weights, links }: CompareOptions,
  run: Run,
  earlier: readonly ComparedRule[],
): Promise<ComparedRule> {
  const result = await rule.compute(game, {
    ...run.part(1 - LISTING_SHARE),
    samples,
    precision,
    exact,
    unions,
    weights,
    links,
  });
  const {
    allocation,
    status,
    standardError,
    exactAllocation,
    upper,
    warnings: all = [],
  } = result as Omit<RuleResult, "status"> & Partial<LeastCoreResult>;
  const warnings = all.filter(
    (warning) => !game.warnings?.includes(warning) && warning !== unusedSamples({ samples, precision }),
  );
  run.assume(result.assumes);
  const base = baseOf(game);
  const longest = Math.min(
    LISTING_SHARE * run.plannedSeconds,
    base.table || base.excessOracle ? Infinity : LONGEST_SEARCH,
  );
  const excesses = await closestTo(game, result, { ...run.part(1, longest), count: 1 });
  const rounding = await roundingUnder(game, Float64Array.from(allocation), Run.unlimited());
  const twin = earlier.find(
    (row) =>
      row.largestExcess !== null &&
      row.allocation.every((share, i) => Math.abs(share - allocation[i]) <= rounding / game.size),
  );
  const found = stabilityOf(excesses, rounding);
  const known =
    status === "optimal" && typeof upper === "number" ? { largestExcess: upper, inCore: upper <= rounding } : twin;
  const { largestExcess, inCore } = found.largestExcess === null ? (known ?? found) : found;
  const addsUp = !rule.gameOf || Math.abs(result.total - (await totalOf(game, Run.unlimited()))) <= rounding;
  if (!addsUp) warnings.push(`its shares sum to ${rounded(result.total)}, which is not what all together have`);
  const closest = twin && found.largestExcess === null ? twin.closest : excesses.coalitions[0];
  return {
    rule: rule.name,
    allocation,
    largestExcess,
    inCore: addsUp && inCore,
    ...(closest && { closest }),
    status: result.status,
    ...(standardError && { standardError }),
    ...(exactAllocation && { exactAllocation }),
    ...(warnings.length > 0 && { warnings }),
  };
}

/** Why a rule is skipped. Advice to take another rule has no place among the others. */
function reasonOf(error: LeastCoreError): string {
  if (error instanceof UnfitRule) return error.reason;
  return error instanceof InputError && error.option === "rule" ? error.problem : error.message;
}

/**
 * Several rules side by side. Each first gets an equal part of the time that is left, so that a slow one costs the others
 * nothing. Those that ran out of it then share whatever remains.
 */
export async function compare(given: Game, options: CompareOptions = {}): Promise<Comparison> {
  const run = new Run(options);
  const structures = STRUCTURES.filter((name) => options[name] !== undefined);
  const rules = options.rules
    ? [...new Set(options.rules)].map((rule) => ruleFor(given, rule))
    : rulesOf(given).filter(
        ({ aliasOf, onRequest, takes }) => !aliasOf && (!onRequest || structures.some((name) => takes?.includes(name))),
      );
  const total = await run.complete(() => totalOf(given, run));
  const alone = Array.from(await run.complete(() => standaloneValues(given, { run })));
  let game = given;
  await run.attempt(async () => {
    game = await withTable(given, run);
  });
  const rows = new Map<Rule, ComparedRule | SkippedRule>();
  const done: ComparedRule[] = [];
  /** Returns the rules that ran out of time. */
  const pass = async (waiting: readonly Rule[], leastSeconds: number) => {
    const slow: Rule[] = [];
    for (const [k, rule] of waiting.entries()) {
      const own = new Run(run.part(1 / (waiting.length - k)));
      if (own.timeLimit < leastSeconds) continue;
      try {
        done.push(await rowOf(game, rule, options, own, done));
        rows.set(rule, done[done.length - 1]);
      } catch (error) {
        if (!(error instanceof LeastCoreError) || error.code === "invalid-option") throw error;
        rows.set(rule, { rule: rule.name, skipped: reasonOf(error) });
        if (error.code === "stopped") slow.push(rule);
      }
    }
    return slow;
  };
  const slow = await pass(rules, 0);
  if (!run.stopReason) await pass(slow, run.timeLimit / rules.length);
  const isExact = done.every(({ status }) => status !== "estimate");
  const unused = structures
    .filter((name) => !rules.some(({ takes }) => takes?.includes(name)))
    .map((name) => notUsed(name, "none of these rules has a use for it"));
  return {
    ...headOf(given, "comparison"),
    total,
    alone,
    rules: rules.map((rule) => rows.get(rule) as ComparedRule | SkippedRule),
    ...tailOf(
      given,
      run,
      { seed: run.seed, timeLimit: options.timeLimit },
      isExact ? unusedSamples(options) : undefined,
      ...unused,
    ),
  };
}
