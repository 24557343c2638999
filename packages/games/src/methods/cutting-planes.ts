import { nearestDouble } from "@leastcore/polyhedra";
import { Run } from "@leastcore/runtime";
import { solveTableExactly } from "../levels/exact-table.js";
import { surplusOf } from "../model/excess.js";
import type { Bracket, Game } from "../model/game.js";
import { isSlow, ORACLE_LIMIT } from "../model/oracle.js";
import { hurtingShape } from "../model/sense.js";
import { evenedOut } from "../model/shares.js";
import { usefulTypes } from "../oracles/span.js";
import { spreadOf } from "../oracles/spread.js";
import { dealTypes, searchWitness, splitAtRandom } from "./balanced-search.js";
import { solveByTypes } from "./by-types.js";
import { maximizeCoverage } from "./coverage.js";
import type { GeneralMethod } from "./method.js";
import { generateRows } from "./row-generation.js";
import { solveBySearch } from "./search.js";
import { ownSeparator, requestedSeparator } from "./separator.js";
import { slowSeparator } from "./slow-oracle.js";

/** Above this many players, the search takes long to reach its first lower bound. */
const SLOW_TO_SEARCH = 200;
/** The most of the time limit that goes to bounds without an oracle, where there is one. */
const QUICK_SHARE = 0.5;

/** Where values differ too much in size for floating point, the LP is solved in fractions. */
async function solveWideTable(bracket: Bracket, game: Game, table: Float64Array): Promise<void> {
  const { shares, fee, levels } = await solveTableExactly(
    game,
    table,
    { rational: false, firstOnly: true },
    bracket.run,
  );
  const allocation = Float64Array.from(shares, nearestDouble);
  bracket.raiseLower(levels[0].excess, () => levels[0].coalitions);
  if (game.whole) bracket.settle(fee.s * fee.n, fee.d, allocation);
  else bracket.close(levels[0].excess, allocation);
}

/** An oracle's LP among many players proves little until it ends, so a search goes first. It draws its own random numbers. */
async function boundQuickly(bracket: Bracket): Promise<void> {
  const own = new Run(bracket.run.part(QUICK_SHARE));
  await own.attempt(async () => {
    if (bracket.game.types) await dealTypes(bracket, bracket.game.types, own);
    await searchWitness(bracket, own);
  });
}

/** `given` are good shares to begin at, if the caller has some. */
export async function solveByCuttingPlanes(bracket: Bracket, given?: Float64Array): Promise<void> {
  const { game, alone, total } = bracket;
  // Where sharing can only hurt and all together lose nothing, no coalition does.
  if (game.whole && game.shape === hurtingShape(game) && surplusOf(game, alone, total) === 0) {
    return bracket.settle(0n, 1n, alone.slice(), bracket.shapeAssumptions);
  }
  const separator =
    game.size > ORACLE_LIMIT ? undefined : ((await requestedSeparator(bracket)) ?? (await ownSeparator(bracket)));
  if (separator) {
    bracket.method = "cutting-planes";
    const { table } = separator.game;
    if (table && spreadOf(table).isWide) return solveWideTable(bracket, separator.game, table);
    if (game.size > SLOW_TO_SEARCH && game.cursor && !given) await boundQuickly(bracket);
    const oracle = separator.excessOracle;
    const known = given ?? game.leastCoreAllocation?.();
    const hint = known ? undefined : await oracle?.start?.(bracket.run);
    const start = known ?? (hint && evenedOut(hint, total));
    const types = usefulTypes(game);
    if (oracle && types) return solveByTypes(bracket, separator, oracle, types, start ?? bracket.allocation);
    const slow = oracle && isSlow(oracle) ? slowSeparator(bracket, oracle) : undefined;
    await generateRows(bracket, slow ?? separator, { start, isEnough: slow?.isEnough });
    return;
  }
  if (game.size > SLOW_TO_SEARCH) await splitAtRandom(bracket);
  if (game.closure?.relaxed) {
    bracket.method = "coverage-bound";
    await maximizeCoverage(bracket, game.closure);
    if (!bracket.closed) await solveBySearch(bracket, bracket.allocation);
  } else await solveBySearch(bracket);
}

export const cuttingPlanesMethod: GeneralMethod = {
  name: "cutting-planes",
  guarantee: "exact with a table or an exact oracle; else within 2× where sharing hurts",
  takesOracle: true,
  fits: (game) => game.size <= ORACLE_LIMIT,
  run: (bracket) => solveByCuttingPlanes(bracket),
};
