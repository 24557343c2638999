// Why one exchange is enough. An excess f is M♮-concave if, for any S and T and any i in S but not in T, there is a j
// that is nobody, or in T but not in S, with f(S) + f(T) ≤ f(S - i + j) + f(T + i - j). A matroid's weighted rank is, and
// so is the negated cost of assigning jobs to slots; adding the shares keeps it.
//
// Let S be a best coalition, ∅ and N included, and r a vector with r(S) = 0. Take a best T with r(T) ≠ 0 that is as near
// to S as any. The property gives a neighbour S′ of S and a nearer T′, with f(S) + f(T) ≤ f(S′) + f(T′) and
// r(S′) + r(T′) = r(T). As f(S′) ≤ f(S), f(T′) ≥ f(T), so r(T′) = 0 by the choice of T, and r(S′) ≠ 0. And as
// f(T′) ≤ f(S), f(S′) ≥ f(T).
import type { Awaitable, Run } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { complement, everyone, keyOf, sumOver } from "@leastcore/set-functions";
import { SUM_ERROR } from "../model/accuracy.js";
import type { Game } from "../model/game.js";
import type { ExcessOracle, ExcessQuestion, Neighbourhood } from "../model/oracle.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { isAskedAbout, sumAlong } from "./ask.js";

export function neighbour(
  { inside, outside }: Pick<Neighbourhood, "inside" | "outside">,
  a: number,
  b: number,
): number[] {
  const members = inside.filter((_, k) => k !== a);
  if (b === outside.length) return members;
  const after = members.findIndex((i) => i > outside[b]);
  members.splice(after < 0 ? members.length : after, 0, outside[b]);
  return members;
}

/** What the oracle needs of a game. */
export interface Exchangeable extends Pick<Game, "size" | "sense"> {
  value(members: Coalition): number;
  /** Finds a coalition of largest excess under any shares. It may be ∅ or N. */
  best(shares: Float64Array, run: Run): Awaitable<Coalition>;
  /** The values of `members` with each of the `others` added, if that is quicker than one at a time. */
  extended?(members: Coalition, others: Coalition): ArrayLike<number>;
}

async function neighbourhoodOf(game: Exchangeable, inside: Coalition, run: Run): Promise<Neighbourhood> {
  const outside = complement(inside, game.size);
  const width = outside.length + 1;
  const values = new Float64Array((inside.length + 1) * width);
  for (let a = 0; a <= inside.length; a++) {
    const rest = neighbour({ inside, outside }, a, outside.length);
    values.set(
      game.extended?.(rest, outside) ?? outside.map((_, b) => game.value(neighbour({ inside, outside }, a, b))),
      a * width,
    );
    values[a * width + outside.length] = game.value(rest);
    if (run.due) await run.checkpoint();
  }
  return { key: keyOf(inside), inside, outside, values };
}

/** The best neighbours that the question asks about, and the most that any neighbour gains over the centre. */
function scan(
  around: Neighbourhood,
  sign: number,
  { shares, count, floor: least, outside: direction }: ExcessQuestion,
) {
  const { inside, outside, values } = around;
  const width = outside.length + 1;
  const paid = sumOver(shares, inside);
  const own = sign * (paid - values[values.length - 1]);
  const added = Float64Array.from([...outside.map((j) => shares[j]), 0]);
  const residue = (amount: number) =>
    direction && direction.modulus < Infinity
      ? ((amount % direction.modulus) + direction.modulus) % direction.modulus
      : amount;
  // Without a direction, the marks count members: a neighbour is asked about unless it has none or all.
  const weightOf = (i: number | undefined) => (i === undefined ? 0 : direction ? direction.weights[i] : 1);
  const start = direction ? sumAlong(direction, inside) : inside.length;
  const marks = Float64Array.from([...outside, undefined], (j) => residue(-weightOf(j)));
  let kept: { a: number; b: number; excess: number }[] = [];
  let floor = least;
  let most = own;
  const trim = () => kept.sort((x, y) => y.excess - x.excess).slice(0, count);
  const offer = (a: number, b: number, excess: number) => {
    if (kept.push({ a, b, excess }) < 2 * count) return;
    kept = trim();
    floor = kept[count - 1].excess;
  };
  const bestOfColumn = new Float64Array(width).fill(least);
  const rowOfBest = new Int32Array(width).fill(-1);
  const columnOfBest: number[] = [];
  for (let a = 0; a <= inside.length; a++) {
    const left = paid - (a < inside.length ? shares[inside[a]] : 0);
    const mark = residue(start - weightOf(inside[a]));
    let bestOfRow = least;
    for (let b = 0; b < width; b++) {
      const excess = sign * (left + added[b] - values[a * width + b]);
      if (excess > most) most = excess;
      if (!(excess > bestOfRow || excess > bestOfColumn[b]) || mark === marks[b]) continue;
      if (!direction && mark - marks[b] === shares.length) continue;
      if (excess > bestOfRow) {
        bestOfRow = excess;
        columnOfBest[a] = b;
      }
      if (excess > bestOfColumn[b]) {
        bestOfColumn[b] = excess;
        rowOfBest[b] = a;
      }
    }
    if (bestOfRow > floor) offer(a, columnOfBest[a], bestOfRow);
  }
  // One for each player that is dropped or added tells an LP more than the very best, which all share a player.
  for (const [b, a] of rowOfBest.entries())
    if (a >= 0 && columnOfBest[a] !== b && bestOfColumn[b] > floor) offer(a, b, bestOfColumn[b]);
  return { coalitions: trim().map(({ a, b }) => neighbour(around, a, b)), own, gain: most - own };
}

/**
 * The oracle of a game whose excess is M♮-concave. The best coalition outside a span is then the best of all, or one add,
 * drop or swap away from it; the proof is at the top of this file.
 *
 * @see Murota (2003), "Discrete Convex Analysis", Chapter 6
 */
export function exchangeOracle(game: Exchangeable): ExcessOracle {
  const sign = signOf(game);
  const { size } = game;
  let around: Neighbourhood | undefined;
  const centreOn = async (members: Coalition, run: Run) => {
    if (around?.key !== keyOf(members)) around = await neighbourhoodOf(game, members, run);
    return around;
  };
  const forced = (shares: Float64Array, [inside, without]: readonly [number, number]) => {
    const push =
      sign *
      (2 *
        (magnitudeOf(shares) +
          Math.abs(game.value(everyone(size))) +
          Math.abs(game.value([inside])) +
          Math.abs(game.value([without]))) || 1);
    return shares.map((share, i) => (i === inside ? push : i === without ? -push : share));
  };
  return {
    restsOnShape: true,
    neighboursOf: centreOn,
    async largest(question, run) {
      const { shares, pair, anchor, floor } = question;
      if (pair) return { coalitions: [await game.best(forced(shares, pair), run)] };
      if (anchor) {
        const { coalitions, own, gain } = scan(await centreOn(anchor, run), sign, question);
        if (gain <= SUM_ERROR * magnitudeOf(shares)) return { coalitions };
        // No coalition gains more than n best steps would.
        if (coalitions.length > 0 && floor > -Infinity) return { coalitions, bound: own + size * gain };
      }
      const best = await game.best(shares, run);
      if (isAskedAbout(question, best)) return { coalitions: [best] };
      return { coalitions: scan(await centreOn(best, run), sign, question).coalitions };
    },
  };
}
