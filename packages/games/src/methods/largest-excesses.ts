import { InputError, quote, Run, sum } from "@leastcore/runtime";
import { type Coalition, everyone, keyOf, localSearch, membersOfMask } from "@leastcore/set-functions";
import { CHAIN_ERROR, RERUN_ERROR, slackOf } from "../model/accuracy.js";
import { type CoalitionExcess, excessFunction, excessOf, rankByExcess, totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import type { PointOptions } from "../model/options.js";
import { checkCoalition, coalitionNamed, isProper } from "../model/players.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf, withoutShift } from "../model/shift.js";
import { ask } from "../oracles/ask.js";
import { wayFor } from "../oracles/planner.js";
import { worstMasks } from "../oracles/table-scan.js";
import { tabulated } from "../oracles/tabulated.js";
import { LEAST_GAIN, properSides } from "./separator.js";

/** The options of {@link largestExcesses}. */
export interface ExcessOptions extends PointOptions {
  /** How many coalitions to list at most. Default 10. */
  readonly count?: number;
  /** Coalitions that a search should not miss, such as those of a witness. */
  readonly candidates?: readonly Coalition[];
}

/** Coalitions other than ∅ and N, largest excess first. */
export interface Excesses {
  readonly coalitions: CoalitionExcess[];
  /** `all`: no other coalition has more than the last. `first`: none has more than the first. `none`: a search. */
  readonly proved: "all" | "first" | "none";
}

const SEARCHES = 8;
/** The candidates' complements are tried too, up to this many members in all: n single players would make n². */
const MOST_COMPLEMENTED = 1e6;

export function checkAllocation({ size }: Game, allocation: ArrayLike<number>): Float64Array {
  if (allocation?.length !== size) {
    throw new InputError("invalid-argument", `the allocation must have a share for each of the ${size} players`);
  }
  for (let i = 0; i < size; i++) {
    if (Number.isFinite(allocation[i])) continue;
    throw new InputError(
      "invalid-argument",
      `allocation[${i}] is ${quote(allocation[i])}, but must be a finite number`,
    );
  }
  return new Float64Array(allocation);
}

/** What one coalition is worth alone, and how much it would gain by leaving. Give names, or ascending indices. */
export async function excessAt(
  game: Game,
  allocation: ArrayLike<number>,
  coalition: Coalition | readonly string[],
): Promise<CoalitionExcess> {
  const shares = checkAllocation(game, allocation);
  const members =
    typeof coalition?.[0] === "string"
      ? coalitionNamed(game.players, coalition as readonly string[])
      : checkCoalition(coalition as Coalition, game.size, "the coalition");
  const value = await game.value(members);
  return { members, value, excess: excessOf(game, shares, members, value) };
}

/** Passes what it finds to `keep` as it goes, and says at the end what that proves. */
async function findExcesses(
  game: Game,
  shares: Float64Array,
  count: number,
  run: Run,
  keep: (sets: readonly Coalition[]) => Promise<void>,
): Promise<Excesses["proved"]> {
  if ((await wayFor("excesses", game, run)) === "table") {
    const { table } = await tabulated(game, run);
    await keep(worstMasks(table, signOf(game), shares, count).map(membersOfMask));
    return "all";
  }
  const base = baseOf(game);
  const relative = withoutShift(game, shares);
  const fromOracle = await base.oracle?.find(relative, run);
  if (fromOracle) await keep(fromOracle);
  if (base.excessOracle) {
    const { found, bound } = await ask(base, base.excessOracle, { shares: relative, count }, run);
    await keep(found.map(({ members }) => members));
    return found.length > 0 && bound <= found[0].excess + slackOf(base, magnitudeOf(relative), RERUN_ERROR)
      ? "first"
      : "none";
  }
  // This oracle is exact only for shares that sum to v(N).
  if (base.oracle?.ratio === 1)
    return Math.abs(sum(relative) - (await totalOf(base, run))) <= slackOf(base, magnitudeOf(shares), CHAIN_ERROR)
      ? "first"
      : "none";
  for (let search = 0; search < (game.size > 1000 ? 1 : SEARCHES); search++) {
    const start = everyone(game.size).filter(() => run.random.next() < 0.5);
    const { members } = await localSearch(excessFunction(base, relative), { run, start, epsilon: LEAST_GAIN });
    await keep(properSides([members], game.size));
  }
  return "none";
}

/**
 * The coalitions that gain most by leaving, under an allocation that sums to v(N). They come from a table if one fits
 * the time limit, else from the game's oracle, else from local search. A stop returns those found so far.
 */
export async function largestExcesses(
  game: Game,
  allocation: ArrayLike<number>,
  options: ExcessOptions = {},
): Promise<Excesses> {
  const run = new Run(options);
  const { count = 10, candidates = [] } = options;
  if (!(Number.isInteger(count) && count >= 1)) {
    throw new InputError("invalid-option", `count is ${quote(count)}, but must be a whole number of at least 1`);
  }
  const shares = checkAllocation(game, allocation);
  for (const [k, members] of candidates.entries()) checkCoalition(members, game.size, `candidates[${k}]`);
  const found = new Map<string, CoalitionExcess>();
  const keep = async (sets: readonly Coalition[]) => {
    for (const entry of await rankByExcess(game, shares, sets, run)) found.set(keyOf(entry.members), entry);
  };
  let proved: Excesses["proved"] = "none";
  await run.attempt(async () => {
    if (candidates.length * game.size > MOST_COMPLEMENTED)
      await keep(candidates.filter((members) => isProper(members, game.size)));
    else if (candidates.length > 0) await keep(properSides(candidates, game.size));
    proved = await findExcesses(game, shares, count, run, keep);
  });
  const coalitions = [...found.values()].sort((a, b) => b.excess - a.excess || a.members.length - b.members.length);
  return { coalitions: coalitions.slice(0, count), proved };
}
