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
import type { Axis } from "../oracles/span.js";
import { Span } from "../oracles/span.js";
import { isOpen, marksOf } from "../oracles/table-scan.js";
import { rowsPerPass } from "../oracles/tabulated.js";
import { EXACT_MEASURES, type ExactMeasure } from "./exact-measures.js";
import type { WholeValues } from "./exact-point.js";
import { binaryValues, ExactPoint } from "./exact-point.js";

/** A table's nucleolus without rounding. */
export interface ExactNucleolus {
  readonly shares: Fraction[];
  /** The first level. */
  readonly fee: Fraction;
  readonly levels: Level[];
  /** False if coalitions of size 0 leave the shares room to move. */
  readonly isPoint: boolean;
}

/** What to solve for. */
export interface ExactTask {
  readonly rational: boolean;
  /** What excesses are divided by. Default: 1 for each coalition. */
  readonly by?: keyof typeof EXACT_MEASURES;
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
  /** With 0, its excess only may not be positive. */
  readonly size: bigint;
}

const ZERO = new Fraction(0);

/** The least level that the open coalitions allow, and those that bind it, heaviest first. */
async function lowestLevel(
  point: ExactPoint,
  open: { entry: Known; sums: bigint[] }[],
  sizeOf: (entry: Known) => bigint,
  run: Run,
) {
  const rows = open.map(({ entry, sums }) => ({
    normal: [-sizeOf(entry), ...sums.map((sum) => point.sign * sum)],
    bound: -point.scaledExcess(entry.members, entry.value),
  }));
  const reach = rows.reduce((most, { bound }) => most + (bound < 0n ? -bound : bound), 1n) << 64n;
  const { value, multipliers, denominator } = await minimizeExactly(rows, reach, run);
  const all = [...multipliers].reduce((total, [k, weight]) => total + (rows[k].normal[0] < 0n ? weight : 0n), 0n);
  const binding = [...multipliers].map(([k, weight]) => ({
    ...open[k].entry,
    weight: nearestDouble(new Fraction(weight, all)),
  }));
  return {
    excess: new Fraction(value, denominator * point.denominator),
    binding: binding.sort((a, b) => b.weight - a.weight),
  };
}

/**
 * The nucleolus among the known coalitions, with each level's exact excess and the axes that it settles. Where all open
 * ones have the size 0, `sized` may find one that has not.
 */
async function solveKnown(game: Game, total: bigint, known: Known[], sized: (span: Span) => Known[], run: Run) {
  const span = new Span(game.size);
  const point = new ExactPoint(game.size, signOf(game), total);
  const levels: { excess: Fraction; coalitions: Level["coalitions"]; axes: Axis[] }[] = [];
  const withSums = (entry: Known) => ({ entry, sums: span.sumsOf(entry.members) });
  let isPoint = true;
  for (let entries = known; !span.isFull; ) {
    const open = entries.map(withSums).filter(({ sums }) => sums.some((sum) => sum !== 0n));
    const hasSize = () => open.some(({ entry }) => entry.size > 0n);
    if (!hasSize()) open.push(...sized(span).map(withSums));
    entries = open.map(({ entry }) => entry);
    // Limits alone may still pin the shares: then some have no room at all. If they do not, any point within them serves
    // to test the earlier levels.
    const { excess, binding } = await lowestLevel(point, open, hasSize() ? ({ size }) => size : () => 1n, run);
    isPoint &&= hasSize() || excess.gte(0);
    const axes = binding.flatMap(({ members, value, size }) => {
      const axis = span.add(members);
      if (axis) point.settle(axis, members, value, hasSize() ? excess.mul(size) : excess);
      return axis ?? [];
    });
    const coalitions = binding.map(({ weight, members, size }) => ({
      members,
      ...(size === 0n && { atLimit: true as const }),
      weight,
    }));
    levels.push(
      hasSize() ? { excess, coalitions, axes } : { excess: levels.at(-1)?.excess ?? ZERO, coalitions, axes: [] },
    );
  }
  return { point, levels, isPoint };
}

/** A coalition outside the span whose size is above 0, if there is one. */
function sizedOutside(table: Float64Array, span: Span, entryOf: (mask: number) => Known): Known[] {
  for (const direction of span.axes.flatMap((axis) => axis.directions(span.size))) {
    const marks = marksOf(direction);
    const mask = table.findIndex((value, at) => Number.isFinite(value) && isOpen(marks, at) && entryOf(at).size > 0n);
    if (mask >= 0) return [entryOf(mask)];
  }
  return [];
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
  const measure: ExactMeasure = EXACT_MEASURES[task.by ?? "coalition"];
  const statedOf = (level: Fraction) => (measure.isRatio ? level : level.div(whole.unit));
  const valueAt = (mask: number) => whole.of(table[mask]);
  const entryOf = (mask: number): Known => ({
    members: membersOfMask(mask),
    value: valueAt(mask),
    size: measure.sizeOf(mask, valueAt, table.length - 1, signOf(game)),
  });
  const singles = everyone(size).map((i) => 1 << i);
  const limits = task.rational ? singles.map((mask): Known => ({ ...entryOf(mask), size: 0n })) : [];
  const first = [...singles, ...singles.map((mask) => table.length - 1 - mask), ...(task.seeds ?? []).map(maskOf)];
  const known = new Map(first.filter((mask) => Number.isFinite(table[mask])).map((mask) => [mask, entryOf(mask)]));
  const sized = (span: Span) => sizedOutside(table, span, entryOf);
  const valueError = task.decimals && task.decimals.unit > 1n ? LAST_DIGITS : 0;
  const listed = whole.of(table[table.length - 1]);
  const apart = limits.reduce((sum, { value }) => sum + value, 0n);
  // Values alone that miss v(N) only by rounding would leave no imputation.
  const total = task.rational && BigInt(signOf(game)) * (listed - apart) > 0n ? apart : listed;
  for (;;) {
    const { point, levels, isPoint } = await solveKnown(game, total, [...limits, ...known.values()], sized, run);
    const shares = point.shares(whole.unit);
    const scans = task.firstOnly
      ? [{ excess: levels[0].excess, axis: undefined }]
      : levels.flatMap(({ excess, axes }) => axes.map((axis) => ({ excess, axis })));
    const before = known.size;
    for (const { excess, axis } of scans) {
      const scaled = excess.mul(point.denominator);
      const isAbove = (mask: number) => {
        const { members, value, size } = entryOf(mask);
        return point.scaledExcess(members, value) * scaled.d > scaled.s * scaled.n * size;
      };
      for (const direction of axis?.directions(size) ?? [undefined]) {
        const question = {
          shares,
          level: statedOf(excess),
          marks: direction && marksOf(direction),
          count: rowsPerPass(size),
          valueError,
          isAbove,
        };
        for (const mask of measure.above(table, signOf(game), question)) known.set(mask, entryOf(mask));
      }
      await run.checkpoint();
      if (known.size >= before + rowsPerPass(size)) break;
    }
    if (known.size > before) continue;
    const stated = levels.map(({ excess }) => statedOf(excess));
    const rounded = levels.map(({ coalitions }, k) => ({ excess: nearestDouble(stated[k]), coalitions }));
    return { shares, fee: stated[0] ?? ZERO, levels: rounded, isPoint };
  }
}
