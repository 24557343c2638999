import type { Constraint } from "@leastcore/polyhedra";
import { cuttingPlanes } from "@leastcore/polyhedra";
import { nearestPoint } from "@leastcore/polyhedra/internal";
import type { Assumption, Run } from "@leastcore/runtime";
import { SolverError } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { everyone } from "@leastcore/set-functions";
import type { Valued } from "../../levels/levels.js";
import { leastCore } from "../../methods/least-core.js";
import { LAST_DIGITS, LP_ERROR, slackOf, TINY } from "../../model/accuracy.js";
import type { Game } from "../../model/game.js";
import type { ExcessOracle } from "../../model/oracle.js";
import { isSlow } from "../../model/oracle.js";
import { signOf } from "../../model/sense.js";
import { magnitudeOf } from "../../model/shares.js";
import { ask, askQuickly } from "../../oracles/ask.js";
import { withExactOracle } from "../../oracles/exact-oracle.js";
import { flagsOf } from "../../oracles/span.js";
import { tooWide } from "../../oracles/spread.js";
import { rowsPerPass } from "../../oracles/tabulated.js";
import type { Terms } from "./formula-rule.js";

/** Past this many players, a witness takes longer than its anchor saves. */
const ANCHOR_LIMIT = 500;

/** The least core value, and a coalition that has it as its excess all over the least core. */
interface Fee {
  readonly value: number;
  readonly magnitude: number;
  readonly anchor?: Coalition;
  readonly assumes: readonly Assumption[];
}

/** By a game's table or oracle, since several rules of one comparison start from it. */
const fees = { cost: new WeakMap<object, Fee>(), profit: new WeakMap<object, Fee>() };

async function solveForFee(game: Game, run: Run): Promise<Fee> {
  const wantsAnchor = !game.table && !isSlow(game.excessOracle) && game.size <= ANCHOR_LIMIT;
  const settings = { ...run.part(), gap: 0, witness: wantsAnchor };
  const { status, upper, allocation, witness, assumes } = await leastCore(game, settings);
  await run.checkpoint();
  if (status !== "optimal" || upper === null)
    throw new SolverError("solver-failed", "the least core value could not be closed");
  const anchor = witness?.reduce((a, b) => (b.weight > a.weight ? b : a)).members;
  return { value: upper, magnitude: magnitudeOf(allocation), anchor, assumes };
}

async function leastFeeOf(game: Game & { excessOracle: ExcessOracle }, run: Run): Promise<Fee> {
  const key = game.table ?? game.excessOracle;
  const fee = fees[game.sense].get(key) ?? (await solveForFee(game, run));
  fees[game.sense].set(key, fee);
  run.assume(fee.assumes);
  return fee;
}

/** The splits under which no excess is above a fee. */
export interface Region {
  readonly fee: number;
  /** What rounding can do to an excess. */
  readonly slack: number;
  readonly equalities: Constraint[];
  /** The single players' rows, which bound it. */
  readonly singles: Constraint[];
  violated(shares: Float64Array, slack: number): Promise<Constraint[]>;
}

