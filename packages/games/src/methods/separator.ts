import { type Assumption, InputError } from "@leastcore/runtime";
import {
  type Coalition,
  complement,
  derandomizedDoubleGreedy,
  doubleGreedy,
  keyOf,
  localSearch,
  type Maximum,
  type SetFunction,
  smoothLocalSearch,
  TABLE_LIMIT,
} from "@leastcore/set-functions";
import { type CoalitionExcess, excessFunction, rankByExcess } from "../model/excess.js";
import type { Bracket, Game } from "../model/game.js";
import { ORACLES, type OracleName } from "../model/options.js";
import type { ExcessOracle, ViolationOracle } from "../model/oracle.js";
import { isProper } from "../model/players.js";
import { hurtingShape } from "../model/sense.js";
import { checkDeclaredShape, requireHurtingShape } from "../model/shape-check.js";
import { ask } from "../oracles/ask.js";
import { wayFor } from "../oracles/planner.js";
import { rowsPerPass, tabulated } from "../oracles/tabulated.js";

/** Asks an oracle about allocations, and records in the bracket whatever that proves. */
export interface Separator {
  /** The bracket's game, tabulated if the oracle needs that. */
  readonly game: Game;
  /** Present when the coalitions come from a violation oracle, and not from a maximiser. */
  readonly oracle?: ViolationOracle;
  /** Present when they come from the game's own. */
  readonly excessOracle?: ExcessOracle;
  /** What that oracle's ratio rests on unproved. */
  readonly assumes?: readonly Assumption[];
  /** How far from the best shares towards the LP's answer it is worth asking, in turn. The last is 1. */
  readonly steps?: readonly number[];
  /** Coalitions of large excess, largest first. */
  separate(allocation: Float64Array, hints?: Hints): Promise<CoalitionExcess[]>;
  /** For one that remembers its coalitions, and may find no more: the largest excess that it knows of. */
  largestKnown?(allocation: Float64Array): number;
}

interface Hints {
  /** The allocation is known to lie in B_v. */
  readonly inBase?: boolean;
  /** A coalition whose excess is not above this gives the LP nothing new. */
  readonly floor?: number;
}

type MaximizerName = Exclude<OracleName, "exact">;

/** Above this many players, the derandomised oracle's n² marginal values take too long to be a default. */
export const DERANDOMIZED_LIMIT = 500;

/** A local search that proves nothing takes steps that gain as little as this part. */
export const LEAST_GAIN = 1e-6;

/** The sets and their complements, each once, without ∅ and N. If none is left, one player and the rest. */
export function properSides(sets: readonly Coalition[], size: number): Coalition[] {
  const proper = sets.filter((members) => isProper(members, size));
  const sides = (proper.length > 0 ? proper : [[0]]).flatMap((members) => [members, complement(members, size)]);
  return [...new Map(sides.map((members) => [keyOf(members), members])).values()];
}

export function oracleSeparator(bracket: Bracket, game: Game, oracle: ViolationOracle): Separator {
  // An oracle that is not a table's may rest on the declared shape, as that of a user's matroid does.
  const assumes = game.table ? [] : bracket.shapeAssumptions;
  const separate = async (allocation: Float64Array) => {
    const coalitions = await oracle.find(allocation, bracket.run);
    if (coalitions.length === 0 || !coalitions.every((members) => isProper(members, game.size))) {
      throw new InputError(
        "bad-value",
        "an oracle must return at least one coalition, and neither the empty one nor everyone",
      );
    }
    const found = await rankByExcess(game, allocation, coalitions, bracket.run);
    // A ratio says nothing of negative excesses but that none is positive.
    const upper = oracle.ratio === 1 ? found[0].excess : oracle.ratio * Math.max(0, found[0].excess);
    bracket.reduceUpper(upper, allocation, assumes);
    return found;
  };
  return { game, oracle, assumes, separate };
}

/** What an upper bound from this oracle rests on. */
export const assumptionsOf = ({ shapeAssumptions }: Bracket, { restsOnShape, assumes = [] }: ExcessOracle) => [
  ...(restsOnShape ? shapeAssumptions : []),
  ...assumes,
];

