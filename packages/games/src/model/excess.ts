import { InputError, Run, Sum } from "@leastcore/runtime";
import {
  type Coalition,
  complement,
  everyone,
  type SetFunction,
  sumOver,
  type WorkOptions,
} from "@leastcore/set-functions";
import { LAST_DIGITS, valueSlackOf } from "./accuracy.js";
import type { Game } from "./game.js";
import { describeCoalition } from "./players.js";
import { signOf } from "./sense.js";
import { magnitudeOf, summable } from "./shares.js";

/** A coalition, what it is worth alone, and how much better off it would be alone than under an allocation. */
export interface CoalitionExcess {
  readonly members: Coalition;
  readonly value: number;
  readonly excess: number;
}

export function excessOf(game: Game, allocation: ArrayLike<number>, members: Coalition, value: number): number {
  return signOf(game) * (sumOver(allocation, members) - value) + 0;
}

/** The excesses of these coalitions, largest first. Their values are asked for together. */
export async function rankByExcess(
  game: Game,
  allocation: ArrayLike<number>,
  coalitions: readonly Coalition[],
  run: Run,
): Promise<CoalitionExcess[]> {
  const values = await run.gather(coalitions.length, (k) => game.value(coalitions[k], run));
  return coalitions
    .map((members, k) => ({ members, value: values[k], excess: excessOf(game, allocation, members, values[k]) }))
    .sort((a, b) => b.excess - a.excess);
}

/** The excess as a set function. It is submodular where sharing hurts, and 0 on ∅ and N. */
export function excessFunction(game: Game, allocation: Float64Array): SetFunction {
  const sign = signOf(game);
  const value = (members: Coalition) => {
    const worth = game.value(members);
    if (typeof worth === "number") return excessOf(game, allocation, members, worth);
    return worth.then((known) => excessOf(game, allocation, members, known));
  };
  const makeCursor = game.cursor?.bind(game);
  if (!makeCursor) return { size: game.size, value };
  const cursor = () => {
    const inner = makeCursor();
    const inside = new Uint8Array(game.size);
    return {
      gain: (i: number) => sign * ((inside[i] ? -allocation[i] : allocation[i]) - inner.gain(i)),
      flip(i: number) {
        inside[i] ^= 1;
        inner.flip(i);
      },
    };
  };
  return { size: game.size, value, cursor };
}

/** What each player would pay or earn alone. */
export async function standaloneValues(game: Game, { run = Run.unlimited() }: WorkOptions = {}): Promise<Float64Array> {
  return summable(game.standalone?.() ?? (await run.gather(game.size, (i) => game.value([i], run))));
}

/** v(N), after checking that v(∅) = 0. */
export async function totalOf(game: Game, run: Run): Promise<number> {
  const [empty, total] = await run.gather(2, (k) => game.value(k === 0 ? [] : everyone(game.size), run));
  if (empty !== 0) {
    const remedy = `: subtract ${empty} from every value, as --baseline does, or return 0 for it if that is a fixed cost of each coalition`;
    const problem = `the empty coalition is worth ${empty}, but must be worth 0`;
    throw new InputError("bad-value", problem, { option: "baseline", remedy });
  }
  if (!Number.isFinite(total))
    throw new InputError("limit-exceeded", "the value of all players together is too large to compute");
  return total;
}

/** How much worse off the players are together than alone, in all; 0 if that is only rounding. */
export function surplusOf(game: Game, alone: Float64Array, total: number): number {
  const missing = new Sum();
  missing.add(total);
  for (const own of alone) missing.add(-own);
  const surplus = signOf(game) * missing.value;
  const isWhole = game.whole ?? (Number.isSafeInteger(total) && alone.every(Number.isSafeInteger));
  const rounding = isWhole ? 0 : LAST_DIGITS * Math.sqrt(game.size) * (Math.abs(total) + magnitudeOf(alone));
  return Math.abs(surplus) > rounding + (game.decimals === undefined ? valueSlackOf(game) : 0) ? surplus : 0;
}

/** For a rule that needs the value of a coalition that has none. Such a value is an infinite cost, or loss. */
export function cannotForm({ players }: Game, members: Coalition): InputError {
  return new InputError(
    "unfit-method",
    `the coalition ${describeCoalition(players, members)} cannot form, and this rule needs its value`,
  );
}

/** What each player adds to all the others: v(N) - v(N∖i). */
export async function lastMarginals(game: Game, total: number, run: Run): Promise<Float64Array> {
  const cursor = game.cursor?.();
  if (cursor) for (let i = 0; i < game.size; i++) cursor.flip(i);
  const marginalOf = (i: number) => {
    const rest = game.value(complement([i], game.size));
    return typeof rest === "number" ? total - rest : rest.then((known) => total - known);
  };
  const marginals = await run.gather(game.size, cursor ? (i) => -cursor.gain(i) : marginalOf);
  const barred = marginals.findIndex((marginal) => !Number.isFinite(marginal));
  if (barred >= 0) throw cannotForm(game, complement([barred], game.size));
  return marginals;
}
