import FlatQueue from "flatqueue";
import {
  APART,
  type Blossom,
  INNER,
  type Link,
  OUTER,
  pathToBase,
  rebase,
  reversed,
  SINGLE,
  type Side,
} from "./blossom.js";
import type { Pair } from "./odd-sets.js";

/**
 * One alternating tree at a time, whose duals change with time. Weights count double, so that whole ones keep every
 * dual whole. What can happen next waits in a queue, and is checked again when its time has come.
 */
class Search {
  readonly mates: Int32Array;
  readonly #pairsAt: Pair[][];
  /** Each node's dual at time 0, if that has always changed as it does now. */
  readonly #duals: Float64Array;
  /** Each node's outermost blossom. */
  readonly #tops: Blossom[];
  /** An edge becomes tight, the dual of an outer node reaches 0, or that of an inner blossom does. */
  readonly #events = new FlatQueue<Pair | number | Blossom>();
  #touched: Blossom[] = [];
  #now = 0;

  constructor(size: number, pairs: readonly Pair[]) {
    this.mates = new Int32Array(size).fill(SINGLE);
    this.#duals = new Float64Array(size);
    this.#pairsAt = Array.from({ length: size }, () => []);
    this.#tops = this.#pairsAt.map((_, node) => ({
      base: node,
      nodes: [node],
      ring: [],
      links: [],
      dual: 0,
      side: APART,
    }));
    for (const pair of pairs) {
      for (const node of [pair.a, pair.b]) {
        this.#pairsAt[node].push(pair);
        this.#duals[node] = Math.max(this.#duals[node], pair.weight);
      }
    }
  }

  /** When an edge becomes tight, if the duals go on as they do. */
  #dueOf({ a, b, weight }: Pair): number {
    const rate = this.#tops[a] === this.#tops[b] ? 0 : -this.#tops[a].side - this.#tops[b].side;
    return rate > 0 ? (this.#duals[a] + this.#duals[b] - 2 * weight) / rate : Infinity;
  }

  /** Changes the rate of a blossom's own dual. */
  #turn(blossom: Blossom, side: Side): void {
    blossom.dual += 2 * (side - blossom.side) * this.#now;
    blossom.side = side;
  }

  #put(blossom: Blossom, side: Side): void {
    for (const node of blossom.nodes) {
      this.#duals[node] -= (side - this.#tops[node].side) * this.#now;
      this.#tops[node] = blossom;
    }
    this.#turn(blossom, side);
    if (side !== APART) this.#touched.push(blossom);
  }

  #watch(nodes: readonly number[]): void {
    for (const node of nodes) {
      if (this.#tops[node].side === OUTER) this.#events.push(node, this.#duals[node]);
      for (const pair of this.#pairsAt[node]) {
        const due = this.#dueOf(pair);
        if (due < Infinity) this.#events.push(pair, due);
      }
    }
  }

  #putInner(blossom: Blossom, entry: Link): void {
    blossom.entry = entry;
    this.#put(blossom, INNER);
    if (blossom.ring.length > 0) this.#events.push(blossom, blossom.dual / 2);
  }

  /** The edge from a blossom of the tree towards the root. */
  readonly #linkUp = ({ side, base, entry }: Blossom): Link =>
    side === OUTER ? [base, this.mates[base]] : reversed(entry as Link);

  #pathToRoot(node: number): Blossom[] {
    const path: Blossom[] = [];
    for (let at = node; at !== SINGLE; at = this.#linkUp(this.#tops[at])[1]) path.push(this.#tops[at]);
    return path;
  }

  /** Gives an outer node a new mate, and swaps the edges from there to the root. */
  #flip(node: number, mate: number): void {
    const above = this.mates[this.#tops[node].base];
    rebase(this.#tops[node], node, this.mates);
    this.mates[node] = mate;
    if (above === SINGLE) return;
    const [outside, inside] = this.#tops[above].entry as Link;
    rebase(this.#tops[above], inside, this.mates);
    this.mates[inside] = outside;
    this.#flip(outside, inside);
  }

  /** Makes one blossom of the ring that an edge between two outer nodes closes. */
  #shrink(link: Link): void {
    const down = this.#pathToRoot(link[0]);
    const up = this.#pathToRoot(link[1]);
    let fork = down[0];
    while (down.length > 0 && down.at(-1) === up.at(-1)) {
      fork = down.pop() as Blossom;
      up.pop();
    }
    down.reverse();
    const ring = [fork, ...down, ...up];
    const links = [...down.map(this.#linkUp).map(reversed), link, ...up.map(this.#linkUp)];
    const wereInner = ring.flatMap(({ side, nodes }) => (side === INNER ? nodes : []));
    this.#put({ base: fork.base, nodes: ring.flatMap(({ nodes }) => nodes), ring, links, dual: 0, side: APART }, OUTER);
    for (const part of ring) this.#turn(part, APART);
    this.#watch(wereInner);
  }

  /** Takes an inner blossom apart. The tree keeps the way through it. */
  #expand(blossom: Blossom): void {
    const entry = blossom.entry as Link;
    const { start, steps } = pathToBase(blossom, entry[1]);
    for (const part of [blossom, ...blossom.ring]) this.#put(part, APART);
    this.#putInner(blossom.ring[start], entry);
    for (const { from, link, to } of steps) {
      this.#put(from, OUTER);
      this.#putInner(to, link);
    }
    this.#watch(blossom.ring.flatMap(({ side, nodes }) => (side === INNER ? [] : nodes)));
  }

  /** Follows a tight edge, and returns whether that matched the root. */
  #follow({ a, b }: Pair): boolean {
    const link: Link = this.#tops[a].side === OUTER ? [a, b] : [b, a];
    const reached = this.#tops[link[1]];
    const mate = this.mates[reached.base];
    if (reached.side === OUTER) this.#shrink(link);
    else if (mate === SINGLE) {
      this.#flip(...link);
      rebase(reached, link[1], this.mates);
      this.mates[link[1]] = link[0];
      return true;
    } else {
      this.#putInner(reached, link);
      this.#put(this.#tops[mate], OUTER);
      this.#watch(this.#tops[mate].nodes);
    }
    return false;
  }

  /** Grows a tree until its root is matched, or a node whose dual is 0 is single in its place. */
  settle(root: number): void {
    if (this.mates[root] !== SINGLE || this.#duals[root] <= 0) return;
    this.#put(this.#tops[root], OUTER);
    this.#watch(this.#tops[root].nodes);
    for (let isDone = false; !isDone; ) {
      const time = this.#events.peekValue() as number;
      const event = this.#events.pop() as Pair | number | Blossom;
      this.#now = Math.max(this.#now, time);
      if (typeof event === "number") {
        this.#flip(event, SINGLE);
        isDone = true;
      } else if ("weight" in event) isDone = this.#dueOf(event) <= time && this.#follow(event);
      else if (event.side === INNER) this.#expand(event);
    }
    for (const blossom of this.#touched) if (blossom.side !== APART) this.#put(blossom, APART);
    this.#touched = [];
    this.#events.clear();
    this.#now = 0;
  }
}

/**
 * The pairs of a heaviest matching among `size` nodes. No two pairs may have the same nodes.
 *
 * It only adds, subtracts and halves, so it is exact for whole weights below 2^50, and within their rounding for others.
 *
 * @see Edmonds (1965), "Maximum matching and a polyhedron with 0,1-vertices"
 */
export function heaviestMatching(size: number, pairs: readonly Pair[]): Pair[] {
  const search = new Search(size, pairs);
  for (let root = 0; root < size; root++) search.settle(root);
  return pairs.filter(({ a, b }) => search.mates[a] === b);
}
