import { nearestDouble } from "@leastcore/polyhedra";
import { minimizeExactly } from "@leastcore/polyhedra/internal";
import type { Run } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { everyone, maskOf, membersOfMask } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { LAST_DIGITS } from "../model/accuracy.js";
import type { Game } from "../model/game.js";
import type { Level } from "../model/result.js";
import { signOf } from "../model/sense.js";
import { masksAbove } from "../oracles/precise-scan.js";
import type { Axis } from "../oracles/span.js";
import { Span } from "../oracles/span.js";
import { marksOf } from "../oracles/table-scan.js";
import { rowsPerPass } from "../oracles/tabulated.js";
import type { WholeValues } from "./exact-point.js";
import { binaryValues, ExactPoint } from "./exact-point.js";

/** A table's nucleolus without rounding. */
export interface ExactNucleolus {
  readonly shares: Fraction[];
  /** The first level. */
  readonly fee: Fraction;
  readonly levels: Level[];
}

/** What to solve for. */
export interface ExactTask {
  readonly rational: boolean;
  /** Only the first level needs to be right, which gives a point of the least core. */
  readonly firstOnly?: boolean;
  /** Default: each double is exactly its own value. */
  readonly decimals?: WholeValues;
  /** Coalitions that are likely to matter. */
  readonly seeds?: readonly Coalition[];
}

interface Known {
  readonly members: Coalition;
  readonly value: bigint;
  readonly atLimit?: true;
}

/** The nucleolus among the known coalitions, with each level's exact excess and the axes that it settles. */
async function solveKnown(game: Game, total: bigint, known: Known[], run: Run) {
  const span = new Span(game.size);
  const point = new ExactPoint(game.size, signOf(game), total);
  const levels: { excess: Fraction; coalitions: Level["coalitions"]; axes: Axis[] }[] = [];
  for (let open = known; !span.isFull; ) {
    const all = open.map((entry) => ({ entry, sums: span.sumsOf(entry.members) }));
    const rows = all
      .filter(({ sums }) => sums.some((sum) => sum !== 0n))
      .map(({ entry, sums }) => ({
        entry,
        normal: [entry.atLimit ? 0n : -1n, ...sums.map((sum) => point.sign * sum)],
        bound: -point.scaledExcess(entry.members, entry.value),
      }));
    open = rows.map(({ entry }) => entry);
    const reach = rows.reduce((most, { bound }) => most + (bound < 0n ? -bound : bound), 1n) << 64n;
    const { value, multipliers, denominator } = await minimizeExactly(rows, reach, run);
    const excess = new Fraction(value, denominator * point.denominator);
    const binding = [...multipliers].map(([k, weight]) => ({
      ...open[k],
      weight: nearestDouble(new Fraction(weight, denominator)),
    }));
    binding.sort((a, b) => b.weight - a.weight);
    const axes = binding.flatMap(({ members, value, atLimit }) => {
      const axis = span.add(members);
      if (axis) point.settle(axis, members, value, atLimit ? new Fraction(0) : excess);
      return axis ?? [];
    });
    levels.push({ excess, coalitions: binding.map(({ value: _, ...part }) => part), axes });
  }
  return { point, levels };
}

/**
 * Solves among the coalitions that are known, in exact arithmetic, and scans the table for any that is above a level,
 * until there is none. No size of the values can mislead it.
 */
export async function solveTableExactly(
  game: Game,
  table: Float64Array,
  task: ExactTask,
  run: Run,
): Promise<ExactNucleolus> {
  const { size } = game;
  const whole = task.decimals ?? binaryValues(table);
  const entryOf = (mask: number): Known => ({ members: membersOfMask(mask), value: whole.of(table[mask]) });
  const singles = everyone(size).map((i) => 1 << i);
  const limits = task.rational ? singles.map((mask): Known => ({ ...entryOf(mask), atLimit: true })) : [];
  const first = [...singles, ...singles.map((mask) => table.length - 1 - mask), ...(task.seeds ?? []).map(maskOf)];
  const known = new Map(first.filter((mask) => Number.isFinite(table[mask])).map((mask) => [mask, entryOf(mask)]));
  const valueError = task.decimals && task.decimals.unit > 1n ? LAST_DIGITS : 0;
  for (;;) {
    const { point, levels } = await solveKnown(
      game,
      whole.of(table[table.length - 1]),
      [...limits, ...known.values()],
      run,
    );
    const shares = point.shares(whole.unit);
    const scans = task.firstOnly
      ? [{ excess: levels[0].excess, axis: undefined }]
      : levels.flatMap(({ excess, axes }) => axes.map((axis) => ({ excess, axis })));
    const before = known.size;
    for (const { excess, axis } of scans) {
      const scaled = excess.mul(point.denominator);
      const isAbove = (mask: number) =>
        point.scaledExcess(membersOfMask(mask), whole.of(table[mask])) * scaled.d > scaled.s * scaled.n;
      for (const direction of axis?.directions(size) ?? [undefined]) {
        const question = {
          shares,
          level: excess.div(whole.unit),
          marks: direction && marksOf(direction),
          count: rowsPerPass(size),
          valueError,
          isAbove,
        };
        for (const mask of masksAbove(table, signOf(game), question)) known.set(mask, entryOf(mask));
      }
      await run.checkpoint();
      if (known.size >= before + rowsPerPass(size)) break;
    }
    if (known.size > before) continue;
    const rounded = levels.map(({ excess, coalitions }) => ({
      excess: nearestDouble(excess.div(whole.unit)),
      coalitions,
    }));
    return { shares, fee: levels[0].excess.div(whole.unit), levels: rounded };
  }
}
