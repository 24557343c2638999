// A sample that met a kind of coalition seldom, or never, has a variance that says little of its error.
import type { Run } from "@leastcore/runtime";
import { CHAIN_ERROR } from "../../model/accuracy.js";
import { lastMarginals, standaloneValues } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import { isCostly } from "../../oracles/planner.js";

/** Past this many players, the values of all but one take too long without a cursor. */
const ENDS_LIMIT = 2000;
/** A variance is trusted if it takes this many of the most extreme draw to make it up, or a fiftieth of all draws. */
const ENOUGH_HITS = 2.5;

/** The least and the most of some numbers for each player. */
class Extremes {
  readonly least: Float64Array;
  readonly most: Float64Array;

  constructor(size: number) {
    this.least = new Float64Array(size).fill(Infinity);
    this.most = new Float64Array(size).fill(-Infinity);
  }

  add(i: number, amount: number): void {
    if (amount < this.least[i]) this.least[i] = amount;
    if (amount > this.most[i]) this.most[i] = amount;
  }
}

/**
 * Standard errors of at least each range over `drawn`, which is what a coalition that is met once in the sample adds to a
 * mean. A sample misses one that is six times as common only once in 400.
 */
export function flooredErrors(errors: ArrayLike<number>, ranges: ArrayLike<number>, drawn: number) {
  const standardError = Array.from(errors, (error, i) => Math.max(error, ranges[i] / drawn));
  const count = standardError.filter((error, i) => error > errors[i]).length;
  const whose = `${count} ${count === 1 ? "player" : "players"}`;
  const warning = `the sample may have missed rare coalitions that matter, so the standard errors of ${whose} are widened`;
  return { standardError, warning: count > 0 ? warning : undefined };
}

/** Watches the draws of an estimate, each the mean of two marginal values, to tell how far its errors can be trusted. */
export class DrawWatch {
  readonly #marginals: Extremes;
  readonly #draws: Extremes;
  #hasEnds = false;

  constructor(size: number) {
    this.#marginals = new Extremes(size);
    this.#draws = new Extremes(size);
  }

  /** Notes what each player adds first and last, where that is cheap. With a shape, all else lies between. */
  async seeEnds(game: Game, total: number, run: Run): Promise<void> {
    if (isCostly(game) || (game.size > ENDS_LIMIT && !game.cursor)) return;
    for (const ends of [await standaloneValues(game, { run }), await lastMarginals(game, total, run)])
      for (let i = 0; i < ends.length; i++) this.#marginals.add(i, ends[i]);
    this.#hasEnds = game.shape !== undefined && !game.shapeDeclared;
  }

  add(forth: Float64Array, back: Float64Array): void {
    for (let i = 0; i < forth.length; i++) {
      this.#marginals.add(i, forth[i]);
      this.#marginals.add(i, back[i]);
      this.#draws.add(i, (forth[i] + back[i]) / 2);
    }
  }

  /** The errors of these means, widened for each player whose draws hardly ever differed. */
  widened(mean: Float64Array, errors: ArrayLike<number>, drawn: number) {
    const { least, most } = this.#marginals;
    const seen = most.map((top, i) => top - least[i]);
    const widest = seen.reduce((a, b) => Math.max(a, b));
    const ranges = seen.map((own, i) => {
      // Without a shape, a player who always added the same may still add as much as any other.
      const range = this.#hasEnds ? own : own || widest || Math.abs(most[i]);
      const extreme = Math.max(this.#draws.most[i] - mean[i], mean[i] - this.#draws.least[i]);
      const hits = ((errors[i] * drawn) / extreme) ** 2;
      return extreme > CHAIN_ERROR * range && hits >= Math.min(ENOUGH_HITS, drawn / 50) ? 0 : range;
    });
    return flooredErrors(errors, ranges, drawn);
  }
}
