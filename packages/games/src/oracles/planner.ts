// The one place where a way to an answer is chosen. Only for a costly game, or one that does not state its work, does
// the clock have a say.
import type { Run } from "@leastcore/runtime";
import { membersOfMask, TABLE_LIMIT } from "@leastcore/set-functions";
import type { Game } from "../model/game.js";
import { isSlow } from "../model/oracle.js";
import type { Way } from "../model/result.js";
import { baseOf } from "../model/shift.js";

/** The most players that are tabulated unasked. */
const AUTO_TABLE = 24;
/** Up to this many players, a table is quicker than most oracles, and can prove a fraction. */
const SMALL_TABLE = 12;
/** Up to this many, a table is made in a moment. */
export const QUICK_TABLE = 16;
/** Up to this many, a table is worth making only to confirm a closed form. */
export const PROOF_TABLE = 20;
/** Up to this many, a few solves cost less than a slow oracle, and the first of them say little of the rest. */
const FEW_SOLVES = 6;
/** Up to this many, timing takes as many values as the table has. */
const FEW_VALUES = 4;
/** Above this many, an oracle and its LP take long to set up, so a run that is stopped does not begin. */
const SLOW_TO_SET_UP = 200;
/** The share of the time limit that tabulating may take. */
const TABLE_TIME_SHARE = 0.6;
const TIMED_SECONDS = 0.02;
/** What a value takes on a machine of today: once, and for each item that it goes through. */
const SECONDS_A_VALUE = 2e-7;
const SECONDS_AN_ITEM = 3.5e-8;

export const isCostly = ({ traits, evaluations }: Game) => traits?.costly ?? evaluations !== undefined;

export const hasOwnSolver = (game: Game) => [game.oracle, game.excessOracle, game.closure, game.methods].some(Boolean);

const hasOracle = (game: Game) => game.oracle !== undefined || game.excessOracle !== undefined;
const isSolvedEachTime = (game: Game) => isSlow(game.excessOracle) && isCostly(game);

/** Up to how many players a table is the best way, and the way past that. */
type Plan = (game: Game) => [tableUpTo: number, otherwise: Way];

const PLANS = {
  /** The least core, by cutting planes. */
  bracket: (game) => [
    game.oracle?.ratio === 1 ? 0 : game.excessOracle ? SMALL_TABLE : AUTO_TABLE,
    hasOracle(game) ? "oracle" : "values",
  ],
  /** Whatever needs exact answers about excesses, such as a nucleolus. */
  levels: (game) => (game.excessOracle ? [SMALL_TABLE, "oracle"] : [0, "table"]),
  /** The coalitions that are closest to leaving. */
  excesses(game) {
    const base = baseOf(game);
    const isExact = base.excessOracle !== undefined || base.oracle?.ratio === 1;
    const tableUpTo = isSolvedEachTime(game) ? SMALL_TABLE : isExact ? QUICK_TABLE : AUTO_TABLE;
    return [tableUpTo, hasOracle(base) ? "oracle" : "values"];
  },
  /** Several questions of one game, where each can still plan for itself. */
  questions: (game) => (game.excessOracle ? [SMALL_TABLE, "oracle"] : [AUTO_TABLE, "values"]),
  /** What no oracle can tell: a mean over all coalitions, or whether all values are whole. */
  "all-values": () => [AUTO_TABLE, "values"],
  /** An answer that rounding has kept the oracle from. */
  rescue: () => [AUTO_TABLE, "oracle"],
  shape: (game) => [isSolvedEachTime(game) ? SMALL_TABLE : AUTO_TABLE, "values"],
  /** How far apart the values lie. */
  spread: (game) => [hasOwnSolver(game) ? 0 : QUICK_TABLE, "values"],
  /** A check of a nucleolus by Kohlberg's criterion. */
  balance: (game) =>
    game.excessOracle ? [SMALL_TABLE, "oracle"] : [game.prenucleolus ? PROOF_TABLE : TABLE_LIMIT, "values"],
} satisfies Record<string, Plan>;

/** Seconds per value, measured on coalitions from all over the table. */
export async function measureValues(game: Game, run: Run): Promise<number> {
  const count = 2 ** Math.min(game.size, 30);
  const batch = Math.min(count, run.concurrency, 1024);
  const computed = () => game.evaluations?.() ?? 0;
  // Remembered values say nothing of the rest, so this goes on from where an earlier measurement may have ended.
  const [begun, skipped] = [run.elapsed, computed()];
  let [timed, quickest] = [0, Infinity];
  // The first calls run before the compiler has warmed up, so the batches double and the quickest counts.
  for (let size = batch; timed < count && run.elapsed - begun < TIMED_SECONDS; size *= 2) {
    const [start, before, from] = [run.elapsed, computed(), skipped + timed];
    await run.gather(size, (k) => game.value(membersOfMask(Math.imul(from + k + 1, 0x9e3779b1) & (count - 1)), run));
    if (!game.evaluations || 2 * (computed() - before) > size)
      quickest = Math.min(quickest, (run.elapsed - start) / size);
    timed += size;
  }
  return quickest < Infinity ? quickest : (run.elapsed - begun) / timed;
}

