// The rules that are one formula, with its terms.
import type Fraction from "fraction.js";
import { signOf } from "../../model/sense.js";
import type { ExactStep, Hand, Worked } from "./by-hand.js";
import { type ExactValues, totalOf, ZERO } from "./exact-values.js";

/** Each value of all players but one goes through all of them. */
const MOST_PLAYERS = 2000;
/** Every coalition is added up in fractions. */
const MOST_FOR_TAU = 14;

const LAST = "adds to all the others";

/** Shares whose one step is a table of their terms, with a row for each player and one for the sums. */
export function withTerms(
  { game }: ExactValues,
  shares: readonly Fraction[],
  text: string,
  terms: Record<string, readonly Fraction[]>,
): Worked {
  const columns: ExactStep["columns"] = [
    ["player", [...game.players, "(sum)"]],
    ...Object.entries({ ...terms, share: shares }).map(
      ([title, cells]) => [title, [...cells, totalOf(cells)]] as const,
    ),
  ];
  return { shares, steps: () => [{ title: "The terms", text, columns }] };
}

/** The split on the line from one point to another, and how far apart they are for each player. */
function onLine(from: readonly Fraction[], to: readonly Fraction[], total: Fraction) {
  const ways = to.map((end, i) => end.sub(from[i]));
  const part = totalOf(ways).equals(0) ? ZERO : total.sub(totalOf(from)).div(totalOf(ways));
  const moves = ways.map((way) => way.mul(part));
  return { ways, moves, shares: from.map((start, i) => start.add(moves[i])) };
}

export const proportionalByHand: Hand = async (values) => {
  const alone = await values.alone();
  const total = await values.total();
  const apart = totalOf(alone);
  const parts = alone.map((own) => own.div(apart));
  const text = "A player's part is its value alone, over the sum of those. It has that part of the total.";
  return withTerms(
    values,
    parts.map((part) => part.mul(total)),
    text,
    { alone, part: parts },
  );
};

export const equalSurplusByHand: Hand = async (values) => {
  const alone = await values.alone();
  const each = (await values.total()).sub(totalOf(alone)).div(alone.length);
  const text =
    "The rest is the total less the values alone. Each player has its value alone, and an equal part of the rest.";
  return withTerms(
    values,
    alone.map((own) => own.add(each)),
    text,
    { alone, "of the rest": alone.map(() => each) },
  );
};

export const gatelyByHand: Hand = async (values) => {
  if (values.game.size > MOST_PLAYERS) return undefined;
  const last = await values.lastMarginals();
  const alone = await values.alone();
  const { ways, moves, shares } = onLine(last, alone, await values.total());
  const text = `Each player starts from what it ${LAST}. What is then left of the total is split in proportion to the differences between the values alone and those starts.`;
  return withTerms(values, shares, text, { [LAST]: last, alone, difference: ways, "of what is left": moves });
};

export const tauByHand: Hand = async (values) => {
  const listed = await values.listed(MOST_FOR_TAU);
  if (!listed) return undefined;
  const sign = signOf(values.game);
  const utopia = await values.lastMarginals();
  const total = await values.total();
  const rights = utopia.map((most) => total.sub(totalOf(utopia)).add(most));
  for (const { members, value } of listed.proper()) {
    const left = value.sub(totalOf(members.map((i) => utopia[i])));
    for (const i of members) if (utopia[i].add(left).compare(rights[i]) * sign < 0) rights[i] = utopia[i].add(left);
  }
  const { ways, moves, shares } = onLine(utopia, rights, total);
  const text = `A player's utopia is what it ${LAST}. Its minimal right is the best that is left for it in any group whose other members have their utopias. What the utopias leave of the total is split in proportion to the differences.`;
  return withTerms(values, shares, text, {
    utopia,
    "minimal right": rights,
    difference: ways,
    "of what is left": moves,
  });
};
