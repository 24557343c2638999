import type { ElementMass } from "./halving.js";
import { Network } from "./network.js";
import type { Graph } from "./pebble-game.js";

/** Some edges of a larger graph, without loops. */
export interface Subgraph extends Graph {
  /** Each edge's number in the larger graph. */
  readonly edges: Int32Array;
  /** For each edge of that graph, the part that its first end paid in the latest flow, or -1. Any parts are a valid start. */
  readonly parts: Float32Array;
}

/** Starts from the latest flow. The ends of a new edge, or of one at a debtor, pay so that they are left with the same. */
export function networkOf({ nodes, from, to, edges, parts }: Subgraph, { mass, unit }: ElementMass): Network {
  const free = new Float64Array(nodes).fill(unit);
  const paid = new Int32Array(from.length);
  for (let edge = 0; edge < from.length; edge++) {
    const part = parts[edges[edge]];
    paid[edge] = part < 0 ? mass >> 1 : Math.round(part * mass);
    free[from[edge]] -= paid[edge];
    free[to[edge]] -= mass - paid[edge];
  }
  for (let edge = 0; edge < from.length; edge++) {
    const u = from[edge];
    const v = to[edge];
    if (parts[edges[edge]] >= 0 && free[u] >= 0 && free[v] >= 0) continue;
    const more = Math.max(-paid[edge], Math.min(mass - paid[edge], Math.trunc((free[u] - free[v]) / 2)));
    paid[edge] += more;
    free[u] -= more;
    free[v] += more;
  }
  return new Network(free, from, to, paid, mass);
}

export function keepFlow({ edges, parts }: Subgraph, { paid, arcOf, mass }: Network): void {
  for (let edge = 0; edge < edges.length; edge++) parts[edges[edge]] = paid[arcOf[edge]] / mass;
}

/** The first node with the most edges. */
function hubOf({ starts }: Network): number {
  let hub = 0;
  for (let node = 1; node < starts.length - 1; node++)
    if (starts[node + 1] - starts[node] > starts[hub + 1] - starts[hub]) hub = node;
  return hub;
}

/**
 * The first of some ascending counts of edges that the nodes cannot pay for if the hub pays nothing; or -1. That is
 * where a set with the hub turns tight. All counts are tried on one flow, so each takes little. `hint` is tried first.
 */
export async function firstOverfull(
  graph: Subgraph,
  counts: readonly number[],
  hint: number,
  elementMass: ElementMass,
): Promise<number> {
  const { unit, run } = elementMass;
  const network = networkOf(graph, elementMass);
  network.free[hubOf(network)] -= unit;
  let fitting = -1;
  let overfull = counts.length;
  const planned = [0, hint, hint - 1];
  while (overfull - fitting > 1) {
    const next = planned.find((k) => k > fitting && k < overfull) ?? (fitting + overfull) >> 1;
    if (await network.fits(counts[next], run)) fitting = next;
    else overfull = next;
  }
  if (overfull > 0) keepFlow(graph, network);
  return overfull < counts.length ? overfull : -1;
}
