import type { Constraint } from "@leastcore/polyhedra";
import type { Run } from "@leastcore/runtime";
import { type Coalition, everyone, membersOfMask } from "@leastcore/set-functions";
import { NOISE, SUM_ERROR } from "../model/accuracy.js";
import { excessOf } from "../model/excess.js";
import { signOf } from "../model/sense.js";
import { optimumOf } from "../oracles/optimum.js";
import { Span } from "../oracles/span.js";
import { splitSums } from "../oracles/split-sums.js";
import { isOpen, type Marks, marksOf, scanTable, worstMasks } from "../oracles/table-scan.js";
import { rowsPerPass, type TabulatedGame } from "../oracles/tabulated.js";

const rowOf = (mask: number, size: number, equality = false): Constraint => ({
  normal: everyone(size).map((i) => (mask >> i) & 1),
  bound: 0,
  equality,
});

/** One of the tied coalitions whose excess can fall while none of theirs rises, and `kept` holds. */
async function improvable(tied: number[], kept: Constraint[], size: number, run: Run): Promise<number | undefined> {
  const counts = new Float64Array(size);
  for (const mask of tied) for (let i = 0; i < size; i++) counts[i] += (mask >> i) & 1;
  const changesUnder = (point: readonly number[]) => {
    const { low, high, lowBits } = splitSums(Float64Array.from(point));
    return (mask: number) => low[mask & (low.length - 1)] + high[mask >> lowBits];
  };
  const oracle = (point: readonly number[]) => {
    const changeOf = changesUnder(point);
    let [risen, floor] = [[] as number[], NOISE];
    const trim = () => risen.sort((a, b) => changeOf(b) - changeOf(a)).slice(0, rowsPerPass(size));
    for (const mask of tied) {
      if (changeOf(mask) <= floor || risen.push(mask) < 2 * rowsPerPass(size)) continue;
      risen = trim();
      floor = changeOf(risen[risen.length - 1]);
    }
    return trim().map((mask) => rowOf(mask, size));
  };
  // Changes sum to 0, so a limit on each from above bounds them all.
  const limits = everyone(size).map((i) => ({ ...rowOf(1 << i, size), bound: 1 }));
  const solved = await optimumOf(
    "a balancedness LP",
    { objective: counts, constraints: [...kept, ...limits], oracle },
    { run },
  );
  const changeOf = changesUnder(solved.point);
  return tied.find((mask) => changeOf(mask) < -100 * NOISE);
}

/** The open coalitions of largest excess, down to a clear gap: a floor that split a rounded tie would unbalance them. */
async function topLevel(
  game: TabulatedGame,
  shares: Float64Array,
  marks: Marks,
  tolerance: number,
  run: Run,
): Promise<number[]> {
  const [top] = worstMasks(game.table, signOf(game), shares, 1, { marks });
  let lowest = excessOf(game, shares, membersOfMask(top), game.table[top]);
  for (;;) {
    const margin = tolerance + SUM_ERROR * Math.abs(lowest) + Number.MIN_VALUE;
    const floor = lowest - margin;
    const tied: number[] = [];
    scanTable(game.table, signOf(game), shares, { floor, marks }, (mask, excess) => {
      tied.push(mask);
      lowest = Math.min(lowest, excess);
      return floor;
    });
    if (lowest - floor >= margin / 2) return tied;
    await run.checkpoint();
  }
}

/**
 * Kohlberg's criterion: for each level, the coalitions with at least that excess are balanced. If some are not, a
 * transfer lowers the excess of the coalition returned, and raises none as large. The players in `atLimit` may not be
 * made worse off. Excesses within `tolerance` are tied.
 *
 * @see Kohlberg (1971), "On the nucleolus of a characteristic function game"
 */
export async function kohlbergObjection(
  game: TabulatedGame,
  shares: Float64Array,
  atLimit: Coalition,
  tolerance: number,
  run: Run,
): Promise<Coalition | undefined> {
  const { table, size } = game;
  const span = new Span(size);
  const kept = [rowOf(table.length - 1, size, true), ...atLimit.map((i) => rowOf(1 << i, size))];
  let marks = marksOf(span.direction(run.random));
  while (!span.isFull) {
    const tied = await topLevel(game, shares, marks, tolerance, run);
    const objection = await improvable(tied, kept, size, run);
    if (objection !== undefined) return membersOfMask(objection);
    for (const mask of tied) {
      if (!isOpen(marks, mask) || !span.add(membersOfMask(mask))) continue;
      kept.push(rowOf(mask, size, true));
      marks = marksOf(span.direction(run.random));
    }
    await run.checkpoint();
  }
  return undefined;
}
