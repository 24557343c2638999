import { nearestDouble } from "@leastcore/polyhedra";
import { InputError, type Run } from "@leastcore/runtime";
import { everyone, membersOfMask, tabulate } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { binaryValues, decimalValues } from "../levels/exact-point.js";
import { solveTableExactly } from "../levels/exact-table.js";
import { RERUN_ERROR, valueSlackOf } from "../model/accuracy.js";
import type { Game } from "../model/game.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";

/** Six players can have 720 corners and more, and seven many thousands. */
const MOST_PLAYERS = 6;

/** A corner, with a bit for each coalition whose excess there is the fee. */
interface Corner {
  readonly shares: readonly Fraction[];
  tight: bigint;
}

const bitOf = (mask: number) => 1n << BigInt(mask);
const totalOf = (terms: readonly Fraction[]) => terms.reduce((total, term) => total.add(term));

function hasBits(bits: bigint, count: number): boolean {
  let left = bits;
  for (let found = 0; found < count; found++, left &= left - 1n) if (left === 0n) return false;
  return true;
}

/** What is left of a polytope where `beyond` is at most 0. Two corners share an edge if no third is tight wherever both are. */
function cut(corners: readonly Corner[], beyond: (corner: Corner) => Fraction, bit: bigint): Corner[] {
  const sides = corners.map((corner) => ({ corner, depth: beyond(corner) }));
  const inside = sides.filter(({ depth }) => depth.lt(0));
  const crossings: Corner[] = [];
  for (const out of sides.filter(({ depth }) => depth.gt(0))) {
    for (const { corner, depth } of inside) {
      const common = corner.tight & out.corner.tight;
      const isThird = (other: Corner) => (other.tight & common) === common && other !== corner && other !== out.corner;
      if (!hasBits(common, corner.shares.length - 2) || corners.some(isThird)) continue;
      const part = depth.div(depth.sub(out.depth));
      const shares = corner.shares.map((share, i) => share.add(out.corner.shares[i].sub(share).mul(part)));
      crossings.push({ shares, tight: common | bit });
    }
  }
  const on = sides
    .filter(({ depth }) => depth.equals(0))
    .map(({ corner }) => ({ ...corner, tight: corner.tight | bit }));
  return [...inside.map(({ corner }) => corner), ...on, ...crossings];
}

/** Long decimals split a corner into several that differ only by their rounding. */
function withoutTwins(corners: readonly number[][], slack: number): number[][] {
  const kept: number[][] = [];
  for (const corner of corners)
    if (!kept.some((other) => other.every((share, i) => Math.abs(share - corner[i]) <= slack))) kept.push(corner);
  return kept;
}

export function checkVerticesFit({ size }: Game): void {
  if (size <= MOST_PLAYERS) return;
  const problem = `corners are listed for up to ${MOST_PLAYERS} players, and this game has ${size}`;
  throw new InputError("limit-exceeded", problem, { option: "vertices", remedy: "pool players with --groups" });
}

/**
 * The corners of the splits with no excess above a fee, in lexicographic order. The fee is at least the least core
 * value, which is its default. The single players' simplex is cut by one coalition after another, in fractions.
 *
 * @see Fukuda and Prodon (1996), "Double description method revisited"
 */
export async function verticesOf(game: Game, asked: number | undefined, run: Run): Promise<number[][]> {
  const table = game.table ?? (await tabulate(game, { run }));
  const sign = signOf(game);
  const decimals = decimalValues(table);
  const whole = decimals ?? binaryValues(table);
  const valueAt = (mask: number) => new Fraction(whole.of(table[mask]), whole.unit);
  const least = (await solveTableExactly(game, table, { rational: false, firstOnly: true, decimals }, run)).fee;
  const written = asked === undefined ? undefined : (decimalValues(Float64Array.of(asked)) ?? binaryValues([asked]));
  const given = written ? new Fraction(written.of(asked as number), written.unit) : least;
  const fee = given.gt(least) && asked !== nearestDouble(least) ? given : least;
  const limitOf = (mask: number) => valueAt(mask).add(fee.mul(sign));

  const players = everyone(game.size);
  const limits = players.map((i) => limitOf(1 << i));
  const rest = valueAt(table.length - 1).sub(totalOf(limits));
  const singles = players.reduce((bits, i) => bits | bitOf(1 << i), 0n);
  let corners: Corner[] = rest.equals(0)
    ? [{ shares: limits, tight: singles }]
    : players.map((i) => ({ shares: limits.with(i, limits[i].add(rest)), tight: singles ^ bitOf(1 << i) }));
  for (let mask = table.length - 2; mask > 0; mask--) {
    const members = membersOfMask(mask);
    if (members.length === 1 || !Number.isFinite(table[mask])) continue;
    const limit = limitOf(mask);
    const beyond = ({ shares }: Corner) =>
      totalOf(members.map((i) => shares[i]))
        .sub(limit)
        .mul(sign);
    corners = cut(corners, beyond, bitOf(mask));
    await run.checkpoint();
  }
  const rounded = corners.map(({ shares }) => shares.map(nearestDouble));
  rounded.sort((a, b) => a.map((share, i) => share - b[i]).find(Boolean) ?? 0);
  return decimals ? rounded : withoutTwins(rounded, RERUN_ERROR * magnitudeOf(rounded[0]) + valueSlackOf(game));
}
