import { type Assumption, InputError, Run, sum } from "@leastcore/runtime";
import { subsetSums } from "@leastcore/runtime/internal";
import { type Coalition, everyone, membersOfFlags } from "@leastcore/set-functions";
import { SUM_ERROR } from "../model/accuracy.js";
import { headOf, tailOf, wayOf } from "../model/build-result.js";
import { cannotForm } from "../model/excess.js";
import type { Game } from "../model/game.js";
import { checkedSamples, type EstimateOptions, type PointOptions, unusedSamples } from "../model/options.js";
import type { BaseResult } from "../model/result.js";
import { baseOf, withShift } from "../model/shift.js";
import { prepared } from "../oracles/centre.js";
import { listedFor } from "../oracles/exact-oracle.js";
import { wayFor } from "../oracles/planner.js";
import { spreadOf } from "../oracles/spread.js";
import { DrawWatch } from "../rules/common/error-floor.js";
import { type Estimator, estimated, exactInTime } from "../rules/common/estimate.js";
import { shapleyDivisors } from "../rules/shapley/from-table.js";

/** The options of {@link interactions}. A draw takes about n² values. */
export interface InteractionOptions extends PointOptions, EstimateOptions {}

/** How much more each two players add together than apart, on average. */
export interface Interactions extends Omit<BaseResult, "allocation"> {
  readonly concept: "interactions";
  readonly status: "optimal" | "estimate";
  /** Every pair, by indices into `players`: (0, 1), (0, 2), and so on. An estimate has a `standardError`. */
  readonly pairs: { readonly members: [number, number]; readonly value: number; readonly standardError?: number }[];
  /** What the answer rests on unproved, if anything. */
  readonly assumes?: readonly Assumption[];
}

/** The most players, whose pairs number half a million. */
const MOST_PLAYERS = 1000;

const pairCount = (size: number) => (size * (size - 1)) / 2;
/** The place of the pair i < j. */
const placeOf = (size: number, i: number, j: number) => pairCount(size) - pairCount(size - i) + j - i - 1;

/** Each dividend adds to each pair within it, the less the more members it has. */
function fromDividends(size: number, terms: readonly { members: Coalition; value: number }[]): Float64Array {
  const values = new Float64Array(pairCount(size));
  for (const { members, value } of terms)
    for (const [k, i] of members.entries())
      for (const j of members.slice(k + 1)) values[placeOf(size, i, j)] += value / (members.length - 1);
  return values;
}

/** Adds the upper half of a list to its lower half, and returns that. */
function folded(list: Float64Array): Float64Array {
  const half = list.length / 2;
  for (let mask = 0; mask < half; mask++) list[mask] += list[half + mask];
  return list.subarray(0, half);
}

/** For each player, the sum over the masks that hold it; and last, over all. The list is used up. */
function sumsByPlayer(list: Float64Array): Float64Array {
  const size = Math.log2(list.length);
  const sums = new Float64Array(size + 1);
  let rest = list;
  for (let i = size - 1; i >= 0; i--) {
    sums[i] = sum(rest.subarray(rest.length / 2));
    rest = folded(rest);
  }
  return sums.fill(rest[0], size);
}

/**
 * A coalition's value counts by its size, and by how many of the pair it holds. That is a constant, a term for each of
 * the two, and one for both, so a few passes serve all pairs.
 */
function fromTable(table: Float64Array, size: number): Float64Array {
  const divisors = shapleyDivisors(size - 1);
  const chance = (others: number) => 1 / divisors[others] || 0;
  const sizes = subsetSums(new Float64Array(size).fill(1));
  const weighed = (weightOf: (count: number) => number) => {
    const weights = Float64Array.from(everyone(size + 1), weightOf);
    const list = new Float64Array(table.length);
    for (let mask = 0; mask < list.length; mask++) list[mask] = table[mask] * weights[sizes[mask] | 0];
    return list;
  };
  const none = sum(weighed(chance));
  const one = sumsByPlayer(weighed((count) => -chance(count - 1) - chance(count)));
  let both: Float64Array = weighed((count) => chance(count - 2) + 2 * chance(count - 1) + chance(count));
  const values = new Float64Array(pairCount(size));
  for (let j = size - 1; j > 0; j--) {
    const holding = sumsByPlayer(both.slice(both.length / 2));
    for (let i = 0; i < j; i++) values[placeOf(size, i, j)] = none + one[i] + one[j] + holding[i];
    both = folded(both);
  }
  // Players who do not interact get 0, and not what the passes leave of their rounding.
  const rounding = SUM_ERROR * spreadOf(table).largest;
  return values.map((value) => (Math.abs(value) > rounding ? value : 0));
}

