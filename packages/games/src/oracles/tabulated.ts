import { nearestDouble } from "@leastcore/polyhedra";
import type { Run } from "@leastcore/runtime";
import { maskOf, membersOfMask, tabulate } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import type { Game } from "../model/game.js";
import type { ExcessOracle, ViolationOracle } from "../model/oracle.js";
import { signOf } from "../model/sense.js";
import { marksOf, marksOfPair, worstExactly, worstMasks } from "./table-scan.js";

/** A game whose values are all at hand. */
export interface TabulatedGame extends Game {
  readonly table: Float64Array;
  readonly oracle: ViolationOracle;
  readonly excessOracle: ExcessOracle;
}

/** How many rows a pass gives the LP: more for a long pass, so that fewer are needed. */
export function rowsPerPass(size: number): number {
  return size <= 12 ? 2 * size : size <= 20 ? 4 * size : 10 * size;
}

function allWhole(table: Float64Array): boolean {
  for (let mask = 0; mask < table.length; mask++) if (!Number.isSafeInteger(table[mask])) return false;
  return true;
}

/** Answers by one pass over the table. */
function tableOracle(table: Float64Array, sign: number): ExcessOracle {
  return {
    largest({ shares, count, floor, outside, pair }) {
      const marks = pair ? marksOfPair(pair, shares.length) : outside && marksOf(outside);
      return { coalitions: worstMasks(table, sign, shares, count, { floor, marks }).map(membersOfMask) };
    },
  };
}

/** The same game with its values listed, and the exact oracle that a pass over them gives. */
export async function tabulated(game: Game, run: Run): Promise<TabulatedGame> {
  const table = game.table ?? (await tabulate(game, { run }));
  const sign = signOf(game);
  let whole: boolean | undefined;
  const oracle: ViolationOracle = {
    ratio: 1,
    find: (allocation) => worstMasks(table, sign, allocation, rowsPerPass(game.size)).map(membersOfMask),
    findExact(numerators, denominator) {
      const rounded = Float64Array.from(numerators, (numerator) => nearestDouble(new Fraction(numerator, denominator)));
      return worstExactly(table, sign, numerators, denominator, rounded);
    },
  };
  const value = (members: readonly number[]) => table[maskOf(members)];
  return {
    ...game,
    table,
    oracle,
    excessOracle: tableOracle(table, sign),
    value,
    cursor: undefined,
    tabulate: () => table,
    get whole() {
      whole ??= game.whole !== false && allWhole(table);
      return whole;
    },
  };
}
