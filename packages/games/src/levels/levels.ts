import type { Run } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { SUM_ERROR } from "../model/accuracy.js";
import type { Game } from "../model/game.js";
import type { ExcessOracle, ExcessQuestion } from "../model/oracle.js";
import type { Level } from "../model/result.js";
import { magnitudeOf } from "../model/shares.js";
import { ask } from "../oracles/ask.js";
import { Span } from "../oracles/span.js";

/** What a coalition's excess is divided by before excesses are compared. With 0, its excess only may not be positive. */
export interface Measure {
  /** What a size is: 1 for each coalition, its count of members, or its value as a profit. */
  readonly by: "coalition" | "member" | "value";
  /** A typical size, so that an LP can keep its level on the scale of the shares. Default 1. */
  readonly unit?: number;
  sizeOf(members: Coalition, value: number): number;
  /** Shares under which excess - `level` × size is `scale` × (their plain excess - `floor`), with `scale` above 0. */
  restate(shares: Float64Array, level: number): { shares: Float64Array; floor: number; scale: number };
}

export const PLAIN: Measure = {
  by: "coalition",
  sizeOf: () => 1,
  restate: (shares, floor) => ({ shares, floor, scale: 1 }),
};

/** Which shares make the excesses, largest first, lexicographically least? */
export interface Problem {
  readonly game: Game;
  readonly oracle: ExcessOracle;
  readonly alone: Float64Array;
  /** No player may be worse off than alone. */
  readonly rational: boolean;
  readonly measure: Measure;
  /** The players of each get equal shares. The levels are then no witness by themselves. */
  readonly types?: readonly Coalition[];
}

/** A coalition with its value. */
export interface Valued {
  readonly members: Coalition;
  readonly value: number;
}

/** The shares, and why no others are better. */
export interface Solution {
  readonly shares: Float64Array;
  readonly levels: Level[];
}

/** The coalitions of a level whose shares it settles. */
export const settledBy = ({ coalitions, settles = coalitions.length }: Level) => coalitions.slice(0, settles);

/** The error of an excess under these shares. */
export const toleranceOf = ({ tolerance = SUM_ERROR, error = 0 }: ExcessOracle, shares: ArrayLike<number>, level = 0) =>
  tolerance * (magnitudeOf(shares) + Math.abs(level)) + error;

/** Coalitions whose measured excess is above `level` by more than `slack`, and whether it is proved that there is none. */
export async function above(
  { game, oracle, measure }: Problem,
  asked: Omit<Partial<ExcessQuestion>, "floor"> & { shares: Float64Array; level: number; slack: number },
  run: Run,
  inquire = ask,
): Promise<{ found: Valued[]; isProved: boolean }> {
  const { level, slack, anchor, ...rest } = asked;
  // Under restated shares another coalition is best.
  const question = measure === PLAIN ? { ...rest, anchor } : rest;
  const { shares, floor: exactly, scale } = measure.restate(asked.shares, level);
  const floor = exactly + slack / scale;
  const { found, bound } = await inquire(game, oracle, { ...question, shares, floor }, run);
  return { found: found.filter(({ excess }) => excess > floor), isProved: bound <= floor + slack / scale };
}

/** A coalition that the levels overlooked, and the level that it is above. */
export interface Objection extends Valued {
  readonly level: number;
}

/**
 * The oracle's half of Kohlberg's criterion: no coalition outside the span of the earlier levels is above a level. It
 * asks once for each axis that a level settles, and so trusts no chance. Returns `undefined` if a bound stays open.
 */
export async function objectionsTo(
  problem: Problem,
  { shares, levels }: Solution,
  slack: number,
  run: Run,
  count = 1,
): Promise<Objection[] | undefined> {
  const { size } = problem.game;
  const span = new Span(size, problem.types);
  const anchor = levels[0]?.coalitions[0]?.members;
  const objections: Objection[] = [];
  let isOpen = false;
  for (const level of levels) {
    for (const { members } of settledBy(level)) {
      for (const outside of span.add(members)?.directions(size) ?? []) {
        const { found, isProved } = await above(
          problem,
          { shares, level: level.excess, slack, count, outside, anchor },
          run,
        );
        objections.push(...found.map((entry) => ({ ...entry, level: level.excess })));
        isOpen ||= !isProved;
        if (objections.length > 0 && count === 1) return objections;
        await run.checkpoint();
      }
    }
  }
  return isOpen && objections.length === 0 ? undefined : objections;
}
