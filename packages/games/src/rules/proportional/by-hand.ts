// The rules that split something in proportion, in fractions and with their terms.
import Fraction from "fraction.js";
import { decimalOf } from "../../levels/exact-point.js";
import { weightsOf } from "../../model/structure.js";
import { type Hand, withTerms } from "../common/by-hand.js";
import { MOST_FOR_LAST, totalOf } from "../common/exact-values.js";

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

export const nashByHand: Hand = async (values, structure) => {
  const alone = await values.alone();
  const weights = structure.weights
    ? Array.from(weightsOf(values.game, structure.weights).weights, decimalOf)
    : alone.map(() => new Fraction(1));
  const perWeight = (await values.total()).sub(totalOf(alone)).div(totalOf(weights));
  const parts = weights.map((weight) => weight.mul(perWeight));
  const shares = alone.map((own, i) => own.add(parts[i]));
  const text =
    "The rest is the total less the values alone. Each player has its value alone, and a part of the rest by its weight.";
  return withTerms(values, shares, text, { alone, weight: weights, "of the rest": parts });
};

export const leaveOneOutByHand: Hand = async (values) => {
  if (values.game.size > MOST_FOR_LAST) return undefined;
  const added = await values.lastMarginals();
  const total = await values.total();
  const all = totalOf(added);
  const shares = all.equals(0) ? added : added.map((amount) => amount.mul(total).div(all));
  const text = "A player adds the total, less what the others have without it. Those amounts are scaled to the total.";
  return withTerms(values, shares, text, {
    "the others alone": added.map((amount) => total.sub(amount)),
    adds: added,
  });
};
