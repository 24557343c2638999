import { nearestDouble } from "@leastcore/polyhedra";
import type { Run } from "@leastcore/runtime";
import { TABLE_LIMIT } from "@leastcore/set-functions";
import type Fraction from "fraction.js";
import { confirmExactly, solveLevels } from "../../levels/exact-levels.js";
import type { WholeValues } from "../../levels/exact-point.js";
import { binaryValues, decimalValues } from "../../levels/exact-point.js";
import { solveTableExactly } from "../../levels/exact-table.js";
import type { Solution } from "../../levels/levels.js";
import { PLAIN, toleranceOf } from "../../levels/levels.js";
import type { Advance, Rounds } from "../../levels/lexicographic.js";
import { minimizeExcesses } from "../../levels/lexicographic.js";
import type { Round } from "../../levels/round.js";
import { leastCore } from "../../methods/least-core.js";
import { LP_ERROR } from "../../model/accuracy.js";
import type { Game } from "../../model/game.js";
import type { ExcessOracle } from "../../model/oracle.js";
import { isSlow } from "../../model/oracle.js";
import type { Level } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { evenedOut, magnitudeOf } from "../../model/shares.js";
import { needsOracle } from "../../oracles/exact-oracle.js";
import { hasFailed } from "../../oracles/optimum.js";
import { wayFor } from "../../oracles/planner.js";
import { usefulTypes } from "../../oracles/span.js";
import { spreadOf } from "../../oracles/spread.js";
import { tabulated } from "../../oracles/tabulated.js";
import { blurOf } from "./blur.js";

/** A game without its shift, and what is wanted of it. */
export interface Task {
  readonly game: Game;
  readonly total: number;
  readonly alone: Float64Array;
  readonly rational: boolean;
  readonly exact?: boolean;
  readonly witness?: boolean;
}

export interface Found extends Solution {
  readonly exact?: Fraction[];
  readonly whyInexact?: string;
  readonly warning?: string;
  readonly types?: Game["types"];
}

export const LONG_DECIMALS = "the values are not all whole numbers or short decimals";
/** Up to this many players the equations are always solved in fractions, so that ties come out exactly. */
const ALWAYS_IN_FRACTIONS = 64;
/** Up to this many players, exact arithmetic takes less time than setting up an LP. */
const TINY_TABLE = 5;

export const withoutValues = (rounds: readonly Round[]): Level[] =>
  rounds.map((round) => ({ ...round, coalitions: round.coalitions.map(({ value: _, ...part }) => part) }));

const valuesOf = ({ total, alone }: Task, rounds: readonly Round[]) =>
  Float64Array.from([total, ...alone, ...rounds.flatMap(({ coalitions }) => coalitions.map(({ value }) => value))]);

const admits = ({ game, alone, rational }: Task, shares: readonly number[] | Float64Array) =>
  !rational || shares.every((share, i) => signOf(game) * (share - alone[i]) <= 0);

/** The first level from the game's own way to the least core, which is far quicker than cutting planes on its oracle. */
async function leastCoreLevel(task: Task, advance: Advance, run: Run): Promise<Round | undefined> {
  const { game } = task;
  const { allocation, lower, upper, witness } = await leastCore(game, { ...run.part(), gap: 0, witness: true });
  const fits = admits(task, allocation);
  if (fits) advance.shares = Float64Array.from(allocation);
  await run.checkpoint();
  if (!fits || !witness || upper === null || upper - lower > LP_ERROR * magnitudeOf(allocation)) return undefined;
  const parts = witness.toSorted((a, b) => b.weight - a.weight);
  const values = await run.gather(parts.length, (k) => game.value(parts[k].members));
  // One is enough: its neighbours bring in the rest, as sparse rows.
  return { excess: upper, coalitions: parts.map((part, k) => ({ ...part, value: values[k] })), settles: 1 };
}

