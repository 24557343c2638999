import { type Coalition, membersOfMask } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { describeCoalition } from "../../model/players.js";
import type { ExactStep, Worked } from "../common/by-hand.js";
import { type ExactValues, totalOf, ZERO } from "../common/exact-values.js";

/** The most numbers in the table of the working. */
const MOST_CELLS = 20_000;

/** The dividends that are not 0. */
async function exactDividends(values: ExactValues): Promise<{ members: Coalition; value: Fraction }[] | undefined> {
  const terms = values.game.dividends?.();
  if (terms)
    return values
      .of(Float64Array.from(terms, ({ value }) => value))
      .map((value, k) => ({ members: terms[k].members, value }));
  const listed = await values.listed();
  if (!listed) return undefined;
  const amounts = Array.from(listed.table, listed.whole.of);
  for (let bit = 1; bit < amounts.length; bit *= 2) {
    for (let mask = bit; mask < amounts.length; mask = (mask + 1) | bit) amounts[mask] -= amounts[mask ^ bit];
    await values.run.checkpoint();
  }
  return amounts.flatMap((amount, mask) =>
    amount === 0n ? [] : [{ members: membersOfMask(mask), value: new Fraction(amount, listed.whole.unit) }],
  );
}

/** Splits each dividend among its members, by their chances to be the last. */
export async function byDividends(
  values: ExactValues,
  lastOf: (members: Coalition) => Fraction[],
  text: string,
): Promise<Worked | undefined> {
  const { game, run } = values;
  const dividends = await exactDividends(values);
  if (!dividends) return undefined;
  const partsOf = ({ members, value }: (typeof dividends)[number]) =>
    new Map(lastOf(members).map((part, k) => [members[k], part.mul(value)]));
  const shares = game.players.map(() => ZERO);
  for (const dividend of dividends) {
    for (const [i, part] of partsOf(dividend)) shares[i] = shares[i].add(part);
    if (run.due) await run.checkpoint();
  }
  if (dividends.length * game.size > MOST_CELLS) return { shares };
  const steps = (): ExactStep[] => {
    const rows = dividends.toSorted((a, b) => a.members.length - b.members.length);
    const parts = rows.map(partsOf);
    const columns: ExactStep["columns"] = [
      ["group", [...rows.map(({ members }) => describeCoalition(game.players, members, members.length)), "(sum)"]],
      ["dividend", [...rows.map(({ value }) => value), totalOf(shares)]],
      ...game.players.map((name, i) => [name, [...parts.map((row) => row.get(i) ?? ZERO), shares[i]]] as const),
    ];
    const opening = "A group's dividend is what it adds beyond all of its parts.";
    return [{ title: "How each dividend is split", text: `${opening} ${text}`, columns }];
  };
  return { shares, steps };
}
