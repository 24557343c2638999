import { InputError, quote } from "@leastcore/runtime";
import { badField, checkedEdgeOf } from "@leastcore/runtime/internal";

/** A node's name. A number and its text, such as 1 and "1", are the same node. */
export type NodeName = string | number;

/** An undirected edge. Its weight may have either sign, and is 1 by default. */
export type Edge<Name extends NodeName = NodeName> =
  | readonly [from: Name, to: Name, weight?: number]
  | { readonly from: Name; readonly to: Name; readonly weight?: number };

/** A weighted graph. Parallel edges add up, and loops are ignored. */
export interface Graph<Name extends NodeName = NodeName> {
  /** Nodes that come first, in this order. The others follow as the edges name them. */
  readonly nodes?: readonly Name[];
  readonly edges: readonly Edge<Name>[];
}

/** A graph on the nodes 0 to `size` - 1, as three columns. It has finite weights and no loops. */
export interface EdgeList {
  readonly size: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly weights: Float64Array;
}

/** A checked graph with numbered nodes. */
export interface IndexedGraph<Name extends NodeName = NodeName> extends EdgeList {
  readonly nodes: readonly Name[];
}

/** Sums of weights must stay well inside the range of doubles. */
const HEAVIEST_TOTAL = 1e300;

function refuse(place: string, value: unknown, expected: string): never {
  const found = value === undefined ? "missing" : quote(value);
  throw badField(place, `is ${found}, but must be ${expected}`);
}

const isName = (name: unknown) => typeof name === "string" || Number.isFinite(name);

function fieldsOf<Name extends NodeName>(edge: Edge<Name>, list: string, k: number) {
  if (typeof edge !== "object" || edge === null)
    refuse(`${list}[${k}]`, edge, "[from, to, weight] or { from, to, weight }");
  return checkedEdgeOf(edge, list, k);
}

/** Numbers names as they come. Whole numbers below `small`, the usual names of a large graph, need no hashing. */
function numbering<Name extends NodeName>(small: number) {
  const nodes: Name[] = [];
  const [counts, others] = [new Int32Array(small), new Map<NodeName, number>()];
  const indexOf = (name: Name): number => {
    const key = typeof name === "string" && String(Number(name)) === name ? Number(name) : name;
    if (typeof key !== "number" || key >>> 0 !== key || key >= small) {
      const known = others.get(key);
      if (known === undefined) others.set(key, nodes.length);
      return known ?? nodes.push(name) - 1;
    }
    counts[key] ||= nodes.push(name);
    return counts[key] - 1;
  };
  return { nodes, indexOf };
}

/** Checks a graph, numbers its nodes and drops its loops. `lists` names its two fields in errors. */
export function indexGraph<Name extends NodeName>(
  graph: Graph<Name>,
  lists = { nodes: "nodes", edges: "edges" },
): IndexedGraph<Name> {
  if (typeof graph !== "object" || graph === null || Array.isArray(graph)) {
    refuse("the graph", graph, `an object with ${lists.edges}`);
  }
  const { nodes: listed = [], edges } = graph;
  if (!Array.isArray(listed)) refuse(lists.nodes, listed, "a list of names");
  if (!Array.isArray(edges)) refuse(lists.edges, edges, "a list");
  const { nodes, indexOf } = numbering<Name>(listed.length + 2 * edges.length + 1);
  for (let i = 0; i < listed.length; i++) {
    if (!isName(listed[i])) refuse(`${lists.nodes}[${i}]`, listed[i], "text or a number");
    const first = indexOf(listed[i]);
    if (first === i) continue;
    const places = `${lists.nodes}[${first}] and ${lists.nodes}[${i}]`;
    throw new InputError("invalid-game", `${places} are both named ${quote(listed[i])}; give each its own name`);
  }

  const kept = emptyEdges(0, edges.length);
  let [count, total] = [0, 0];
  for (let k = 0; k < edges.length; k++) {
    const { from, to, weight = 1 } = fieldsOf<Name>(edges[k], lists.edges, k);
    if (!isName(from)) refuse(`${lists.edges}[${k}].from`, from, "text or a number");
    if (!isName(to)) refuse(`${lists.edges}[${k}].to`, to, "text or a number");
    if (!Number.isFinite(weight)) refuse(`${lists.edges}[${k}].weight`, weight, "a number");
    kept.from[count] = indexOf(from);
    kept.to[count] = indexOf(to);
    if (kept.from[count] === kept.to[count]) continue;
    kept.weights[count++] = weight;
    total += Math.abs(weight);
  }
  if (total > HEAVIEST_TOTAL) {
    throw new InputError("limit-exceeded", `the weights' sizes add up to more than the limit of ${HEAVIEST_TOTAL}`);
  }
  return { ...sliceEdges(kept, nodes.length, 0, count), nodes };
}

export function emptyEdges(size: number, count: number): EdgeList {
  return { size, from: new Int32Array(count), to: new Int32Array(count), weights: new Float64Array(count) };
}

/** A view of some of the edges, as a graph of `size` nodes. */
export function sliceEdges({ from, to, weights }: EdgeList, size: number, start: number, end: number): EdgeList {
  return { size, from: from.subarray(start, end), to: to.subarray(start, end), weights: weights.subarray(start, end) };
}
