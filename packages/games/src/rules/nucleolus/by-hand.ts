// The weighted nucleoli, solved in fractions over all coalitions.
import { solveTableExactly } from "../../levels/exact-table.js";
import { signOf } from "../../model/sense.js";
import type { Hand } from "../common/by-hand.js";
import { totalOf } from "../common/exact-values.js";

/** Rounds in fractions take a table of this many. */
const MOST_SCANNED = 16;

export const perCapitaByHand: Hand = async (values) => {
  const { game, run } = values;
  const listed = await values.exactlyListed(MOST_SCANNED);
  if (!listed) return undefined;
  const rational = (await values.total()).compare(totalOf(await values.alone())) * signOf(game) <= 0;
  return solveTableExactly(game, listed.table, { rational, by: "member", decimals: listed.whole }, run);
};

export const proportionalNucleolusByHand: Hand = async (values) => {
  const { game, run } = values;
  const listed = await values.exactlyListed(MOST_SCANNED);
  if (!listed) return undefined;
  const { table, whole } = listed;
  const solve = (profits: Float64Array) =>
    solveTableExactly({ ...game, sense: "profit" }, profits, { rational: false, by: "value", decimals: whole }, run);
  if (game.sense === "profit") return solve(table);
  const apart = [0n];
  for (let i = 0; i < game.size; i++)
    for (let mask = 0; mask < 1 << i; mask++) apart.push(apart[mask] + whole.of(table[1 << i]));
  const savings = table.map((cost, mask) =>
    Number.isFinite(cost) ? Number(apart[mask] - whole.of(cost)) / Number(whole.unit) : -cost,
  );
  const { shares } = await solve(savings);
  return { shares: shares.map((saving, i) => listed.at(1 << i).sub(saving)) };
};
