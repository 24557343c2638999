import type { Item } from "@leastcore/games";
import { edgeObjectOf } from "@leastcore/runtime/internal";
import { checkObjects, type IndependentSet, isName, type Matroid, Numbering, refuse } from "./matroid.js";
import { type Circuits, PACKING_LIMIT, packCopies } from "./packing.js";
import { graphMinors, noFlow } from "./pouring/graph-minors.js";
import { tightSetsByHalving } from "./pouring/halving.js";
import type { Graph } from "./pouring/pebble-game.js";
import type { Pouring } from "./pouring/pouring.js";

/** An edge between two nodes, which are known by their names. Loops and parallel edges are allowed. */
export interface Edge extends Item {
  readonly from: string | number;
  readonly to: string | number;
}

/** An edge as `[from, to, weight]`. */
export type EdgeTuple = readonly [from: string | number, to: string | number, weight?: number];

function forest({ nodes, from, to }: Graph): IndependentSet {
  /** A node's parent, or minus the size of its tree. */
  const parent = new Int32Array(nodes).fill(-1);
  const members: number[] = [];
  const rootOf = (node: number) => {
    let root = node;
    while (parent[root] >= 0) root = parent[root];
    return root;
  };
  return {
    admits: (edge) => rootOf(from[edge]) !== rootOf(to[edge]),
    tryAdd(edge) {
      const u = rootOf(from[edge]);
      const v = rootOf(to[edge]);
      if (u === v) return false;
      const larger = parent[u] < parent[v] ? u : v;
      parent[larger] = parent[u] + parent[v];
      parent[u + v - larger] = larger;
      members.push(edge);
      return true;
    },
    clear() {
      for (let e = members.pop(); e !== undefined; e = members.pop()) parent[from[e]] = parent[to[e]] = -1;
    },
  };
}

/** Roots a forest by plucking its leaves, so that the cycle which an edge closes is a climb from its two ends. */
function cyclesIn({ nodes, from, to }: Graph): Circuits {
  return (members) => {
    // `up` is the exclusive or of a node's edges, and so its edge towards the root once it is a leaf.
    const [degree, up, pluckedAt] = [new Int32Array(nodes), new Int32Array(nodes), new Int32Array(nodes).fill(nodes)];
    for (const e of members) {
      degree[from[e]]++;
      degree[to[e]]++;
      up[from[e]] ^= e;
      up[to[e]] ^= e;
    }
    const parentOf = (node: number) => from[up[node]] + to[up[node]] - node;
    for (let start = 0, count = 0; start < nodes; start++) {
      for (let leaf = start; degree[leaf] === 1; leaf = parentOf(leaf)) {
        degree[leaf] = 0;
        pluckedAt[leaf] = count++;
        degree[parentOf(leaf)]--;
        up[parentOf(leaf)] ^= up[leaf];
      }
    }
    return (edge) => {
      const cycle: number[] = [];
      for (let u = from[edge], v = to[edge]; u !== v; ) {
        const lower = pluckedAt[u] < pluckedAt[v] ? u : v;
        cycle.push(up[lower]);
        v = u + v - lower;
        u = parentOf(lower);
      }
      return cycle;
    };
  };
}

/** The graph's tight sets, with its edges renumbered by their turn. */
const tightSetsIn = ({ nodes, from, to }: Graph) =>
  tightSetsByHalving((order) => {
    const sorted = { nodes, from: order.map((edge) => from[edge]), to: order.map((edge) => to[edge]) };
    const parts = noFlow(order.length);
    return () => graphMinors(sorted, parts);
  });

/** The elements are a graph's edges, and a set of them is independent if it has no cycle. */
export function graphicMatroid(edges: readonly (Edge | EdgeTuple)[]): Matroid {
  const elements = checkObjects(
    Array.isArray(edges) ? edges.map(edgeObjectOf<Edge | EdgeTuple>) : (edges as Edge[]),
    "edges",
  );
  const numbering = new Numbering(2 * edges.length);
  const [from, to] = [new Int32Array(edges.length), new Int32Array(edges.length)];
  const nodeAt = (e: number, end: "from" | "to") => {
    const name = elements[e][end];
    return isName(name) ? numbering.of(name) : refuse(`edges[${e}].${end}`, name, "the name of a node");
  };
  for (let e = 0; e < edges.length; e++) {
    from[e] = nodeAt(e, "from");
    to[e] = nodeAt(e, "to");
  }
  const graph = { nodes: numbering.size, from, to };
  const emptySet = () => forest(graph);
  const decompose = (pouring: Pouring) => packCopies(emptySet, cyclesIn(graph), pouring);
  return {
    kind: "graphic-matroid",
    elements,
    emptySet,
    fractional: {
      searches: true,
      tightSets: tightSetsIn(graph),
      ...(edges.length <= PACKING_LIMIT && { decompose }),
    },
  };
}