/** Gives the least core value, and the region of any fee: `undefined` if that is empty. `rule` is for errors. */
export async function regionsOf(terms: Pick<Terms, "game" | "total" | "alone" | "run">, rule: string) {
  const { total, alone, run } = terms;
  const game = await withExactOracle(terms.game, rule, run);
  const { size, excessOracle: oracle } = game;
  const least = await leastFeeOf(game, run);
  if (Math.abs(least.value) > 2 ** 32 && Math.abs(least.value) > 1e9 * (Math.abs(total) + magnitudeOf(alone)))
    throw tooWide(`the least core value is ${least.value}`);
  const slack = slackOf(game, least.magnitude + Math.abs(least.value) + Math.abs(total)) || TINY;
  const sign = signOf(game);
  const rowOf = (members: Coalition, bound: number): Constraint => ({
    normal: flagsOf(members, size),
    bound,
    equality: true,
  });

  async function at(asked: number): Promise<Region | undefined> {
    if (asked < least.value - 10 * slack) return undefined;
    const fee = Math.max(asked, least.value);
    const anchor = fee === least.value ? least.anchor : undefined;
    const tight = anchor && rowOf(anchor, (await game.value(anchor)) + sign * fee);
    const cutOf = ({ members, value }: Valued): Constraint => {
      const plain = new Float64Array(size);
      for (const i of members) plain[i] = sign;
      // Less the anchor's equation, the row of one of its neighbours has two entries.
      const relative = tight && plain.map((entry, i) => entry - sign * tight.normal[i]);
      const isSparser = relative && magnitudeOf(relative) < members.length;
      return isSparser
        ? { normal: relative, bound: sign * (value - tight.bound) + fee }
        : { normal: plain, bound: sign * value + fee };
    };
    return {
      fee,
      slack,
      equalities: [rowOf(everyone(size), total), ...(tight ? [tight] : [])],
      singles: Array.from(alone, (value, i) => cutOf({ members: [i], value })),
      async violated(shares, allowed) {
        const question = { shares, floor: fee + allowed, count: rowsPerPass(size), anchor };
        for (const inquire of oracle.guess ? [askQuickly, ask] : [ask]) {
          const cuts = (await inquire(game, oracle, question, run)).found.filter(
            ({ excess }) => excess > question.floor,
          );
          if (cuts.length > 0) return cuts.map(cutOf);
        }
        return [];
      },
    };
  }
  return { leastFee: least.value, at };
}

/**
 * Minimises over a region, or gives `undefined` if `constraints` leave nothing of it. Variables after the shares are the
 * caller's own. `known` holds rows from earlier calls, and gains this one's.
 */
export async function minimizeOver(
  region: Region,
  objective: number[],
  constraints: Constraint[],
  known: Constraint[],
  run: Run,
): Promise<number[] | undefined> {
  const size = region.singles.length;
  // A flat region can be empty by rounding, and is then widened by that much.
  for (const ease of [0, region.slack, 100 * region.slack]) {
    const padded = (row: Constraint) => ({
      ...row,
      normal: objective.length === size ? row.normal : Float64Array.from(objective, (_, j) => row.normal[j] ?? 0),
      bound: row.bound + (row.equality ? 0 : ease),
      source: row,
    });
    const oracle = async (point: readonly number[]) => {
      const shares = Float64Array.from(point.slice(0, size));
      return (await region.violated(shares, ease + region.slack + LP_ERROR * magnitudeOf(shares))).map(padded);
    };
    const fixed = [
      ...[...region.equalities, ...region.singles].map(padded),
      ...constraints.map((row) => ({ ...row, source: row })),
    ];
    const solved = await cuttingPlanes({ objective, constraints: fixed, cuts: known.map(padded), oracle }, { run });
    if (solved.status !== "optimal") continue;
    known.splice(
      0,
      known.length,
      ...solved.rows
        .slice(fixed.length)
        .slice(-8 * size)
        .map(({ source }) => source),
    );
    return solved.point;
  }
  return undefined;
}

/** The point of a region that is nearest to `target`. `further` gives more rows that it must keep to. */
export async function nearestIn(
  region: Region,
  target: Float64Array,
  run: Run,
  further = (_: Float64Array): Constraint[] => [],
): Promise<Float64Array> {
  const violated = async (point: Float64Array, slack: number) => [
    ...further(point),
    ...(await region.violated(point, slack)),
  ];
  for (const ease of [1, 100, 1e4]) {
    const slack = ease * (region.slack + LAST_DIGITS * magnitudeOf(target));
    const point = await nearestPoint({ target, equalities: region.equalities, violated, slack }, run);
    if (point) return point;
  }
  throw new SolverError("solver-failed", "rounding left no point in a set of splits that is known to have one");
}
