import type { Bracket, Method } from "@leastcore/games";
import { narrow } from "@leastcore/games";
import type { LinearModel } from "@leastcore/model-game";
import { IntegerProgram } from "@leastcore/polyhedra/internal";
import { SolverError } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { heaviestMatching } from "./heaviest-matching.js";
import type { Pair } from "./odd-sets.js";
import { mixtureOf, witnessOf } from "./witness.js";

/** A pair of a heaviest matching and the rest lose nothing apart. */
async function splitOffPair(bracket: Bracket, pairs: readonly Pair[]): Promise<void> {
  const [pair] = heaviestMatching(bracket.game.size, pairs);
  if (pair) await bracket.trySplit([pair.a, pair.b]);
}

/**
 * The least core in one LP. A witness is a mixture of matchings in which no player is paired more than a part μ of the
 * time, and it proves their mean weight less μ v(N). The duals of the best one are the shares.
 *
 * That counts the empty coalition too, which does no harm: a pair and the rest can split without loss, so z* ≥ 0.
 */
export function byEvenCoverage(model: LinearModel, pairs: readonly Pair[]): Method {
  const { variables, rows, violatedRows } = model;
  return async (bracket) => {
    const { game, total, run } = bracket;
    const joins = everyone(game.size);
    bracket.method = "matching-lp";
    // The players' own variables stay at 0, where their reduced costs are the duals of their rows.
    const program = await IntegerProgram.create({
      variables: [
        ...variables.map(({ cost }, column) => (column < joins.length ? { upper: 0 } : { cost })),
        { cost: total, upper: 1 },
      ],
      rows: rows.map((row) => ({
        ...row,
        columns: [...row.columns, variables.length],
        coefficients: [...row.coefficients, -1],
      })),
      violatedRows,
    });
    const { bound, point, reducedCosts } = await program.relax({ run });
    if (!point || !reducedCosts)
      throw new SolverError("solver-failed", "the LP solver found no optimum for the matchings' LP");
    const shares = joins.map((column) => -reducedCosts[column]);
    const rounding = 1e-13 * total;
    const lower = -bound > rounding ? -bound : 0;
    bracket.raiseLower(lower);
    if (bracket.lacksWitness && lower === 0) await splitOffPair(bracket, pairs);
    else if (bracket.lacksWitness) {
      const found = witnessOf(await mixtureOf(model, pairs, point.subarray(game.size), run), game.size, total);
      bracket.raiseLower(Math.min(lower, found.bound), () => found.witness);
    }
    await narrow(bracket, "cutting-planes", shares);
    // The oracle mostly confirms the LP's shares at once.
    if (bracket.closed && bracket.lower <= lower + rounding) bracket.method = "matching-lp";
  };
}