/** The game's answer to the one question as the oracle. Its bound proves `upper`, whether or not it is attained. */
function excessSeparator(bracket: Bracket, oracle: ExcessOracle): Separator {
  const { game, run } = bracket;
  const assumes = assumptionsOf(bracket, oracle);
  const separate = async (shares: Float64Array) => {
    const { found, bound } = await ask(game, oracle, { shares, count: rowsPerPass(game.size) }, run);
    if (found.length === 0)
      throw new InputError("bad-value", "the excess oracle found no coalition, though it had no floor");
    bracket.reduceUpper(bound, shares, assumes);
    return found;
  };
  return { game, excessOracle: oracle, assumes, separate };
}

/** The game's own exact oracle, if it has one. */
function exactSeparator(bracket: Bracket): Separator | undefined {
  const { game } = bracket;
  if (game.oracle?.ratio === 1) return oracleSeparator(bracket, game, game.oracle);
  return game.excessOracle && excessSeparator(bracket, game.excessOracle);
}

function maximize(name: MaximizerName, f: SetFunction, bracket: Bracket): Promise<Maximum> {
  const { run } = bracket;
  if (name === "local-search") return localSearch(f, { run, epsilon: bracket.epsilon });
  if (name === "smooth-local-search") return smoothLocalSearch(f, { run });
  return name === "double-greedy" ? doubleGreedy(f, { run }) : derandomizedDoubleGreedy(f, { run });
}

/** A submodular maximiser as the oracle. It proves `upper` only if sharing is known to hurt. */
export function maximizerSeparator(
  bracket: Bracket,
  name: MaximizerName,
  shapeKnown = bracket.game.shape === hurtingShape(bracket.game),
): Separator {
  const { game, run } = bracket;
  const separate = async (allocation: Float64Array, { inBase }: Hints = {}) => {
    // Smooth local search needs a non-negative excess, which only B_v gives. Elsewhere the plain search stands in.
    const used = name === "smooth-local-search" && !inBase ? "local-search" : name;
    const { members, upper, failureProbability } = await maximize(used, excessFunction(game, allocation), bracket);
    const luck: Assumption[] = failureProbability === undefined ? [] : [{ code: "random", failureProbability }];
    if (shapeKnown) bracket.reduceUpper(upper, allocation, [...bracket.shapeAssumptions, ...luck]);
    return rankByExcess(game, allocation, properSides([members], game.size), run);
  };
  return { game, separate };
}

/** The exact oracle of the game's table. A declared shape is tested in full, now that this costs no more values. */
export async function tableSeparator(bracket: Bracket): Promise<Separator> {
  const game = await tabulated(bracket.game, bracket.run);
  if (bracket.shapeAssumptions.length > 0) await checkDeclaredShape(game, bracket.run);
  return oracleSeparator(bracket, game, game.oracle);
}

/** The game's own oracle, or its table's if that is affordable. */
export async function ownSeparator(bracket: Bracket): Promise<Separator | undefined> {
  const { game, run } = bracket;
  if ((await wayFor("bracket", game, run)) === "table") return tableSeparator(bracket);
  return exactSeparator(bracket) ?? (game.oracle && oracleSeparator(bracket, game, game.oracle));
}

/** The oracle that the options name, if they name one. */
export async function requestedSeparator(bracket: Bracket): Promise<Separator | undefined> {
  const { game, run } = bracket;
  const { oracle } = bracket.options;
  if (oracle === undefined) return undefined;
  if (typeof oracle === "object") return oracleSeparator(bracket, game, oracle);
  if (oracle !== "exact") {
    if (!game.table) return maximizerSeparator(bracket, oracle);
    await requireHurtingShape(game, run, `the oracle ${oracle}`);
    return maximizerSeparator(bracket, oracle, true);
  }
  const exact = exactSeparator(bracket);
  if (exact) return exact;
  if (game.size <= TABLE_LIMIT) return tableSeparator(bracket);
  const others = ORACLES.filter((name) => name !== "exact");
  const cause = `the exact oracle would need a table, which holds at most ${TABLE_LIMIT} players`;
  const details = { option: "oracle", choices: others, remedy: `these fit: ${others.join(", ")}` };
  throw new InputError("unfit-method", `${cause}, and this game has ${game.size}`, details);
}

/** The oracle that the options name, or else the best that the game allows. */
export async function chooseSeparator(bracket: Bracket): Promise<Separator> {
  const fallback = bracket.game.size <= DERANDOMIZED_LIMIT ? "derandomized" : "double-greedy";
  return (await requestedSeparator(bracket)) ?? (await ownSeparator(bracket)) ?? maximizerSeparator(bracket, fallback);
}
