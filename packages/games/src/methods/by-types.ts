import { type Coalition, everyone } from "@leastcore/set-functions";
import { PLAIN } from "../levels/levels.js";
import { type Round, RoundProgram } from "../levels/round.js";
import type { Bracket } from "../model/game.js";
import type { ExcessOracle } from "../model/oracle.js";
import { evenedOut } from "../model/shares.js";
import { raiseLowerByDuals } from "../oracles/excess-rows.js";
import { flagsOf, Span } from "../oracles/span.js";
import type { Separator } from "./separator.js";

/**
 * Coalitions like this one, whose weighted mean holds all players of a type equally often. Each type is turned once
 * around while a clock goes from 0 to 1, and a coalition's weight is how long it lasts.
 */
function rotationsOf(members: Coalition, types: readonly Coalition[], size: number) {
  const inside = flagsOf(members, size);
  const times = [...new Set(types.flatMap(({ length }) => everyone(length).map((k) => k / length)))].sort(
    (a, b) => a - b,
  );
  return times.map((time, k) => {
    const weight = (times[k + 1] ?? 1) - time;
    const turned = types.flatMap((type) => {
      const steps = Math.floor((time + weight / 2) * type.length);
      return type.filter((_, place) => inside[type[(place + steps) % type.length]]);
    });
    return { weight, members: turned.sort((a, b) => a - b) };
  });
}

/** The least core with one variable for each type of player: the mean of a best split's permutations is one too. */
export async function solveByTypes(
  bracket: Bracket,
  { separate }: Separator,
  oracle: ExcessOracle,
  types: readonly Coalition[],
  start: Float64Array,
): Promise<void> {
  const { game, alone, total, run } = bracket;
  const prove = (coalitions: Round["coalitions"], shares: Float64Array) => {
    const rows = coalitions.flatMap(({ members, value, weight }) =>
      rotationsOf(members, types, game.size).map((turned) => ({ ...turned, value, weight: weight * turned.weight })),
    );
    raiseLowerByDuals(bracket, { rows, multipliers: rows.map(({ weight }) => weight), point: [...shares] });
  };
  // A coalition with the same part of every type has no row, since no split changes its excess. It is a proof by itself.
  const bound = async (shares: Float64Array) => prove([{ ...(await separate(shares))[0], weight: 1 }], shares);
  await bound(start);
  if (types.length === 1 || (bracket.closed && !bracket.lacksWitness)) return;
  const search = { span: new Span(game.size, types), shares: start, recent: [], known: new Map() };
  const problem = { game, oracle, alone, types, rational: false, measure: PLAIN };
  const { coalitions } = (await new RoundProgram(problem, search, run).solve()) as Round;
  const shares = evenedOut(search.shares, total);
  prove(coalitions, shares);
  await bound(shares);
}
