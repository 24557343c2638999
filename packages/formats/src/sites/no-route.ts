import { InputError, quote } from "@leastcore/runtime";
import type { Context } from "../core/reader.js";

/** The ways round take cubic time. */
const MOST_SITES = 500;

export const isNoRoute = (cell: unknown) =>
  cell === null || cell === -1 || /^(-1|[-–—x∞]|\+?inf(inity)?|nan?|n\/a|null|none)$/i.test(String(cell));

/** The largest distance, if it is a program's stand-in for infinity: the top of a type of number, or nines, far above the rest. */
function standInAmong(distances: readonly (readonly number[])[]): number | undefined {
  let largest = 0;
  let next = 0;
  for (const row of distances) {
    for (const distance of row) {
      if (distance === Infinity || distance === largest) continue;
      next = Math.max(next, Math.min(largest, distance));
      largest = Math.max(largest, distance);
    }
  }
  const isRound =
    /^(9{3,}|10{5,})$/.test(String(largest)) ||
    largest >= 1e15 ||
    (largest > 30_000 && Number.isInteger(Math.log2(largest + 1)));
  return isRound && next > 0 && largest >= 10 * next ? largest : undefined;
}

/** Floyd and Warshall's shortest ways, over the distances other than `gap`. */
function shortestWays(distances: readonly (readonly number[])[], gap: number | undefined): Float64Array[] {
  const ways = distances.map((row) => Float64Array.from(row, (distance) => (distance === gap ? Infinity : distance)));
  for (const [via, onward] of ways.entries())
    for (const row of ways) for (let b = 0; b < row.length; b++) row[b] = Math.min(row[b], row[via] + onward[b]);
  return ways;
}

/** Puts the shortest way through other sites where a matrix has no route: at Infinity, or at a stand-in for it. */
export function fillGaps(distances: number[][], names: readonly string[] | undefined, { warn }: Context): void {
  const standIn = standInAmong(distances);
  const isGap = (distance: number) => distance === Infinity || distance === standIn;
  const from = distances.findIndex((row) => row.some(isGap));
  if (from < 0) return;
  const site = (k: number) => (names ? quote(names[k]) : `site ${k + 1}`);
  const first = `from ${site(from)} to ${site(distances[from].findIndex(isGap))}`;
  const ways = distances.length <= MOST_SITES ? shortestWays(distances, standIn) : distances;
  let filled = 0;
  for (const [a, row] of distances.entries()) {
    for (const [b, distance] of row.entries()) {
      if (!isGap(distance)) continue;
      if (Math.min(distance, ways[a][b]) === Infinity) {
        const cause =
          ways === distances
            ? `a way round is sought only among up to ${MOST_SITES} sites`
            : "none through other sites";
        throw new InputError("invalid-game", `there is no route from ${site(a)} to ${site(b)}, and ${cause}`);
      }
      if (ways[a][b] < distance) filled++;
      row[b] = Math.min(distance, ways[a][b]);
    }
  }
  const mark = standIn === undefined ? "" : ` (marked ${standIn})`;
  warn(
    filled === 0
      ? `${standIn}, as ${first}, may stand for no route, but was taken as a distance`
      : `there is no route ${first}${filled > 1 ? ` and for ${filled - 1} more` : ""}${mark}, so the shortest way through other sites was taken`,
  );
}
