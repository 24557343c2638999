import { descendingOrder } from "@leastcore/runtime";
import type { ElementMass } from "./halving.js";
import { Network } from "./network.js";
import { type Graph, PebbleGame } from "./pebble-game.js";

/** A graph without loops, whose edges are known to fit together, apart from those that are `doubted`. */
export interface DoubtedGraph extends Graph {
  readonly doubted: Uint8Array;
}

/** Lets the ends of each edge pay so that they are left with as nearly the same as can be. */
function networkOf({ nodes, from, to }: Graph, { mass, unit }: ElementMass): Network {
  const free = new Float64Array(nodes).fill(unit);
  const paid = new Int32Array(from.length);
  for (let edge = 0; edge < from.length; edge++) {
    free[from[edge]] -= mass >> 1;
    free[to[edge]] -= mass - (mass >> 1);
  }
  for (let edge = 0; edge < from.length; edge++) {
    const u = from[edge];
    const v = to[edge];
    paid[edge] = Math.max(0, Math.min(mass, (mass >> 1) + Math.trunc((free[u] - free[v]) / 2)));
    free[u] -= paid[edge] - (mass >> 1);
    free[v] += paid[edge] - (mass >> 1);
  }
  return new Network(free, from, to, paid, mass);
}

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
function boardOf({ nodes, from, to }: Graph, { arcOf, mate, paid }: Network, unit: number): PebbleGame {
  const game = new PebbleGame(nodes, from.length, unit);
  for (let edge = 0; edge < from.length; edge++) {
    const arc = arcOf[edge];
    game.link(edge, from[edge], to[edge], paid[arc], paid[mate[arc]]);
    game.free[from[edge]] -= paid[arc];
    game.free[to[edge]] -= paid[mate[arc]];
  }
  return game;
}

/** Hubs first, since without them the rest is easy. Ties are scattered, so that a long strip is cut and not walked. */
function removalOrder({ starts }: Network): Int32Array {
  const keys = new Float64Array(starts.length - 1);
  for (let node = 0; node < keys.length; node++)
    keys[node] = (starts[node + 1] - starts[node]) * 65536 + (Math.imul(node, 0x9e3779b1) >>> 16);
  return descendingOrder(keys);
}

/**
 * Removes node after node, each once it has got its whole unit back. What it cannot get back is taken off its edges.
 * The edges then lie in the forest polytope: of any k nodes, the first to go paid nothing, so they hold at most k - 1.
 * It ends when no edge in doubt is left.
 */
async function trimToForests(
  graph: DoubtedGraph,
  network: Network,
  { mass, unit, run }: ElementMass,
): Promise<Int32Array> {
  const { starts, head, linkOf, arcOf } = network;
  const board = boardOf(graph, network, unit);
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
  const order = removalOrder(network);
  for (let k = 0; k < order.length; k++) {
    while (leaving.length > 0) remove(leaving.pop() as number, false);
    if (gone[order[k]] || !hasDoubt(order[k])) continue;
    board.gather(order[k], order[k], unit);
    remove(order[k], true);
    if (board.isTired && run.due) await run.checkpoint();
  }
  return trimmed;
}

/**
 * Pours all edges at once, and returns the board whose merged nodes are the tight sets.
 *
 * One flow places nearly all the mass. Only what it leaves over, and what would make a set hold too much, is played.
 */
export async function playAtOnce(graph: DoubtedGraph, elementMass: ElementMass): Promise<PebbleGame> {
  const { nodes, from, to } = graph;
  const { unit, run } = elementMass;
  const network = networkOf(graph, elementMass);
  await network.balance(run);
  const { free, paid, arcOf, mate } = network;
  const held = new Int32Array(from.length);
  for (let node = 0; node < nodes; node++) if (free[node] < 0) holdBack(network, node, -free[node], held);
  const trimmed = await trimToForests(graph, network, elementMass);
  for (let edge = 0; edge < from.length; edge++) {
    if (trimmed[edge] === 0) continue;
    const part = Math.min(trimmed[edge], paid[arcOf[edge]]);
    paid[arcOf[edge]] -= part;
    paid[mate[arcOf[edge]]] -= trimmed[edge] - part;
    held[edge] += trimmed[edge];
  }
  const game = boardOf(graph, network, unit);
  for (let edge = 0; edge < from.length; edge++) {
    if (held[edge] === 0) continue;
    game.play(edge, from[edge], to[edge], held[edge], true);
    if (game.isTired && run.due) await run.checkpoint();
  }
  return game;
}