/** Whether all values can be had within the budget and the time limit. */
async function affordsTable(game: Game, run: Run): Promise<boolean> {
  const { left, known } = game.allowance?.() ?? { left: Infinity, known: 0 };
  const missing = 2 ** game.size - known;
  if (missing <= 0 || missing > left) return missing <= 0;
  // A family that tabulates its own way is quick at it; a user's function is only as quick as its values.
  if (game.size <= FEW_VALUES || (game.tabulate && !isCostly(game))) return true;
  if (game.size <= FEW_SOLVES && isSlow(game.excessOracle)) return true;
  return fitsTime(game, missing, run);
}

async function fitsTime(game: Game, missing: number, run: Run): Promise<boolean> {
  const work = isCostly(game) ? undefined : game.traits?.work;
  if (work === undefined) return (await measureValues(game, run)) * missing <= TABLE_TIME_SHARE * run.remaining;
  return (SECONDS_A_VALUE + SECONDS_AN_ITEM * work) * missing <= TABLE_TIME_SHARE * run.plannedSeconds;
}

/** The way to what is wanted of a game. The run keeps it for its result: the first, unless a table takes over. */
export async function wayFor(purpose: keyof typeof PLANS, game: Game, run: Run): Promise<Way> {
  const [tableUpTo, otherwise] = (PLANS[purpose] as Plan)(game);
  const isListed =
    game.table !== undefined ||
    (game.forcedWay ? game.forcedWay === "table" : game.size <= tableUpTo && (await affordsTable(game, run)));
  const way = isListed ? "table" : otherwise;
  if (way === "oracle" && game.size > SLOW_TO_SET_UP) await run.checkpoint();
  if (way === "table" || run.way === undefined) run.way = way;
  return way;
}

/** The way to a mean that is exact from so many coalitions: all values if that is no more, just those, or a sample. */
export async function wayForMean(count: number, game: Game, run: Run): Promise<"table" | "exact" | "sample"> {
  // A costly table is never worth more values than the mean needs.
  const isQuick = game.tabulate !== undefined && !isCostly(game);
  const wantsTable = game.table || game.forcedWay || isQuick || count >= 2 ** game.size;
  if (wantsTable && (await wayFor("all-values", game, run)) === "table") return "table";
  run.way = "values";
  if (game.forcedWay || count > 2 ** AUTO_TABLE) return "sample";
  // Timing would spend of a budget what the answer needs.
  const { left } = game.allowance?.() ?? { left: Infinity };
  return (left < Infinity ? count <= left : await fitsTime(game, count, run)) ? "exact" : "sample";
}

/** Without a time limit, a costly game's values count as too slow past so many seconds. */
const PATIENCE_SECONDS = 300;
/** The pace of the first values is doubted until this part of the time has passed. */
const TRIAL_PART = 0.05;

/** Tells, before each value of a costly game, whether its pace so far shows that `count` values will not come in time. */
export function paceOf(count: number, run: Run): () => boolean {
  const patience = run.remaining < Infinity ? run.remaining : PATIENCE_SECONDS;
  const start = run.elapsed;
  let asked = 0;
  return () => {
    const elapsed = run.elapsed - start;
    const trial = elapsed / (TRIAL_PART * patience);
    return asked++ > 0 && trial < 2 && (elapsed / asked) * count * Math.min(1, trial) > patience;
  };
}

/** For tests: the same game with nothing but this way to its answers, at any size; or `undefined` if it lacks that. */
export function forcedTo(game: Game, way: Way): Game | undefined {
  if (game.shifted) {
    const base = forcedTo(game.shifted.base, way);
    return base && { ...game, forcedWay: way, shifted: { ...game.shifted, base } };
  }
  const {
    closure,
    methods,
    leastCoreAllocation,
    shapley,
    exactShapley,
    banzhaf,
    prenucleolus,
    shortcuts,
    dividends,
    ...plain
  } = game;
  const { oracle, excessOracle = game.spareOracle?.(), table, ...values } = plain;
  if (way !== "oracle") return { ...values, forcedWay: way };
  return oracle || excessOracle ? { ...values, oracle, excessOracle, forcedWay: way } : undefined;
}
