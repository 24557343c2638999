// The two compromises in fractions, with their terms.
import type Fraction from "fraction.js";
import { signOf } from "../../model/sense.js";
import { type Hand, withTerms } from "../common/by-hand.js";
import { MOST_FOR_LAST, totalOf, ZERO } from "../common/exact-values.js";

/** Every coalition is added up in fractions. */
const MOST_FOR_TAU = 14;

const LAST = "adds to all the others";

/** The split on the line from one point to another, and how far apart they are for each player. */
function onLine(from: readonly Fraction[], to: readonly Fraction[], total: Fraction) {
  const ways = to.map((end, i) => end.sub(from[i]));
  const part = totalOf(ways).equals(0) ? ZERO : total.sub(totalOf(from)).div(totalOf(ways));
  const moves = ways.map((way) => way.mul(part));
  return { ways, moves, shares: from.map((start, i) => start.add(moves[i])) };
}

export const gatelyByHand: Hand = async (values) => {
  if (values.game.size > MOST_FOR_LAST) return undefined;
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
