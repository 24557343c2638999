import type { Relaxation } from "@leastcore/polyhedra";
import type { Coalition } from "@leastcore/set-functions";
import { SUM_ERROR } from "../model/accuracy.js";
import { type CoalitionExcess, excessOf, rankByExcess } from "../model/excess.js";
import type { Bracket } from "../model/game.js";
import { evenedOut, magnitudeOf } from "../model/shares.js";
import {
  allButOneRows,
  type ExcessRow,
  excessRow,
  feeObjective,
  firstRows,
  raiseLowerByDuals,
} from "../oracles/excess-rows.js";
import { optimumOf } from "../oracles/optimum.js";
import { proveExactValue } from "./exact-value.js";
import type { Separator } from "./separator.js";

/** An allocation, and the largest excess that is known under it. */
export interface Centre {
  allocation: Float64Array;
  excess: number;
}

/** What a caller may add to the loop. */
export interface RowGenerationHooks {
  /** The first centre. Default: the bracket's allocation. */
  readonly start?: Float64Array;
  /** Coalitions whose rows the LP starts with. */
  readonly known?: readonly Coalition[];
  onRelaxation?(relaxation: Relaxation<ExcessRow>): void;
  /** Runs after each round, and ends the loop by returning true. */
  isEnough?(centre: Centre): Promise<boolean>;
}

/** How far from the centre towards the LP's answer to look for cuts, in turn. The last must be the answer itself. */
const STEPS = [0.15, 0.5, 1];

const canForm = ({ value }: CoalitionExcess) => Number.isFinite(value);

/**
 * Solves the least core LP over the coalitions that the oracle finds, and returns the best allocation seen.
 *
 * The LP's answers swing widely, so the oracle is asked at points between them and the best allocation so far.
 *
 * @see Ben-Ameur and Neto (2007), "Acceleration of cutting-plane and column generation algorithms"
 */
export async function generateRows(
  bracket: Bracket,
  separator: Separator,
  hooks: RowGenerationHooks = {},
): Promise<Centre> {
  const { game } = separator;
  const centre: Centre = { allocation: hooks.start ?? bracket.allocation, excess: Infinity };
  const finished = () => bracket.closed && !bracket.lacksWitness;
  const toRow = ({ members, value }: CoalitionExcess) => excessRow(game, members, value);

  const probe = async (allocation: Float64Array, floor?: number) => {
    const found = await separator.separate(allocation, { floor });
    // A search that missed a coalition at the centre may meet it here.
    for (const { members, value } of found)
      centre.excess = Math.max(centre.excess, excessOf(game, centre.allocation, members, value));
    const excess = separator.largestKnown?.(allocation) ?? found[0].excess;
    if (excess < centre.excess) Object.assign(centre, { allocation, excess });
    bracket.propose(centre.allocation);
    return found;
  };

  const oracle = async (point: readonly number[]) => {
    if (finished() || (await hooks.isEnough?.(centre))) return [];
    const answer = point.slice(0, game.size);
    // Above what the LP leaves of a violation, so that no row is found twice.
    const floor = point[game.size] + SUM_ERROR * magnitudeOf(point);
    for (const step of separator.steps ?? STEPS) {
      // The best shares themselves are worth another look only once nothing known stands against them.
      if (step === 0 && centre.excess > floor) continue;
      const between = answer.map((x, i) => step * x + (1 - step) * centre.allocation[i]);
      const found = await probe(evenedOut(between, bracket.total), floor);
      const cuts = found.filter(({ members, value }) => excessOf(game, answer, members, value) > floor);
      if (finished()) return [];
      if (cuts.length > 0) return cuts.map(toRow);
    }
    return [];
  };

  const cuts = (await probe(centre.allocation)).filter(canForm).map(toRow);
  if (!finished()) {
    const problem = { objective: feeObjective(game.size), constraints: firstRows(bracket), oracle };
    const onRelaxation = (relaxation: Relaxation<ExcessRow>) => {
      raiseLowerByDuals(bracket, relaxation);
      hooks.onRelaxation?.(relaxation);
    };
    const known = await rankByExcess(game, centre.allocation, hooks.known ?? [], bracket.run);
    cuts.push(...known.filter(canForm).map(toRow), ...(await allButOneRows(bracket, game)));
    await optimumOf("the least core LP", { ...problem, cuts }, { run: bracket.run, onRelaxation });
  }
  await proveExactValue(bracket, separator);
  return centre;
}
