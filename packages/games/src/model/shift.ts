import { Sum, sum } from "@leastcore/runtime";
import { type Coalition, sumOver } from "@leastcore/set-functions";
import { derive } from "./derive.js";
import type { Game } from "./game.js";

/** The game that solvers work on: without its additive part, if it states one. */
export const baseOf = (game: Game): Game => game.shifted?.base ?? game;

/** What a game's shift adds to its base's v(N). */
export const totalShiftOf = ({ shifted }: Game) => (shifted ? sum(shifted.shift) : 0);

function sumWith(first: number, rest: Float64Array): number {
  const total = new Sum();
  total.add(first);
  for (const term of rest) total.add(term);
  return total.value;
}

/** v(N) and the allocation of a game, from those of its unshifted base. */
export function withShift(game: Game, total: number, shares: Float64Array): { total: number; allocation: number[] } {
  const shift = game.shifted?.shift;
  // Room for fractions from the start, or the first of them would copy the list.
  const allocation = [0.5];
  allocation.length = shares.length;
  for (let i = 0; i < shares.length; i++) allocation[i] = shares[i] + (shift ? shift[i] : 0);
  return { total: game.shifted?.total ?? (shift ? sumWith(total, shift) : total), allocation };
}

/** The base's shares, from an allocation of the game. */
export function withoutShift({ shifted }: Game, allocation: ArrayLike<number>): Float64Array {
  const shares = new Float64Array(allocation);
  return shifted ? shares.map((share, i) => share - (shifted.shift[i] ?? 0)) : shares;
}

/** The game whose value is that of `base`, and its members' `shift`. */
export function shiftedBy(base: Game, shift: Float64Array): Game {
  const { standalone } = base;
  const value = (members: Coalition) => {
    const rest = base.value(members);
    const fixed = sumOver(shift, members);
    return typeof rest === "number" ? rest + fixed : rest.then((known) => known + fixed);
  };
  const whole = base.whole && shift.every(Number.isInteger) && sum(shift.map(Math.abs)) < 2 ** 52;
  return derive(base, "shift", {
    value,
    whole,
    shifted: { base, shift },
    standalone: standalone && (() => standalone.call(base).map((alone, i) => alone + shift[i])),
  });
}
