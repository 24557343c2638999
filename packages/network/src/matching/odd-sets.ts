import type { ModelRow } from "@leastcore/model-game";
import { everyone } from "@leastcore/set-functions";
import { FlowNetwork, NO_FLOW } from "../common/flow-network.js";

/** Two players who can pair up, and what that is worth. */
export interface Pair {
  readonly a: number;
  readonly b: number;
  readonly weight: number;
}

/** A row must be violated by this much. */
const VIOLATION = 1e-8;

/**
 * The branches of a tree of smallest cuts, rooted at the last node, that less than 1 ties to the rest.
 *
 * @see Gusfield (1990), "Very simple methods for all pairs network flow analysis"
 */
function looseBranches(network: FlowNetwork, root: number): number[][] {
  const parents = new Int32Array(root + 1).fill(root);
  const flows = new Float64Array(root + 1);
  for (let node = 0; node < root; node++) {
    const parent = parents[node];
    const { flow, side } = network.cut(parent, node);
    flows[node] = flow;
    for (const other of side.slice(1)) if (parents[other] === parent) parents[other] = node;
    if (!side.includes(parents[parent])) continue;
    parents[node] = parents[parent];
    parents[parent] = node;
    flows[node] = flows[parent];
    flows[parent] = flow;
  }
  const branches = everyone(root).map((): number[] => []);
  for (let node = 0; node < root; node++)
    for (let top = node; top !== root; top = parents[top]) branches[top].push(node);
  return branches.filter((_, top) => flows[top] < 1 - VIOLATION);
}

/**
 * The violated rows of the sort "2k + 1 players hold at most k pairs". A point without any is a mixture of matchings
 * (Edmonds 1965). It has a variable for each player first, and then one for each pair.
 *
 * Tie each player to one more node by what its pairs leave of 1. An odd set is then violated if less than 1 leaves it.
 *
 * @see Padberg and Rao (1982), "Odd minimum cut-sets and b-matchings"
 */
export function oddSetRows(size: number, pairs: readonly Pair[]): (point: Float64Array) => ModelRow[] {
  const pairsFrom = everyone(size).map((): number[] => []);
  for (const [k, { a }] of pairs.entries()) pairsFrom[a].push(k);
  return (point) => {
    // Players in whole pairs, or in none, play no part.
    const parts = [...pairs.keys()].filter((k) => Math.abs(point[size + k] - 0.5) < 0.5 - NO_FLOW);
    const players = [...new Set(parts.flatMap((k) => [pairs[k].a, pairs[k].b]))];
    const nodeOf = new Map(players.map((i, node) => [i, node]));
    const network = new FlowNetwork(players.length + 1);
    const left = players.map(() => 1);
    for (const k of parts) {
      const [a, b] = [pairs[k].a, pairs[k].b].map((i) => nodeOf.get(i) as number);
      network.add(a, b, point[size + k], point[size + k]);
      for (const node of [a, b]) left[node] -= point[size + k];
    }
    for (const [node, rest] of left.entries()) if (rest > NO_FLOW) network.add(node, players.length, rest, rest);
    return looseBranches(network, players.length).flatMap((branch) => {
      if (branch.length % 2 === 0) return [];
      const inside = new Set(branch.map((node) => players[node]));
      const columns = [...inside]
        .flatMap((i) => pairsFrom[i].filter((k) => inside.has(pairs[k].b)))
        .map((k) => size + k);
      const upper = inside.size >> 1;
      const isViolated = columns.reduce((held, column) => held + point[column], 0) > upper + VIOLATION / 2;
      return isViolated ? [{ columns, coefficients: columns.map(() => 1), upper }] : [];
    });
  };
}
