import { sum } from "@leastcore/runtime";
import { type Coalition, everyone, membersOfFlags, sumOver } from "@leastcore/set-functions";
import { PLAIN } from "../levels/levels.js";
import { type Round, RoundProgram } from "../levels/round.js";
import { LP_ERROR } from "../model/accuracy.js";
import { excessOf } from "../model/excess.js";
import type { Bracket } from "../model/game.js";
import type { ExcessOracle } from "../model/oracle.js";
import { signOf } from "../model/sense.js";
import { evenedOut } from "../model/shares.js";
import { raiseLowerByDuals } from "../oracles/excess-rows.js";
import { flagsOf, Span } from "../oracles/span.js";
import type { Separator } from "./separator.js";

/** Past this many players, rotations are built only for a witness: those of 2,000 voters take a gigabyte. */
const MOST_ROTATED = 500;

/**
 * Coalitions like this one, whose weighted mean holds all players of a type equally often. Each type is turned once
 * around while a clock goes from 0 to 1, and a coalition's weight is how long it lasts.
 */
function rotationsOf(members: Coalition, types: readonly Coalition[], size: number) {
  const inside = flagsOf(members, size);
  const times = [...new Set(types.flatMap(({ length }) => everyone(length).map((k) => k / length)))].sort(
    (a, b) => a - b,
  );
  const turned = new Uint8Array(size);
  return times.map((time, k) => {
    const weight = (times[k + 1] ?? 1) - time;
    for (const type of types) {
      const steps = Math.floor((time + weight / 2) * type.length);
      for (let place = 0; place < type.length; place++)
        turned[type[place]] = inside[type[(place + steps) % type.length]];
    }
    return { weight, members: membersOfFlags(turned) };
  });
}

const rotated = (coalitions: Round["coalitions"], types: readonly Coalition[], size: number) =>
  coalitions.flatMap(({ members, value, weight }) =>
    rotationsOf(members, types, size).map((turned) => ({ ...turned, value, weight: weight * turned.weight })),
  );

function meansWithin(types: readonly Coalition[], amounts: Float64Array): Float64Array {
  const means = new Float64Array(amounts.length);
  for (const type of types) {
    const mean = sumOver(amounts, type) / type.length;
    for (const i of type) means[i] = mean;
  }
  return means;
}

/** The bound of the rotations, from how often they hold each type. Single players make up for any that is held less. */
function raiseLowerByMeans(
  bracket: Bracket,
  types: readonly Coalition[],
  coalitions: Round["coalitions"],
  shares: Float64Array,
): void {
  const { game, alone, total } = bracket;
  const held = new Float64Array(game.size);
  for (const { weight, members } of coalitions) for (const i of members) held[i] += weight;
  const coverages = meansWithin(types, held);
  const most = coverages.reduce((a, b) => Math.max(a, b));
  const singles = Array.from(alone, (value, i) => ({ weight: most - coverages[i], members: [i], value })).filter(
    ({ weight }) => weight > LP_ERROR,
  );
  const parts = [...coalitions, ...singles];
  const weights = sum(parts.map(({ weight }) => weight));
  const point = meansWithin(types, shares);
  const excess = sum(parts.map(({ weight, members, value }) => weight * excessOf(game, point, members, value)));
  bracket.raiseLower((excess + signOf(game) * most * (total - sum(point))) / weights, () =>
    [...rotated(coalitions, types, game.size), ...singles].map(({ weight, members }) => ({
      weight: weight / weights,
      members,
    })),
  );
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
    if (game.size > MOST_ROTATED) return raiseLowerByMeans(bracket, types, coalitions, shares);
    const rows = rotated(coalitions, types, game.size);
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
