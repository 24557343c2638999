import { InputError, Run } from "@leastcore/runtime";
import { type Coalition, everyone, keyOf } from "@leastcore/set-functions";
import { NOISE } from "../model/accuracy.js";
import { tableLessBaseline } from "../model/baseline.js";
import { listOfCoalitions } from "../model/coalition-table.js";
import type { Game } from "../model/game.js";
import { ORACLE_LIMIT } from "../model/oracle.js";
import { checkSense, describeCoalition, isProper } from "../model/players.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import type { CoalitionsDefinition } from "../model/table-game.js";
import { isAskedAbout } from "../oracles/ask.js";
import { type ExcessRow, excessRow, levelRow, SMALLEST_WEIGHT } from "../oracles/excess-rows.js";
import { type Listed, leastFeeOnList, nearestOnList, worstListed } from "./listed-rows.js";

/** The change of shares, by at most 1 each, that most lowers every excess on the list. */
function bestShift(game: Game, sets: readonly Coalition[], run: Run) {
  const { size } = game;
  const limit = (index: number, direction: number): ExcessRow => ({
    normal: new Int8Array(size + 1).fill(direction, index, index + 1),
    bound: 1,
    members: [],
    value: 0,
  });
  const box = [...everyone(size).flatMap((i) => [limit(i, 1), limit(i, -1)]), limit(size, -1)];
  const list = sets.map((members) => ({ members, value: 0 }));
  return leastFeeOnList(game, list, [levelRow(game, everyone(size), 0, 0, true), ...box], run);
}

/** Coalitions of the list that cover every player equally, and so bound z*. If there are none, says who lacks some. */
async function balancedPart(game: Game, list: readonly Listed[], run: Run): Promise<Coalition[]> {
  const lacking: number[] = [];
  for (;;) {
    const sets = [...list.map(({ members }) => members), ...lacking.map((i) => [i])];
    const { value, point, rows, multipliers } = await bestShift(game, sets, run);
    if (value > -NOISE && lacking.length === 0)
      return rows
        .filter((row, k) => !row.equality && row.members.length > 0 && multipliers[k] > SMALLEST_WEIGHT)
        .map(({ members }) => members);
    if (value > -NOISE) break;
    const burdens = everyone(game.size).map((i) => signOf(game) * point[i]);
    const most = Math.max(...burdens);
    lacking.push(...everyone(game.size).filter((i) => burdens[i] > most - NOISE));
  }
  const names = describeCoalition(
    game.players,
    lacking.sort((i, j) => i - j),
  );
  const harm = game.sense === "cost" ? "could be charged any amount" : "could be given any loss";
  throw new InputError(
    "invalid-game",
    `the listed coalitions leave the least core value unbounded: the players ${names} ${harm}, and need more coalitions. Their values alone would do`,
  );
}

/**
 * Solvers start from every player's value alone. Where that is not listed, this gives one that changes nothing: under a
 * least core allocation of the list, which it gives too, the player is far from leaving.
 */
async function withStandIns(game: Game, list: readonly Listed[], alone: Float64Array, total: number): Promise<Game> {
  const { size } = game;
  const run = Run.unlimited();
  const bounding = (await balancedPart(game, list, run)).map((members) =>
    excessRow(game, members, game.value(members) as number),
  );
  const solved = await leastFeeOnList(game, list, [levelRow(game, everyone(size), total, 0, true), ...bounding], run);
  const shares = await nearestOnList(game, list, total, solved, new Float64Array(size).fill(total / size), run);
  const margin = magnitudeOf(shares) + 2 * Math.abs(solved.value) || 1;
  const standIns = alone.map((own, i) => (Number.isFinite(own) ? own : shares[i] + signOf(game) * margin));
  return { ...game, standalone: () => standIns.slice(), leastCoreAllocation: () => shares.slice() };
}

/**
 * The game in which only the listed coalitions can form, for `leastCore`. Everyone together must be listed, and up to
 * 2,000 players may be. A list that leaves z* unbounded is refused with the players who need more coalitions.
 */
export async function listedGame(given: CoalitionsDefinition): Promise<Game> {
  const [definition, baseline] = tableLessBaseline(given);
  const sense = checkSense(definition.sense);
  const { players, list: all } = listOfCoalitions(definition.coalitions, definition.players, ORACLE_LIMIT);
  const size = players.length;
  const values = new Map(all.map(({ members, value }) => [keyOf(members), value]));
  const total = values.get(keyOf(everyone(size)));
  if (total === undefined)
    throw new InputError("invalid-game", "the coalition of all players is missing, and its value is what is shared");
  const list = all.filter(({ members }) => isProper(members, size));
  const worst = (among: readonly Listed[], shares: Float64Array, count: number) =>
    worstListed(game, among, shares, -Infinity, count).map(({ members }) => members);
  const game: Game = {
    ...baseline,
    kind: "table",
    sense,
    players,
    size,
    value: (members) => values.get(keyOf(members)) ?? (members.length === 0 ? 0 : signOf(game) * Infinity),
    oracle: { ratio: 1, find: (shares) => worst(list, shares, size) },
    excessOracle: {
      largest: (question) => ({
        coalitions: worst(
          list.filter(({ members }) => isAskedAbout(question, members)),
          question.shares,
          question.count,
        ),
      }),
    },
  };
  const alone = Float64Array.from(players, (_, i) => game.value([i]) as number);
  return alone.every(Number.isFinite) ? game : withStandIns(game, list, alone, total);
}
