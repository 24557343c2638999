// The working of a nucleolus: its rounds, and for a few players every group's gain.
import { exactFraction } from "@leastcore/polyhedra";
import { Run } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { RERUN_ERROR } from "../../model/accuracy.js";
import type { Game } from "../../model/game.js";
import { describeCoalition } from "../../model/players.js";
import type { Level, NucleolusResult, RuleResult } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { magnitudeOf } from "../../model/shares.js";
import { type ExactStep, NO_WORKING, stepOf, withWarnings } from "../common/by-hand.js";
import { ExactValues, totalOf, ZERO } from "../common/exact-values.js";
import type { Rule, ShareOptions } from "../common/rule.js";

/** Up to this many players, every group is written out. */
const ALL_GROUPS = 5;
export const NAMES_SHOWN = 8;

/** What a nucleolus divides a group's gain by. */
export interface Weighing {
  /** The quotient, in words. */
  readonly gain: string;
  sizeOf(members: Coalition, value: Fraction, apart: Fraction, game: Game): Fraction;
}

export const PLAIN_GAIN: Weighing = { gain: "gain", sizeOf: () => new Fraction(1) };
export const GAIN_PER_MEMBER: Weighing = { gain: "gain per member", sizeOf: ({ length }) => new Fraction(length) };
export const RELATIVE_GAIN: Weighing = {
  gain: "relative gain",
  sizeOf: (_, value, apart, { sense }) => (sense === "cost" ? apart.sub(value) : value),
};

/** Works out what a group has alone, what its members have under the shares, and what it gains by leaving. */
async function ledgerOf(values: ExactValues, { allocation, exactAllocation }: RuleResult, weighing: Weighing) {
  const { game, run } = values;
  const shares = exactAllocation?.map((share) => new Fraction(share)) ?? allocation.map(exactFraction);
  const alone = await values.alone();
  const rounding = exactAllocation ? ZERO : exactFraction(RERUN_ERROR * magnitudeOf(allocation));
  const entryOf = async (members: Coalition) => {
    const [value] = values.of(Float64Array.of(await game.value(members, run)));
    const paid = totalOf(members.map((i) => shares[i]));
    const found = paid.sub(value).mul(signOf(game));
    const excess = found.abs().lte(rounding) ? ZERO : found;
    const size = weighing.sizeOf(members, value, totalOf(members.map((i) => alone[i])), game);
    const name = describeCoalition(game.players, members, NAMES_SHOWN);
    return { name, value, paid, excess, size, gain: size.equals(0) ? ZERO : excess.div(size) };
  };
  return { entryOf, rounding };
}

/** One line of a round. `size` is what its `gain` was divided by. */
export interface RoundEntry {
  readonly name: string;
  readonly gain: Fraction;
  readonly size?: Fraction;
  readonly atLimit?: boolean;
}

/** The table of the rounds. Gains that differ by no more than `rounding` are one level. */
export function roundsStep(entries: readonly RoundEntry[], gain: string, rounding: Fraction, who = "group"): ExactStep {
  const rows = new Map<string, { round: number; gain: Fraction }>();
  let round = 0;
  let last: Fraction | undefined;
  for (const { name, gain, size = 1, atLimit } of entries) {
    // A solver may take several rounds at one level, which a teacher writes as one.
    if (!atLimit && (!last || last.sub(gain).mul(size).gt(rounding))) round++;
    if (!atLimit) last = gain;
    const shown = atLimit ? `${name}, which may not gain` : name;
    if (!rows.has(shown)) rows.set(shown, { round: Math.max(1, round), gain });
  }
  return {
    title: "The rounds",
    text: `Each round makes the largest ${gain} as small as it can, among the ${who}s that are still open. Its ${who}s cannot all be brought lower, so they are fixed from then on. The rounds end when that fixes every share.`,
    columns: [
      ["round", [...rows.values()].map(({ round }) => String(round))],
      [who, [...rows.keys()]],
      [gain, [...rows.values()].map(({ gain }) => gain)],
    ],
  };
}

async function stepsOf(
  values: ExactValues,
  result: RuleResult,
  levels: readonly Level[],
  weighing: Weighing,
): Promise<ExactStep[]> {
  const { entryOf, rounding } = await ledgerOf(values, result, weighing);
  const entries: RoundEntry[] = [];
  for (const { coalitions } of levels)
    for (const { members, atLimit } of coalitions.toSorted((a, b) => Number(a.atLimit ?? 0) - Number(b.atLimit ?? 0)))
      entries.push({ ...(await entryOf(members)), atLimit });
  const rounds = roundsStep(entries, weighing.gain, rounding);
  const listed = await values.listed(ALL_GROUPS);
  if (!listed) return [rounds];
  const groups = await Promise.all(listed.proper().map(({ members }) => entryOf(members)));
  groups.sort((a, b) => b.gain.compare(a.gain));
  const every: ExactStep = {
    title: "Every group under these shares",
    text: `A group's ${weighing.gain} is what it has from leaving. No other split that the rule allows makes the list smaller, read from the top.`,
    columns: [
      ["group", groups.map(({ name }) => name)],
      ["alone", groups.map(({ value }) => value)],
      ["shares", groups.map(({ paid }) => paid)],
      [weighing.gain, groups.map(({ gain }) => gain)],
    ],
  };
  return [rounds, every];
}

type Compute<Result> = (game: Game, options: ShareOptions) => Promise<Result>;

/** `compute` of a nucleolus, with its working if that is asked for. */
export function withRounds<Result extends RuleResult>(compute: Compute<Result>, weighing: Weighing): Compute<Result> {
  return async (game, options) => {
    if (!options.working) return compute(game, options);
    const run = new Run(options);
    const result = await compute(game, { ...options, witness: true });
    const { witness, ...rest } = result as Result & Pick<NucleolusResult, "witness">;
    if (!witness) return withWarnings(result, NO_WORKING);
    let steps: ExactStep[] | undefined;
    await run.attempt(async () => {
      steps = await stepsOf(new ExactValues(game, run), result, witness, weighing);
    });
    const working = steps?.map((step) => stepOf(step, result.exactAllocation !== undefined));
    const kept = options.witness ? result : (rest as Result);
    return working ? { ...kept, working } : withWarnings(kept, NO_WORKING);
  };
}

export const inRounds = (rule: Rule<RuleResult>, weighing: Weighing): Rule<RuleResult> => ({
  ...rule,
  takes: [...(rule.takes ?? []), "working"],
  compute: withRounds(rule.compute, weighing),
});
