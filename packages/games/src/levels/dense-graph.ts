// Complete directed graphs, whose nodes can be merged.

/** The arc from k to l costs `costs[k * width + l]`, which is infinite if there is none. Only `nodes` are still there. */
export interface DenseGraph {
  readonly width: number;
  readonly costs: Float64Array;
  readonly nodes: readonly number[];
}

/** Each node's cycle under `next`, as its mean cost, and the node's distance to it with that mean taken off each arc. */
function valuesOf({ width, costs, nodes }: DenseGraph, next: Int32Array, distances: Float64Array) {
  const means = new Float64Array(width).fill(Number.NaN);
  const walkOf = new Int32Array(width).fill(-1);
  let best = { mean: Infinity, cycle: [] as number[] };
  for (const start of nodes) {
    const path: number[] = [];
    let at = start;
    for (; walkOf[at] < 0; at = next[at]) {
      walkOf[at] = start;
      path.push(at);
    }
    if (path.length > 0 && walkOf[at] === start) {
      const cycle = path.slice(path.indexOf(at));
      means[at] = cycle.reduce((total, k) => total + costs[k * width + next[k]], 0) / cycle.length;
      if (means[at] < best.mean) best = { mean: means[at], cycle };
    }
    // The node at which a cycle is met keeps its distance, or the search could go round in circles.
    for (const k of path.reverse()) {
      if (k === at) continue;
      means[k] = means[next[k]];
      distances[k] = costs[k * width + next[k]] - means[k] + distances[next[k]];
    }
  }
  return { ...best, means };
}

/**
 * A cycle of least mean cost, by policy iteration from the arcs in `next`. Afterwards no arc from k to l costs less than
 * that mean + `distances[k]` - `distances[l]`, but for `slack`. All arcs must be there.
 *
 * @see Cochet-Terrasson, Cohen, Gaubert, McGettrick and Quadrat (1998), "Numerical computation of spectral elements in
 * max-plus algebra"
 */
export function leastMeanCycle(graph: DenseGraph, next: Int32Array, distances: Float64Array, slack: number) {
  const { width, costs, nodes } = graph;
  for (let rounds = 0; rounds < 10 * width; rounds++) {
    const { mean, cycle, means } = valuesOf(graph, next, distances);
    const reaching = nodes.filter((k) => means[k] === mean);
    let isBest = true;
    for (const k of nodes) {
      let least = means[k] === mean ? distances[k] + mean - slack : Infinity;
      for (let m = 0; m < reaching.length; m++) {
        const through = costs[k * width + reaching[m]] + distances[reaching[m]];
        if (through >= least) continue;
        least = through;
        next[k] = reaching[m];
        isBest = false;
      }
    }
    if (isBest) return { mean, cycle };
  }
  return undefined;
}

/**
 * The shortest paths from `root`, or with `direction` -1 to it, when each arc costs `level` less. That must leave no arc
 * cheaper than the difference of its ends' `distances`. Nodes come after their parents.
 *
 * @see Dijkstra (1959), "A note on two problems in connexion with graphs"
 */
export function shortestPaths(
  { width, costs, nodes }: DenseGraph,
  root: number,
  direction: number,
  level: number,
  distances: Float64Array,
) {
  const lengths = new Float64Array(width).fill(Infinity);
  const parents = new Int32Array(width).fill(root);
  const open = nodes.filter((k) => k !== root);
  const order: number[] = [];
  const [along, across] = direction > 0 ? [width, 1] : [1, width];
  lengths[root] = 0;
  for (let last = root; open.length > 0; order.push(last)) {
    let nearest = 0;
    let least = Infinity;
    for (let m = 0; m < open.length; m++) {
      const k = open[m];
      const through = lengths[last] + costs[last * along + k * across] - level;
      if (through < lengths[k]) {
        lengths[k] = through;
        parents[k] = last;
      }
      if (lengths[k] + direction * distances[k] >= least) continue;
      least = lengths[k] + direction * distances[k];
      nearest = m;
    }
    [last] = open.splice(nearest, 1);
  }
  return { lengths, parents, order };
}
