import type { Relaxation } from "@leastcore/polyhedra";
import { OPTIMAL_GAP } from "@leastcore/runtime";
import { type Coalition, keyOf } from "@leastcore/set-functions";
import { type CoalitionExcess, excessOf } from "../model/excess.js";
import type { Bracket } from "../model/game.js";
import type { ExcessOracle } from "../model/oracle.js";
import { evenedOut, magnitudeOf } from "../model/shares.js";
import { ask, askQuickly } from "../oracles/ask.js";
import {
  allButOneRows,
  type ExcessRow,
  excessRow,
  feeObjective,
  firstRows,
  raiseLowerByDuals,
} from "../oracles/excess-rows.js";
import { optimumOf } from "../oracles/optimum.js";

/** The part of the time limit that is kept for bounding the excesses of the best shares. */
const LAST_PART = 0.25;
/** How far from the best shares towards the LP's answer to look for cuts, in turn. The last is the answer itself. */
const STEPS = [0.3, 1];

/** Row generation that lives on an oracle's guesses, and asks for a proof only where they find nothing. */
class SlowSearch {
  readonly #bracket: Bracket;
  readonly #oracle: ExcessOracle;
  readonly #known = new Map<string, { members: Coalition; value: number }>();
  /** The shares whose largest known excess is least. */
  #centre: Float64Array;
  #centreExcess = -Infinity;
  /** When the next full proof is due, in seconds. Each gives a stopped run its `upper`. */
  #nextProof: number;

  constructor(bracket: Bracket, oracle: ExcessOracle, start: Float64Array) {
    this.#bracket = bracket;
    this.#oracle = oracle;
    this.#centre = start;
    this.#nextProof = (1 - LAST_PART) * bracket.run.timeLimit;
  }

  #largestKnown(shares: Float64Array): number {
    const { game, lower } = this.#bracket;
    let largest = lower;
    for (const { members, value } of this.#known.values())
      largest = Math.max(largest, excessOf(game, shares, members, value));
    return largest;
  }

  #note(shares: Float64Array, found: readonly CoalitionExcess[]): void {
    for (const entry of found) this.#known.set(keyOf(entry.members), entry);
    this.#centreExcess = this.#largestKnown(this.#centre);
    const excess = this.#largestKnown(shares);
    if (excess <= this.#centreExcess) {
      this.#centre = shares;
      this.#centreExcess = excess;
    }
    this.#bracket.propose(this.#centre);
  }

  async #guess(shares: Float64Array, floor: number): Promise<CoalitionExcess[]> {
    const { game, run } = this.#bracket;
    const { found } = await askQuickly(game, this.#oracle, { shares, floor, count: game.size }, run);
    this.#note(shares, found);
    return found;
  }

  /** Bounds the excesses of these shares. Within the oracle's tolerance of `lower`, the bracket is closed. */
  async #prove(shares: Float64Array, hurried: boolean): Promise<CoalitionExcess[]> {
    const bracket = this.#bracket;
    const { game, run, lower } = bracket;
    const { tolerance = 1e-14, assumes = [], restsOnShape } = this.#oracle;
    const assumed = [...(restsOnShape ? bracket.shapeAssumptions : []), ...assumes];
    const closing = lower + 0.5 * tolerance * (magnitudeOf(shares) + Math.abs(lower));
    const floor = Math.max(
      closing,
      run.gap > OPTIMAL_GAP ? lower + 0.5 * Math.min(run.gap, 1) * Math.abs(lower) : lower,
    );
    const onBound = (bound: number) => bracket.reduceUpper(bound <= closing ? lower : bound, shares, assumed);
    const question = { shares, floor, count: game.size, hurried, onBound };
    const { found, bound } = await ask(game, this.#oracle, question, run);
    onBound(bound);
    this.#note(shares, found);
    return found;
  }

  async #cutsAt(point: readonly number[]): Promise<CoalitionExcess[]> {
    const bracket = this.#bracket;
    const { game, run, total } = bracket;
    const answer = evenedOut(point.slice(0, game.size), total);
    const floor = point[game.size] + 1e-13 * magnitudeOf(point);
    const violated = (found: CoalitionExcess[]) =>
      found.filter(({ members, value }) => excessOf(game, answer, members, value) > floor);
    if (run.elapsed > this.#nextProof) {
      await this.#prove(this.#centre, false);
      this.#nextProof = run.elapsed + run.remaining / 2;
    }
    for (const step of [0, ...STEPS]) {
      if (bracket.closed && !bracket.lacksWitness) return [];
      // The best shares themselves are worth a proof once nothing known stands against them.
      if (step === 0 && this.#centreExcess > floor) continue;
      const shares = answer.map((x, i) => step * x + (1 - step) * this.#centre[i]);
      let found = await this.#guess(shares, floor);
      if (found.length === 0) found = await this.#prove(shares, true);
      const cuts = violated(found);
      if (cuts.length > 0) return cuts;
    }
    return [];
  }

  async solve(): Promise<void> {
    const bracket = this.#bracket;
    const { game, run } = bracket;
    const toRow = ({ members, value }: CoalitionExcess) => excessRow(game, members, value);
    const cuts = [...(await this.#prove(this.#centre, true)).map(toRow), ...(await allButOneRows(bracket, game))];
    const problem = {
      objective: feeObjective(game.size),
      constraints: firstRows(bracket),
      cuts,
      oracle: async (point: readonly number[]) => (await this.#cutsAt(point)).map(toRow),
    };
    const onRelaxation = (relaxation: Relaxation<ExcessRow>) => raiseLowerByDuals(bracket, relaxation);
    await optimumOf("the least core LP", problem, { run, onRelaxation });
  }
}

/** The least core of a game whose oracle has `guess`. */
export async function solveBySlowOracle(bracket: Bracket, oracle: ExcessOracle, given?: Float64Array): Promise<void> {
  const { game, run, total } = bracket;
  bracket.method = "cutting-planes";
  const start = given ?? game.leastCoreAllocation?.() ?? (await oracle.start?.(run)) ?? bracket.allocation;
  await new SlowSearch(bracket, oracle, evenedOut(start, total)).solve();
}
