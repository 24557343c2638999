import { InputError, quote } from "@leastcore/runtime";
import type { Context } from "../core/reader.js";

/** The ways round take cubic time. */
const MOST_SITES = 500;

export const isNoRoute = (cell: unknown) =>
  cell === null || cell === -1 || /^(-1|[-–—x∞]|\+?inf(inity)?|nan?|n\/a|null|none)$/i.test(String(cell));

/** Nines, a power of ten, or the top of a type of number. */
const isRound = (distance: number) =>
  /^(9{3,}|10{5,})$/.test(String(distance)) || (distance > 30_000 && Number.isInteger(Math.log2(distance + 1)));

/** From where on the distances are a program's stand-ins for infinity: those that are round or huge, and far above the rest. */
function standInAmong(distances: readonly (readonly number[])[]): number {
  const largest = [0, 0, 0, 0];
  for (const row of distances) {
    for (const distance of row) {
      if (!(distance > largest[3] && distance < Infinity) || largest.includes(distance)) continue;
      largest[3] = distance;
      largest.sort((a, b) => b - a);
    }
  }
  const standsOut = (distance: number, next = 0) =>
    next > 0 && distance >= (isRound(distance) ? 10 * next : Math.max(1e8, 1e4 * next));
  return largest.findLast((distance, k) => standsOut(distance, largest[k + 1])) ?? Infinity;
}

/** Floyd and Warshall's shortest ways, over the distances below `gap`. */
function shortestWays(distances: readonly (readonly number[])[], gap: number): Float64Array[] {
  const ways = distances.map((row) => Float64Array.from(row, (distance) => (distance >= gap ? Infinity : distance)));
  for (const [via, onward] of ways.entries())
    for (const row of ways) for (let b = 0; b < row.length; b++) row[b] = Math.min(row[b], row[via] + onward[b]);
  return ways;
}

/** Puts the shortest way through other sites where a matrix has no route: at Infinity, or at a stand-in for it. */
export function fillGaps(distances: number[][], names: readonly string[] | undefined, { warn }: Context): void {
  const standIn = standInAmong(distances);
  const isGap = (distance: number) => distance >= standIn;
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
  const mark = standIn === Infinity ? "" : ` (marked ${standIn})`;
  warn(
    filled === 0
      ? `${standIn}, as ${first}, may stand for no route, but was taken as a distance`
      : `there is no route ${first}${filled > 1 ? ` and for ${filled - 1} more` : ""}${mark}, so the shortest way through other sites was taken`,
  );
}
