import type { Constraint } from "@leastcore/polyhedra";
import type { Assumption } from "@leastcore/runtime";
import { InputError, quote, Run, SolverError } from "@leastcore/runtime";
import { headOf, tailOf, wayOf } from "../model/build-result.js";
import type { Game } from "../model/game.js";
import type { PointOptions } from "../model/options.js";
import type { BaseResult } from "../model/result.js";
import { rounded } from "../model/shares.js";
import { withShift } from "../model/shift.js";
import { prepared } from "../oracles/centre.js";
import { minimizeOver, regionsOf } from "../rules/common/region.js";
import { checkVerticesFit, verticesOf } from "./vertices.js";

/** The options of {@link ranges}. */
export interface RangesOptions extends PointOptions {
  /** No excess may be above this. Default: the least core value; 0 gives the core. */
  readonly fee?: number;
  /** List the corners of that set, for up to 6 players. */
  readonly vertices?: boolean;
}

/** Each player's share, over all splits with no excess above `fee`. Not all can be at one end at once. */
export interface Ranges extends Omit<BaseResult, "allocation" | "method"> {
  readonly concept: "ranges";
  readonly fee: number;
  readonly lowest: number[];
  readonly highest: number[];
  /** On request: the corners of that set, each a list of shares. */
  readonly vertices?: number[][];
  /** What the answer rests on unproved, if anything. */
  readonly assumes?: readonly Assumption[];
}

/** How much room there is to negotiate, by two LPs for each player. Needs a table or an `excessOracle`. */
export async function ranges(given: Game, options: RangesOptions = {}): Promise<Ranges> {
  const run = new Run(options);
  const { fee } = options;
  if (fee !== undefined && !Number.isFinite(fee))
    throw new InputError("invalid-option", `the fee is ${quote(fee)}, but must be a number`);
  if (options.vertices) checkVerticesFit(given);
  return run.complete(async () => {
    const { game, base, total, alone } = await prepared(given, run);
    const { leastFee, at } = await regionsOf({ game: base, total, alone, run }, "the range of shares");
    const region = await at(fee ?? leastFee);
    if (!region) {
      const cause = fee === 0 ? "the core is empty" : `no split has every excess at or below ${fee}`;
      const problem = `${cause}: the least fee that holds every group is ${rounded(leastFee)}`;
      throw new InputError("invalid-option", problem, { option: "fee", remedy: "leave out --fee for that one" });
    }
    const known: Constraint[] = [];
    const extreme = async (i: number, direction: number) => {
      const point = await minimizeOver(
        region,
        Array.from(alone, (_, j) => (j === i ? direction : 0)),
        [],
        known,
        run,
      );
      if (!point)
        throw new SolverError("solver-failed", "the LP solver found no split in a set that is known to have one");
      return point[i] + 0;
    };
    const lowest = new Float64Array(game.size);
    const highest = new Float64Array(game.size);
    for (let i = 0; i < game.size; i++) {
      lowest[i] = await extreme(i, 1);
      highest[i] = await extreme(i, -1);
      if (highest[i] - lowest[i] <= 10 * region.slack) highest[i] = lowest[i];
    }
    const low = withShift(game, total, lowest);
    return {
      ...headOf(game, "ranges"),
      total: low.total,
      fee: fee ?? leastFee,
      lowest: low.allocation,
      highest: withShift(game, total, highest).allocation,
      ...(options.vertices && { vertices: await verticesOf(given, fee, run) }),
      ...wayOf(run),
      ...tailOf(game, run, { seed: run.seed, fee }),
    };
  });
}