/** Runs the rounds on the game's oracle, or on that of its table. */
export async function byOracle(task: Task, oracle: ExcessOracle, advance: Advance, run: Run): Promise<Found> {
  const { game, alone, rational } = task;
  const types = task.exact || task.witness ? undefined : usefulTypes(game);
  const problem = { game, oracle, alone, rational, types, measure: PLAIN };
  const hasQuickWay = (game.closure && !game.closure.relaxed) || game.oracle?.ratio === 1;
  const isSeeded = !game.table && (isSlow(oracle) || (!rational && hasQuickWay));
  const hint = !isSeeded && oracle.start && evenedOut(await oracle.start(run), task.total);
  if (hint && admits(task, hint)) advance.shares = hint;
  const first = isSeeded ? await leastCoreLevel(task, advance, run) : undefined;
  const { shares, levels: rounds } = (await minimizeExcesses(problem, advance, run, { first })) as Rounds;
  const found = { shares, types, levels: withoutValues(rounds) };
  if (types) return found;
  const values = valuesOf(task, rounds);
  const decimals = task.exact && (game.whole || game.decimals !== undefined) ? wholeValuesOf(game) : undefined;
  const whole = decimals ?? binaryValues(values);
  const solved = decimals || game.size <= ALWAYS_IN_FRACTIONS ? await solveLevels(task, rounds, whole, run) : undefined;
  const fractions = solved?.point.shares(whole.unit);
  const rounded = fractions && Float64Array.from(fractions, nearestDouble);
  const drift = rounded ? magnitudeOf(rounded.map((share, i) => share - shares[i])) : Infinity;
  const polished =
    rounded && drift <= 1e3 * toleranceOf(oracle, values, advance.magnitude) ? { ...found, shares: rounded } : found;
  if (!decimals) return polished;
  if (solved && (await confirmExactly(problem, rounds, solved, whole, run))) return { ...polished, exact: fractions };
  return { ...polished, whyInexact: "their denominators are too large for this game's oracle to confirm them" };
}

function wholeValuesOf({ decimals = 0 }: Game): WholeValues {
  return { unit: 10n ** BigInt(decimals), of: (value) => BigInt(Math.round(value * 10 ** decimals)) };
}

async function byTable(task: Task, advance: Advance, run: Run): Promise<Found> {
  const game = await tabulated(task.game, run);
  const { table } = game;
  const isExact = game.size <= TINY_TABLE || spreadOf(table).isWide;
  const rough = isExact ? undefined : await byOracle({ ...task, game, exact: false }, game.excessOracle, advance, run);
  const decimals = task.exact ? decimalValues(table) : undefined;
  if (rough && !decimals) return rough;
  const seeds = rough?.levels.flatMap(({ coalitions }) => coalitions.map(({ members }) => members));
  const { rational } = task;
  const { shares, levels } = await solveTableExactly(game, table, { rational, decimals, seeds }, run);
  return { shares: Float64Array.from(shares, nearestDouble), levels, exact: decimals && shares };
}

/** From the game's oracle, unless a table is at hand, small, or the only way. */
export async function findNucleolus(task: Task, advance: Advance, run: Run): Promise<Found> {
  const { game } = task;
  const { excessOracle, size } = game;
  if (!excessOracle && size > TABLE_LIMIT)
    throw needsOracle(game, task.rational ? "the nucleolus" : "the prenucleolus");
  if ((await wayFor("levels", game, run)) === "table" || !excessOracle) return byTable(task, advance, run);
  const canRescue = async () => (await wayFor("rescue", game, run)) === "table";
  const found = await byOracle(task, excessOracle, advance, run).catch(async (error) => {
    if (!(hasFailed(error) && (await canRescue()))) throw error;
  });
  if (!found) return byTable(task, advance, run);
  const blur = blurOf({ ...task, oracle: excessOracle }, { ...advance, shares: found.shares });
  if (!blur && (found.exact || !task.exact)) return found;
  if (await canRescue()) return byTable(task, advance, run);
  return found.exact ? found : { ...found, warning: blur?.conclude() };
}
