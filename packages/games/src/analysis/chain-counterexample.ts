import type { Awaitable } from "@leastcore/runtime";
import { type Counterexample, everyone, type Shape, sumOver } from "@leastcore/set-functions";
import { RERUN_ERROR, SUM_ERROR } from "../model/accuracy.js";
import type { Game } from "../model/game.js";

/** An early k below `end` at which `f` rises, given that it is higher at `end` than at 0. `f` also gives its size. */
async function firstRise(end: number, f: (k: number) => Awaitable<[value: number, size: number]>): Promise<number> {
  let [from, to] = [0, end];
  let [start] = await f(0);
  while (to - from > 1) {
    const middle = (from + to) >> 1;
    const [value, size] = await f(middle);
    if (value - start > RERUN_ERROR * size) to = middle;
    else [from, start] = [middle, value];
  }
  return from;
}

/** The four values of a counterexample's sets. */
export async function withValues(
  game: Game,
  { base, first, second }: Omit<Counterexample, "values">,
): Promise<Counterexample> {
  const of = (...added: number[]) => game.value([...base, ...added].sort((i, j) => i - j));
  return { base, first, second, values: [await of(), await of(first), await of(second), await of(first, second)] };
}

/**
 * A counterexample to the shape that v(N) - Σ v({i}) rules out, in O(log n) values: some player adds more (or less) to
 * those before it than it is worth alone, and one of those must make the difference.
 */
export async function chainCounterexample(
  game: Game,
  alone: Float64Array,
  ruledOut: Shape,
): Promise<Counterexample | undefined> {
  const sign = ruledOut === "submodular" ? 1 : -1;
  const between = (more: number, less: number): [number, number] => [
    sign * (more - less),
    Math.abs(more) + Math.abs(less),
  ];
  const first = await firstRise(game.size, async (k) =>
    between(await game.value(everyone(k)), sumOver(alone, everyone(k))),
  );
  if (first === 0) return undefined;
  const second = await firstRise(first, async (k) =>
    between(await game.value([...everyone(k), first]), await game.value(everyone(k))),
  );
  const found = await withValues(game, { base: everyone(second), first, second });
  const [none, one, other, both] = found.values;
  const [excess, size] = between(both - other, one - none);
  return excess > SUM_ERROR * (size + Math.abs(both)) ? found : undefined;
}
