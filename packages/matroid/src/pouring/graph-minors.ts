import { firstOverfull, type Subgraph } from "./graph-flow.js";
import type { Batch, ElementMass, Minors } from "./halving.js";
import { LocalNumbers } from "./local-numbers.js";
import { type Graph, playInTurn } from "./pebble-game.js";
import { playAtOnce } from "./tight-parts.js";

export const noFlow = (edges: number) => new Float32Array(edges).fill(-1);

/** A graph in which contracting an edge merges its ends. Each flow starts from `parts`, and leaves its own there. */
export function graphMinors({ nodes, from, to }: Graph, parts = noFlow(from.length)): Minors {
  /** A node's parent, or minus the size of its tree. */
  const parent = new Int32Array(nodes).fill(-1);
  const local = new LocalNumbers(nodes);
  const rootOf = (node: number) => {
    let root = node;
    while (parent[root] >= 0) root = parent[root];
    return root;
  };
  /** If `undo` is given, it gets the smaller root and its former entry. */
  const contract = (edge: number, undo?: number[]) => {
    const u = rootOf(from[edge]);
    const v = rootOf(to[edge]);
    if (u === v) return 0;
    const smaller = parent[u] > parent[v] ? u : v;
    undo?.push(smaller, parent[smaller]);
    parent[u + v - smaller] += parent[smaller];
    parent[smaller] = u + v - smaller;
    return 1;
  };
  const minorOf = (edges: Int32Array): Graph => {
    const ends = { from: new Int32Array(edges.length), to: new Int32Array(edges.length) };
    for (let k = 0; k < edges.length; k++) {
      ends.from[k] = local.of(rootOf(from[edges[k]]));
      ends.to[k] = local.of(rootOf(to[edges[k]]));
    }
    const { count } = local;
    local.clear();
    return { nodes: count, ...ends };
  };
  const grown = new Uint8Array(nodes);
  /** What fitted need not fit once more is contracted, so an edge is also in doubt if one of its ends has grown. */
  const minorAfter = ({ elements, fits, tight }: Batch): { minor: Graph; doubted: Uint8Array } => {
    const undo: number[] = [];
    for (let k = 0; k < tight.length; k++) contract(tight[k], undo);
    for (let k = 0; k < undo.length; k += 2) grown[parent[undo[k]]] = 1;
    const minor = minorOf(elements);
    const doubted = new Uint8Array(fits.length);
    for (let k = 0; k < fits.length; k++)
      doubted[k] = fits[k] === 0 ? 1 : grown[rootOf(from[elements[k]])] | grown[rootOf(to[elements[k]])];
    for (let k = undo.length - 2; k >= 0; k -= 2) {
      grown[parent[undo[k]]] = 0;
      parent[parent[undo[k]]] -= undo[k + 1];
      parent[undo[k]] = undo[k + 1];
    }
    return { minor, doubted };
  };
  return {
    contract,
    pourInTurn: (edges, elementMass, allowance) => playInTurn(minorOf(edges), elementMass, allowance),
    crowdedAt: (edges, elementMass) => crowdedAt(minorOf(edges), elementMass),
    firstOverfull(edges, counts, hint, elementMass) {
      const poured = edges.subarray(0, counts.at(-1));
      const part = withoutLoops(minorOf(poured), poured, parts);
      let kept = 0;
      const ownCounts = counts.map((count) => {
        while (kept < part.edges.length && part.edges[kept] <= edges[count - 1]) kept++;
        return kept;
      });
      return firstOverfull(part, ownCounts, hint, elementMass);
    },
    async pourAtOnce(batch, elementMass) {
      const { minor, doubted } = minorAfter(batch);
      const part = withoutLoops(minor, batch.elements.subarray(0, doubted.length), parts);
      for (let k = 0, kept = 0; k < doubted.length; k++)
        if (minor.from[k] !== minor.to[k]) doubted[kept++] = doubted[k];
      const game = await playAtOnce({ ...part, doubted }, elementMass);
      const partOf = (node: number) => (game && node < part.nodes ? game.rootOf(node) : node);
      const spanned = new Uint8Array(minor.from.length);
      for (let k = 0; k < spanned.length; k++) if (partOf(minor.from[k]) === partOf(minor.to[k])) spanned[k] = 1;
      return spanned;
    },
  };
}

/**
 * The first edge with which the graph is about as full as a tight set. A node's burden is what its edges weigh past its
 * own unit. If all k nodes have one, the surplus is what the edges weigh past k - 1 units; a loose end does not count as room.
 */
function crowdedAt({ nodes, from, to }: Graph, { mass, unit }: ElementMass): number {
  const degrees = new Int32Array(nodes);
  const burden = (degree: number) => Math.max(0, mass * degree - unit);
  let surplus = unit;
  let burdened = 0;
  for (let edge = 0; edge < from.length; edge++) {
    if (from[edge] === to[edge]) continue;
    surplus -= mass;
    for (let end = 0; end < 2; end++) {
      const degree = degrees[end === 0 ? from[edge] : to[edge]]++;
      surplus += burden(degree + 1) - burden(degree);
      if (burden(degree) === 0 && burden(degree + 1) > 0) burdened++;
    }
    if (surplus > 0 && burdened > 1) return edge;
  }
  return -1;
}

/** The first edges of a minor, which are the `listed` ones of its graph, less the loops. */
function withoutLoops(minor: Graph, listed: Int32Array, parts: Float32Array): Subgraph {
  const from = new Int32Array(listed.length);
  const to = new Int32Array(listed.length);
  const edges = new Int32Array(listed.length);
  let count = 0;
  let nodes = 0;
  for (let k = 0; k < listed.length; k++) {
    if (minor.from[k] === minor.to[k]) continue;
    edges[count] = listed[k];
    from[count] = minor.from[k];
    to[count++] = minor.to[k];
    nodes = Math.max(nodes, minor.from[k] + 1, minor.to[k] + 1);
  }
  return { nodes, from: from.subarray(0, count), to: to.subarray(0, count), edges: edges.subarray(0, count), parts };
}
