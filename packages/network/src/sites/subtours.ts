import type { ModelRow } from "@leastcore/model-game";
import { everyone } from "@leastcore/set-functions";
import { FlowNetwork, NO_FLOW } from "../common/flow-network.js";

/** A model's links between sites. Its first variables are the players', and one for each link follows. */
export interface Links {
  /** How many sites there are. */
  readonly count: number;
  readonly ends: readonly (readonly [from: number, to: number])[];
  /** An undirected link carries half of its value each way. */
  readonly isDirected: boolean;
}

/** A row must be violated by this much. */
const VIOLATION = 1e-7;

function supportOf({ count, ends, isDirected }: Links, point: Float64Array): FlowNetwork {
  const network = new FlowNetwork(count);
  for (let k = 0; k < ends.length; k++) {
    const used = point[count - 1 + k];
    if (used > NO_FLOW) network.add(...ends[k], isDirected ? used : used / 2, isDirected ? 0 : used / 2);
  }
  return network;
}

/**
 * The rows that tie every member to the source: among any other sites, there are fewer links than members.
 *
 * @see Dantzig, Fulkerson and Johnson (1954), "Solution of a large-scale traveling-salesman problem"
 */
export function subtourRows(links: Links): (point: Float64Array) => ModelRow[] {
  const { count, ends } = links;
  const columnAt = new Int32Array(count * count).fill(-1);
  for (const [k, [from, to]] of ends.entries()) columnAt[from * count + to] = count - 1 + k;
  return (point) => {
    const network = supportOf(links, point);
    const isCut = new Uint8Array(count);
    const rows: ModelRow[] = [];
    for (const player of everyone(count - 1).sort((i, j) => point[j] - point[i])) {
      if (isCut[player + 1]) continue;
      const { side } = network.cut(0, player + 1, point[player] - VIOLATION);
      if (side.length === 0) continue;
      for (const site of side) isCut[site] = 1;
      const inner = side.flatMap((from) => side.map((to) => columnAt[from * count + to])).filter((k) => k >= 0);
      const others = side.slice(1).map((site) => site - 1);
      const coefficients = [...inner.map(() => 1), ...others.map(() => -1)];
      rows.push({ columns: [...inner, ...others], coefficients, upper: 0 });
    }
    return rows;
  };
}

/** A row for each site: the links that have it at one of these `sides` sum to `degree`, or to 0 for a player who is out. */
export function degreeRows({ count, ends }: Links, degree: number, sides: readonly (0 | 1)[]): ModelRow[] {
  const linksAt = everyone(count).map((): number[] => []);
  for (const [k, link] of ends.entries()) for (const side of sides) linksAt[link[side]].push(count - 1 + k);
  return linksAt.map((own, site) => {
    const coefficients = own.map(() => 1);
    if (site === 0) return { columns: own, coefficients, lower: degree, upper: degree };
    return { columns: [site - 1, ...own], coefficients: [-degree, ...coefficients], lower: 0, upper: 0 };
  });
}

/** All ordered pairs of different sites that are `wanted`. */
export const pairsOf = (count: number, wanted: (from: number, to: number) => boolean) =>
  everyone(count).flatMap((from) =>
    everyone(count).flatMap((to) => (to !== from && wanted(from, to) ? [[from, to] as const] : [])),
  );