/** What each pair adds beyond its members, to those of a coalition who are neither. */
async function differencesAt(game: Game, inside: Uint8Array, pairs: readonly [number, number][], run: Run) {
  const { size } = game;
  const setAt = (k: number) => {
    const flags = inside.slice();
    for (const i of pairs[k] ?? (k < pairs.length + size ? [k - pairs.length] : [])) flags[i] ^= 1;
    return membersOfFlags(flags);
  };
  const values = await run.gather(pairs.length + size + 1, (k) => game.value(setAt(k), run));
  const barred = values.findIndex((value) => !Number.isFinite(value));
  if (barred >= 0) throw cannotForm(game, setAt(barred));
  const singles = values.subarray(pairs.length);
  return Float64Array.from(
    pairs,
    ([i, j], k) => (inside[i] === inside[j] ? 1 : -1) * (values[k] - singles[i] - singles[j] + singles[size]),
  );
}

/** Each player joins with one chance, itself drawn evenly: then every size of the others is as likely. */
function bySampling(game: Game, pairs: readonly [number, number][], samples: number, run: Run): Estimator {
  const mean = new Float64Array(pairs.length);
  const squares = new Float64Array(pairs.length);
  const watch = new DrawWatch(pairs.length);
  let drawn = 0;
  return {
    method: "sampling",
    needs: `${4 * (pairs.length + game.size + 1)} values`,
    async sample(before) {
      while (drawn < samples) {
        before(drawn);
        const chance = run.random.next();
        const inside = new Uint8Array(game.size).map(() => Number(run.random.next() < chance));
        const forth = await differencesAt(game, inside, pairs, run);
        const back = await differencesAt(
          game,
          inside.map((flag) => 1 - flag),
          pairs,
          run,
        );
        drawn++;
        watch.add(forth, back);
        for (let k = 0; k < mean.length; k++) {
          const surprise = (forth[k] + back[k]) / 2 - mean[k];
          mean[k] += surprise / drawn;
          squares[k] += (surprise * surprise * (drawn - 1)) / drawn;
        }
        await run.checkpoint();
      }
    },
    estimate() {
      const errors = squares.map((square) => Math.sqrt(square / (drawn - 1) / drawn));
      return drawn < 2 ? undefined : { mean, drawn, ...watch.widened(mean, errors, drawn) };
    },
  };
}

/**
 * The Shapley interaction index of each two players. It is exact from dividends or a table, and else an estimate.
 *
 * @see Grabisch and Roubens (1999), "An axiomatic approach to the concept of interaction among players in cooperative games"
 */
export async function interactions(given: Game, options: InteractionOptions = {}): Promise<Interactions> {
  const run = new Run(options);
  const { size } = given;
  if (size > MOST_PLAYERS) {
    const problem = `interactions are listed for at most ${MOST_PLAYERS} players, and this game has ${size}`;
    throw new InputError("limit-exceeded", problem, {
      option: "groups",
      remedy: "pool players with --groups or --top",
    });
  }
  const samples = checkedSamples({ size: pairCount(size) }, options);
  const pairs = everyone(size).flatMap((i) =>
    everyone(size)
      .slice(i + 1)
      .map((j): [number, number] => [i, j]),
  );
  const terms = baseOf(given).dividends?.();
  const { game, base, total } = await run.complete(() => prepared(given, run));
  const resultOf = (
    values: Float64Array,
    method: string,
    used: Record<string, unknown>,
    warnings: (string | undefined)[],
    errors?: number[],
  ): Interactions => ({
    ...headOf(game, "interactions"),
    total: withShift(game, total, new Float64Array(0)).total,
    pairs: pairs.map((members, k) => ({ members, value: values[k] + 0, ...(errors && { standardError: errors[k] }) })),
    status: errors ? "estimate" : "optimal",
    method,
    ...wayOf(run),
    ...tailOf(game, run, used, ...warnings),
  });
  if (terms) return resultOf(fromDividends(size, terms), "closed-form", {}, [unusedSamples(options)]);
  const listed = await exactInTime(run, async (part) =>
    (await wayFor("all-values", base, part)) === "table" ? listedFor("interactions", base, part) : undefined,
  );
  if (listed) return resultOf(fromTable(listed.table, size), "table", {}, [unusedSamples(options)]);
  return estimated(bySampling(base, pairs, samples, run), options, run, ({ mean, drawn, standardError }, warnings) =>
    resultOf(mean, "sampling", { seed: run.seed, samples: drawn }, warnings, standardError),
  );
}
