import type { LeastCoreResult, PointResult, RuleResult } from "@leastcore/games";
import { RULES } from "@leastcore/games/internal";
import { type Assumption, OPTIMAL_GAP, relativeGap } from "@leastcore/runtime";
import { FAMILIES } from "../built-in/families.js";
import { formatNumber } from "../core/digits.js";

/** Both bounds, with enough digits to tell them apart. */
function formatBounds(lower: number, upper: number): string[] {
  const digits = Math.min(16, Math.max(7, 2 - Math.floor(Math.log10(relativeGap(lower, upper)))));
  return [lower, upper].map((bound) => formatNumber(bound, digits));
}

const withUnit = (shown: string, unit?: string) => (unit ? `${shown} ${unit}` : shown);

/** How sentences write amounts, and how they start. */
export interface Phrasing {
  /** What follows an amount. */
  readonly unit?: string;
  /** An amount that is rounded must be rounded to this side to stay true: up for 1, down for -1. */
  shown(value: number, side?: number): string;
  readonly opening: string;
}

function meaningOf(fee: number, shown: string): string {
  if (fee > 0) return `With the shares below and an exit fee of ${shown}, no group gains by leaving.`;
  if (fee === 0) return "With the shares below, no group gains by leaving, so no exit fee is needed.";
  return `With the shares below, every group loses at least ${shown.slice(1)} by leaving, so no exit fee is needed.`;
}

/** A table of decimals such as 0.1 + 0.2 = 0.3 leaves a fee in the last bit of its values, and so may any LP whose optimum is 0. */
function isRounding(fee: number, { game, lower, exact, allocation }: LeastCoreResult): boolean {
  if ((game !== "table" && (lower > fee / 2 || fee < 0)) || exact !== undefined || fee === 0) return false;
  return Math.abs(fee) <= 2 * Number.EPSILON * allocation.reduce((sum, share) => sum + Math.abs(share), 0);
}

function describeSample(
  { excess, violation, confidence }: NonNullable<LeastCoreResult["sampled"]>,
  unit?: string,
): string {
  const part = Math.ceil(1e4 * violation) / 100;
  return `With the shares below, at most ${part}% of all groups gain more than ${withUnit(formatNumber(excess), unit)} by leaving. That is an estimate from random groups, with a confidence of ${100 * confidence}%.`;
}

function feeSentences(result: LeastCoreResult, { unit, shown }: Phrasing): string[] {
  const { lower, upper, exact, status } = result;
  if (status === "optimal" && upper !== null && isRounding(upper, result))
    return ["The least core value is 0, up to rounding.", meaningOf(0, "0")];
  if (upper === null) {
    const unknown = result.sampled
      ? describeSample(result.sampled, unit)
      : "Nothing proves how much a group can gain under the shares below: that takes a declared shape, and time.";
    return [
      `The least core value, the smallest exit fee that keeps everyone in, is at least ${withUnit(shown(lower, -1), unit)}.`,
      unknown,
    ];
  }
  if (
    status === "optimal" &&
    (formatNumber(lower) === formatNumber(upper) || relativeGap(lower, upper) > OPTIMAL_GAP)
  ) {
    const fraction = exact?.includes("/") ? ` (exactly ${exact})` : "";
    const least = upper > 0 ? " No smaller fee does that, however the shares are set." : "";
    return [
      `The least core value is ${withUnit(shown(upper), unit)}${fraction}.`,
      meaningOf(upper, shown(upper, 1)) + least,
    ];
  }
  const [low, high] = formatBounds(lower, upper);
  const gap =
    status === "optimal"
      ? "which agree to nine digits"
      : `a gap of ${formatNumber(100 * relativeGap(lower, upper), 2)}%`;
  const least = lower > 0 ? ` No fee below ${low} does that, however the shares are set.` : "";
  return [
    `The least core value is between ${low} and ${withUnit(high, unit)}, ${gap}.`,
    meaningOf(upper, high) + least,
  ];
}

const ENDINGS = {
  optimal: "",
  "gap-reached": "The run ended at the gap that was asked for.",
  "method-limit": "This method proves no closer bounds.",
  "time-limit": "The time limit ended the run; more time may bring the bounds closer.",
  "budget-limit": "The budget ended the run; more values may bring the bounds closer.",
  aborted: "The run was stopped early.",
};

export function describeAssumption(assumption: Assumption): string {
  if (assumption.code === "solver-tolerance") return "This holds within the tolerances of the model's solver.";
  return assumption.code === "random"
    ? `The upper bound is wrong with a chance of at most ${assumption.failureProbability}.`
    : "The upper bound rests on the declared shape, which was only sampled.";
}

const ALL_RULES = [...RULES, ...FAMILIES.flatMap(({ rules = [] }) => rules)];

/** What a result means, in plain sentences. `unit` is the game's. */
export function explainResult(result: LeastCoreResult | PointResult | RuleResult, unit?: string): string[] {
  const { players, sense, total } = result;
  const opening = `${formatNumber(players.length)} players share a ${sense} of ${withUnit(formatNumber(total), unit)}.`;
  return sentencesOf(result, { unit, opening, shown: (value) => formatNumber(value) });
}

export function sentencesOf(result: LeastCoreResult | PointResult | RuleResult, phrasing: Phrasing): string[] {
  if (!("lower" in result)) {
    const meaning = ALL_RULES.find(({ name }) => name === result.concept)?.meaning;
    const estimate = `These shares are estimates, from ${result.input.options.samples} random ${result.concept === "shapley" && result.method !== "regression" ? "orders and their reverses" : "coalitions and their complements"}.`;
    return [
      phrasing.opening,
      ...(meaning ? [meaning] : []),
      ...(result.status === "estimate" ? [estimate] : []),
      ...(result.status === "time-limit" || result.status === "aborted" || result.status === "budget-limit"
        ? ["The run ended early, so these shares are only the best so far."]
        : []),
      ...(result.assumes ?? []).filter(({ code }) => code === "solver-tolerance").map(describeAssumption),
    ];
  }
  const caveats = [ENDINGS[result.status], ...result.assumes.map(describeAssumption)];
  const listed = result.input?.options?.listedOnly ? ["Only the listed groups can leave."] : [];
  return [
    phrasing.opening,
    ...listed,
    ...feeSentences(result, phrasing),
    ...caveats.filter((sentence) => sentence !== ""),
  ];
}
