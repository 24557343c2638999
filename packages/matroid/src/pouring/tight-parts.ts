import { descendingOrder } from "@leastcore/runtime";
import { membersOfFlags } from "@leastcore/set-functions";
import { keepFlow, networkOf, type Subgraph } from "./graph-flow.js";
import type { ElementMass } from "./halving.js";
import type { Network } from "./network.js";
import { PebbleGame } from "./pebble-game.js";

/** A graph without loops, whose edges are known to fit together, apart from those that are `doubted`. */
export interface DoubtedGraph extends Subgraph {
  readonly doubted: Uint8Array;
}

/** The longest search that counts as nearby. */
const NEARBY_STEPS = 100;
/** So many of those that fail in a row show a graph without short cycles, where they seldom succeed. */
const MOST_MISSES = 200;

/** Takes what a node pays, up to `amount`, off its edges. */
function holdBack({ starts, paid, linkOf, free }: Network, node: number, amount: number, held: Int32Array): void {
  for (let arc = starts[node], left = amount; left > 0; arc++) {
    const part = Math.min(left, paid[arc]);
    paid[arc] -= part;
    held[linkOf[arc]] += part;
    left -= part;
  }
  free[node] += amount;
}

/** The board on which the edges lie as in the network. */
function boardOf(network: Network, unit: number): PebbleGame {
  const game = new PebbleGame(network.free.length, network.arcOf.length, unit);
  game.copy(network);
  return game;
}

/** The ends of the edges in doubt. Hubs come first, since without them the rest is easy. Ties are scattered, so that a long strip is cut. */
function removalOrder({ nodes, from, to, doubted }: DoubtedGraph, { starts }: Network): Int32Array {
  const flags = new Uint8Array(nodes);
  for (let edge = 0; edge < from.length; edge++) if (doubted[edge]) flags[from[edge]] = flags[to[edge]] = 1;
  const ends = membersOfFlags(flags);
  const keys = ends.map((node) => (starts[node + 1] - starts[node]) * 65536 + (Math.imul(node, 0x9e3779b1) >>> 16));
  return descendingOrder(keys).map((k) => ends[k]);
}

/**
 * Removes node after node, each once it has got its whole unit back. What it cannot get back is taken off its edges.
 * The edges then lie in the forest polytope: of any k nodes, the first to go paid nothing, so they hold at most k - 1.
 * It ends when no edge in doubt is left.
 */
async function trimToForests(
  graph: DoubtedGraph,
  network: Network,
  order: Int32Array,
  { mass, unit, run }: ElementMass,
): Promise<Int32Array> {
  const { starts, head, linkOf, arcOf } = network;
  const board = boardOf(network, unit);
  const trimmed = new Int32Array(graph.from.length);
  const gone = new Uint8Array(graph.nodes);
  const degrees = new Int32Array(graph.nodes);
  for (let node = 0; node < graph.nodes; node++) degrees[node] = starts[node + 1] - starts[node];
  // A node whose edges weigh at most one unit can pay for all of them, so it makes no set too heavy.
  const light = Math.floor(unit / mass);
  const leaving: number[] = [];
  const remove = (node: number, isTrimmed: boolean) => {
    gone[node] = 1;
    for (let arc = starts[node]; arc < starts[node + 1]; arc++) {
      if (gone[head[arc]]) continue;
      const edge = linkOf[arc];
      if (isTrimmed) trimmed[edge] = board.paidBy(edge, arcOf[edge] === arc ? 0 : 1);
      board.refund(edge);
      if (--degrees[head[arc]] === light) leaving.push(head[arc]);
    }
  };
  const hasDoubt = (node: number) => {
    for (let arc = starts[node]; arc < starts[node + 1]; arc++)
      if (graph.doubted[linkOf[arc]] && !gone[head[arc]]) return true;
    return false;
  };
  for (let node = 0; node < graph.nodes; node++) if (degrees[node] <= light) leaving.push(node);
  const beside: number[] = [];
  let misses = 0;
  const take = (node: number) => {
    remove(node, true);
    for (let arc = starts[node]; arc < starts[node + 1]; arc++) if (!gone[head[arc]]) beside.push(head[arc]);
    while (leaving.length > 0) remove(leaving.pop() as number, false);
  };
  while (leaving.length > 0) remove(leaving.pop() as number, false);
  for (let k = 0; k < order.length; k++) {
    if (gone[order[k]] || !hasDoubt(order[k])) continue;
    board.gather(order[k], order[k], unit);
    take(order[k]);
    if (board.isTired && run.due) await run.checkpoint();
    // On a grid, what a node leaves behind serves its neighbours, so the removal spreads for as long as that is quick.
    for (let next = 0; next < beside.length && misses < MOST_MISSES; next++) {
      const node = beside[next];
      if (gone[node] || !hasDoubt(node)) continue;
      const isNearby = board.gatherNearby(node, unit, NEARBY_STEPS);
      if (isNearby) take(node);
      misses = isNearby ? 0 : misses + 1;
      if (board.isTired && run.due) await run.checkpoint();
    }
    beside.length = 0;
  }
  return trimmed;
}

/**
 * Pours all edges at once, and returns the board whose merged nodes are the tight sets, unless all edges fit.
 *
 * One flow places nearly all the mass. Only what it leaves over, and what would make a set hold too much, is played.
 */
export async function playAtOnce(graph: DoubtedGraph, elementMass: ElementMass): Promise<PebbleGame | undefined> {
  const { nodes, from, to } = graph;
  const { unit, run } = elementMass;
  const network = networkOf(graph, elementMass);
  const order = removalOrder(graph, network);
  // The flow also fetches the unit of the first node to go, which would take the longest search.
  const first = order[0] ?? 0;
  network.free[first] -= unit;
  await network.balance(run);
  network.free[first] += unit;
  keepFlow(graph, network);
  const { free, paid, arcOf, mate } = network;
  const held = new Int32Array(from.length);
  for (let node = 0; node < nodes; node++) if (free[node] < 0) holdBack(network, node, -free[node], held);
  const trimmed = await trimToForests(graph, network, order, elementMass);
  for (let edge = 0; edge < from.length; edge++) {
    if (trimmed[edge] === 0) continue;
    const part = Math.min(trimmed[edge], paid[arcOf[edge]]);
    paid[arcOf[edge]] -= part;
    paid[mate[arcOf[edge]]] -= trimmed[edge] - part;
    held[edge] += trimmed[edge];
  }
  if (held.every((amount) => amount === 0)) return undefined;
  const game = boardOf(network, unit);
  for (let edge = 0; edge < from.length; edge++) {
    if (held[edge] === 0) continue;
    game.play(edge, from[edge], to[edge], held[edge], true);
    if (game.isTired && run.due) await run.checkpoint();
  }
  return game;
}
