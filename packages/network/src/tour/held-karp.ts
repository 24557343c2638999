import type { Run } from "@leastcore/runtime";
import { type Coalition, everyone, membersOfMask } from "@leastcore/set-functions";
import type { Matrix } from "../sites/sites.js";

/**
 * The shortest round trips through all subsets of some players, in n² 2^n steps, one subset after the other.
 *
 * @see Held and Karp (1962), "A dynamic programming approach to sequencing problems"
 */
function roundTrips({ count, lengths }: Matrix, members: Coalition) {
  const size = members.length;
  const sites = members.map((i) => i + 1);
  const legs = Float64Array.from(sites.flatMap((to) => sites.map((from) => lengths[from * count + to])));
  // The shortest way from the source through a subset that ends at each of its members.
  const paths = new Float64Array(size * 2 ** size);
  const tripOf = (mask: number) => {
    let shortest = Infinity;
    for (let ends = mask; ends !== 0; ends &= ends - 1) {
      const last = 31 - Math.clz32(ends & -ends);
      const before = mask ^ (1 << last);
      let path = before === 0 ? lengths[sites[last]] : Infinity;
      for (let left = before; left !== 0; left &= left - 1) {
        const from = 31 - Math.clz32(left & -left);
        const length = paths[before * size + from] + legs[last * size + from];
        if (length < path) path = length;
      }
      paths[mask * size + last] = path;
      shortest = Math.min(shortest, path + lengths[sites[last] * count]);
    }
    return shortest;
  };
  return { tripOf, paths };
}

/** The links of a shortest round trip through all sites, for a few of them. */
export function shortestRound(matrix: Matrix): [from: number, to: number][] {
  const { count, lengths } = matrix;
  const players = everyone(count - 1);
  const { tripOf, paths } = roundTrips(matrix, players);
  for (let mask = 1; mask < 2 ** players.length; mask++) tripOf(mask);
  const links: [number, number][] = [];
  let next = 0;
  for (let left = 2 ** players.length - 1; left > 0; left ^= 1 << (next - 1)) {
    const through = (i: number) => paths[left * players.length + i] + lengths[(i + 1) * count + next];
    const last = membersOfMask(left).reduce((best, i) => (through(i) < through(best) ? i : best));
    links.push([last + 1, next]);
    next = last + 1;
  }
  return [...links, [0, next]];
}

export function shortestTour(matrix: Matrix, members: Coalition): number {
  const { tripOf } = roundTrips(matrix, members);
  let length = 0;
  for (let mask = 1; mask < 2 ** members.length; mask++) length = tripOf(mask);
  return length;
}

export async function allTours(matrix: Matrix, members: Coalition, run: Run): Promise<Float64Array> {
  const { tripOf } = roundTrips(matrix, members);
  const table = new Float64Array(2 ** members.length);
  for (let mask = 1; mask < table.length; mask++) {
    table[mask] = tripOf(mask);
    if (mask % 4096 === 0 && run.due) await run.checkpoint();
  }
  return table;
}
