// The rules that are the optimum of a program, solved in fractions over all coalitions.
import { nearestExactly } from "@leastcore/polyhedra/internal";
import { everyone } from "@leastcore/set-functions";
import { solveTableExactly } from "../../levels/exact-table.js";
import { indicator } from "../../methods/exact-value.js";
import { signOf } from "../../model/sense.js";
import { equalProfitExactly } from "../equal-profit/in-fractions.js";
import type { Hand } from "./by-hand.js";
import { type ExactValues, type Listed, totalOf, ZERO } from "./exact-values.js";

/** Up to this many players, a row for every coalition is quick in fractions. */
const MOST_WRITTEN_OUT = 10;
/** Rounds in fractions take a table of this many. */
const MOST_SCANNED = 16;

/** Nothing if the values are too many or too long, since these rules have no steps to show for them. */
async function exactTable(values: ExactValues, most: number): Promise<Listed | undefined> {
  const listed = await values.listed(most);
  return values.areExact ? listed : undefined;
}

export const perCapitaByHand: Hand = async (values) => {
  const { game, run } = values;
  const listed = await exactTable(values, MOST_SCANNED);
  if (!listed) return undefined;
  const rational = (await values.total()).compare(totalOf(await values.alone())) * signOf(game) <= 0;
  return solveTableExactly(game, listed.table, { rational, by: "member", decimals: listed.whole }, run);
};

export const proportionalNucleolusByHand: Hand = async (values) => {
  const { game, run } = values;
  const listed = await exactTable(values, MOST_SCANNED);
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

/** The split nearest to equal shares: in the core, or else in the least core. */
export const minNormByHand =
  (inCore: boolean): Hand =>
  async (values) => {
    const { game, run } = values;
    const listed = await exactTable(values, MOST_WRITTEN_OUT);
    if (!listed) return undefined;
    const task = { rational: false, firstOnly: true, decimals: listed.whole };
    const least = (await solveTableExactly(game, listed.table, task, run)).fee;
    if (inCore && least.gt(0)) return undefined;
    const sign = BigInt(signOf(game));
    const rows = listed.proper().map(({ members, value }) => ({
      normal: indicator(members, game.size).map((entry) => sign * entry),
      bound: value.mul(sign).add(inCore ? ZERO : least),
    }));
    const equation = { normal: indicator(everyone(game.size), game.size), bound: await values.total() };
    return {
      shares: await nearestExactly(
        game.players.map(() => ZERO),
        equation,
        rows,
        run,
      ),
    };
  };

export const equalProfitByHand: Hand = async (values) => {
  const { game, run } = values;
  const listed = await exactTable(values, MOST_WRITTEN_OUT);
  if (!listed) return undefined;
  const { table } = listed;
  const alone = Float64Array.from(game.players, (_, i) => table[1 << i]);
  const terms = { game, total: table[table.length - 1], alone, shift: new Float64Array(game.size), run };
  const shares = await equalProfitExactly(terms, "the rule equal-profit", listed.proper());
  return shares && { shares };
};
