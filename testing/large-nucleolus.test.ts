// Past 64 players, flows and cycles take the place of a prenucleolus's LPs. The LPs are the second opinion.
import { readGame } from "@leastcore/formats";
import { prenucleolus, verify } from "@leastcore/games";
import { expect, test } from "vitest";
import { EXCHANGE_KINDS, gameOf } from "../bench/games.mjs";

const SEEDS = 3;

function byLpsAlone(game) {
  if (game.shifted) return { ...game, shifted: { ...game.shifted, base: byLpsAlone(game.shifted.base) } };
  return { ...game, excessOracle: { ...game.excessOracle, neighboursOf: undefined } };
}

/** Few distinct weights make many ties, and long decimals none. */
const reweighted = (file, weightOf) =>
  JSON.parse(JSON.stringify(file), (key, value) => (key === "weight" || key === "duration" ? weightOf(value) : value));

const WEIGHTS = [(weight) => weight, (weight) => 1 + (weight % 3), (weight) => 1e4 * Math.sqrt(weight)];

test.each(EXCHANGE_KINDS.filter((kind) => kind !== "linear-matroid"))(
  "a large prenucleolus is the one that LPs give: %s",
  async (kind) => {
    for (let seed = 1; seed <= SEEDS; seed++) {
      const { game } = await readGame(reweighted(gameOf(kind, 65 + (seed % 16), seed), WEIGHTS[seed % 3]));
      const found = await prenucleolus(game, { witness: true, timeLimit: Infinity });
      const { allocation } = await prenucleolus(byLpsAlone(game), { timeLimit: Infinity });
      const misses = allocation.map((share, i) => Math.abs(share - found.allocation[i]));
      expect(Math.max(...misses), `seed ${seed}`).toBeLessThan(1e-11 * Math.abs(found.total));
      expect(await verify(game, found, { timeLimit: Infinity }), `seed ${seed}`).toMatchObject({
        holds: true,
        unchecked: [],
      });
    }
  },
);
