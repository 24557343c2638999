// The Shapley and Banzhaf values, from what each player adds.
import { everyone } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import type { Game } from "../../model/game.js";
import { type ExactStep, type Hand, withTerms } from "../common/by-hand.js";
import { type ExactValues, type Listed, totalOf, ZERO } from "../common/exact-values.js";

/** Up to this many players, every order of arrival is written out. */
const BY_ORDER = 4;

/** For each player and each size, the sum of what it adds to the groups of that many others. */
async function addedBySize({ game: { size }, run }: ExactValues, { table, whole }: Listed): Promise<Fraction[][]> {
  const all = new Array<bigint>(size + 1).fill(0n);
  const holding = everyone(size).map(() => all.slice());
  const sizes = new Uint8Array(table.length);
  for (let mask = 1; mask < table.length; mask++) {
    const count = sizes[mask >> 1] + (mask & 1);
    const value = whole.of(table[mask]);
    sizes[mask] = count;
    all[count] += value;
    for (let left = mask; left !== 0; left &= left - 1) holding[31 - Math.clz32(left & -left)][count] += value;
    if (mask % 4096 === 0 && run.due) await run.checkpoint();
  }
  return holding.map((own) => everyone(size).map((k) => new Fraction(own[k + 1] - (all[k] - own[k]), whole.unit)));
}

const ordersOf = (players: readonly number[]): number[][] =>
  players.length === 0
    ? [[]]
    : players.flatMap((i, k) => ordersOf(players.toSpliced(k, 1)).map((rest) => [i, ...rest]));

function byOrder({ players, size }: Game, { at }: Listed, shares: readonly Fraction[]): ExactStep {
  const orders = ordersOf(everyone(size));
  const addedBy = (i: number) =>
    orders.map((order) => {
      const before = order.slice(0, order.indexOf(i)).reduce((mask, j) => mask | (1 << j), 0);
      return at(before | (1 << i)).sub(at(before));
    });
  return {
    title: "What each player adds, by the order of arrival",
    text: `Each player adds something to those who came before it. Its Shapley value is the mean over all ${orders.length} orders.`,
    columns: [
      ["order", [...orders.map((order) => order.map((i) => players[i]).join(", ")), "(sum)", "(mean)"]],
      ...players.map((name, i) => [name, [...addedBy(i), totalOf(addedBy(i)), shares[i]]] as const),
    ],
  };
}

function bySize({ players, size }: Game, means: readonly Fraction[][], shares: readonly Fraction[]): ExactStep {
  return {
    title: "What each player adds, by the size of the group that it joins",
    text: "Each row is a mean over the groups of so many others. A player is as likely to find one size as another, so its Shapley value is the mean of the rows.",
    columns: [
      ["others", [...everyone(size).map(String), "(mean)"]],
      ...players.map((name, i) => [name, [...means[i], shares[i]]] as const),
    ],
  };
}

/** For a game that lists its dividends: each player's part of them, where each member of k gets `partOf(k)`. */
function fromDividends(values: ExactValues, partOf: (members: number) => Fraction): Fraction[] | undefined {
  const terms = values.game.dividends?.();
  if (!terms) return undefined;
  const shares = values.game.players.map(() => ZERO);
  for (const [k, value] of values.of(Float64Array.from(terms, (term) => term.value)).entries())
    for (const i of terms[k].members) shares[i] = shares[i].add(value.mul(partOf(terms[k].members.length)));
  return shares;
}

export const shapleyByHand: Hand = async (values) => {
  const { game } = values;
  const listed = await values.listed();
  if (!listed) {
    const shares = fromDividends(values, (members) => new Fraction(1, members));
    return shares && { shares };
  }
  const groups = [1];
  for (let k = 1; k < game.size; k++) groups.push((groups[k - 1] * (game.size - k)) / k);
  const means = (await addedBySize(values, listed)).map((sums) => sums.map((sum, k) => sum.div(groups[k])));
  const shares = means.map((own) => totalOf(own).div(game.size));
  return { shares, steps: () => [game.size <= BY_ORDER ? byOrder(game, listed, shares) : bySize(game, means, shares)] };
};

export const banzhafByHand: Hand = async (values) => {
  const listed = await values.listed();
  const halved = (times: number) => new Fraction(1n, 1n << BigInt(times));
  const sums = listed && (await addedBySize(values, listed)).map(totalOf);
  const raw =
    sums?.map((sum) => sum.mul(halved(sums.length - 1))) ?? fromDividends(values, (members) => halved(members - 1));
  if (!raw) return undefined;
  const all = totalOf(raw);
  const total = await values.total();
  const shares = all.equals(0) ? raw : raw.map((mean) => mean.mul(total).div(all));
  const text =
    "A player adds something to each group of the others. The shares are the means of that, scaled to the total.";
  return withTerms(values, shares, text, { ...(sums && { "adds in all": sums }), "adds on average": raw });
};
