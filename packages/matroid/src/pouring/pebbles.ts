import type { Network } from "./network.js";

const END = -1;
const UNLISTED = -2;
/** An arc's fields lie side by side, since a search of a large board spends its time waiting for memory. */
const HEAD = 0;
const PAID = 1;
const NEXT = 2;
const MATE = 3;
const FIELDS = 4;
/** The mark of a node that was merged into another. */
const MERGED = 2 ** 31 - 1;
/** From this search on, one gathering also uses the arcs outside the search tree. */
const DRAW_FROM = 6;
/** Where paths are long, as on a grid, a flow is slow too. A search past this depth is excused a part of its steps. */
const DEEP = 6;
const MOST_EXCUSED = 8;

/**
 * The board of a fractional pebble game. A node holds free units, or has paid them into links; a link's mass is paid
 * by its two ends. A node gets units back by letting the other end of a link pay more, and so on along a path.
 *
 * A link has two arcs, one from each end. Amounts are whole numbers.
 *
 * @see Lee and Streinu (2008), "Pebble game algorithms and sparse graphs", for whole pebbles
 */
export class Pebbles {
  readonly free: Int32Array;
  /** The nodes that the last search reached, in `reached[0]` to `reached[reachedCount - 1]`. */
  readonly reached: Int32Array;
  reachedCount = 0;
  /** The node that a node was merged into, or itself. */
  readonly mergedInto: Int32Array;
  /** The arcs that searches have passed. */
  steps = 0;
  /** The part of `steps` that a flow would not have spared: see `DEEP`. */
  unavoidable = 0;
  #restedAt = 0;
  /** An arc is known by the place of its fields. */
  readonly #arcs: Int32Array;
  /** Each link's first arc, where the arcs lie as in a network. Otherwise a link's two lie side by side. */
  #arcOf: Int32Array | undefined;
  /** Each node's arcs that may be paid for, as a linked list. An arc that is in no list has `UNLISTED` as its next. */
  readonly #first: Int32Array;
  readonly #via: Int32Array;
  /** A node that the last search reached has its depth plus `#rootMark`; all others have less. */
  readonly #marks: Int32Array;
  #rootMark = 0;
  #lastMark = 0;

  constructor(nodes: number, links: number) {
    this.free = new Int32Array(nodes);
    this.reached = new Int32Array(nodes);
    this.mergedInto = new Int32Array(nodes);
    for (let node = 0; node < nodes; node++) this.mergedInto[node] = node;
    this.#arcs = new Int32Array(2 * FIELDS * links);
    for (let arc = 0; arc < this.#arcs.length; arc += FIELDS) {
      this.#arcs[arc + NEXT] = UNLISTED;
      this.#arcs[arc + MATE] = arc ^ FIELDS;
    }
    this.#first = new Int32Array(nodes).fill(END);
    this.#via = new Int32Array(nodes);
    this.#marks = new Int32Array(nodes);
  }

  /** Lays all links as they are paid in a network. A node's arcs then lie together, which halves the time of a search. */
  copy({ starts, head, paid, mate, arcOf }: Network): void {
    const arcs = this.#arcs;
    this.#arcOf = arcOf;
    for (let node = 0; node < this.free.length; node++) {
      for (let arc = starts[node + 1] - 1; arc >= starts[node]; arc--) {
        arcs[FIELDS * arc + HEAD] = head[arc];
        arcs[FIELDS * arc + MATE] = FIELDS * mate[arc];
        if (paid[arc] > 0) this.#pay(node, FIELDS * arc, paid[arc]);
        this.free[node] -= paid[arc];
      }
    }
  }

  #firstArcOf(link: number): number {
    return FIELDS * (this.#arcOf ? this.#arcOf[link] : 2 * link);
  }

  /** Whether enough steps have passed, since this last held, to make a look at the clock worth its while. */
  get isTired(): boolean {
    if (++this.steps < this.#restedAt + 4096) return false;
    this.#restedAt = this.steps;
    return true;
  }

  rootOf(node: number): number {
    const { mergedInto } = this;
    let root = node;
    while (mergedInto[root] !== root) root = mergedInto[root];
    return root;
  }

  merge(node: number, root: number): void {
    this.mergedInto[node] = root;
    this.#marks[node] = MERGED;
  }

  /** Lays a link, or adds to its mass, of which `u` and `v` have paid these parts. */
  link(link: number, u: number, v: number, paidByU: number, paidByV: number): void {
    const arc = this.#firstArcOf(link);
    const mate = this.#arcs[arc + MATE];
    this.#arcs[arc + HEAD] = v;
    this.#arcs[mate + HEAD] = u;
    if (paidByU > 0) this.#pay(u, arc, paidByU);
    if (paidByV > 0) this.#pay(v, mate, paidByV);
  }

  /** What an end of a link pays of it: 0 is the first end, and 1 the second. */
  paidBy(link: number, end: number): number {
    const arc = this.#firstArcOf(link);
    return this.#arcs[(end === 0 ? arc : this.#arcs[arc + MATE]) + PAID];
  }

  /** Takes a link away, and gives its ends back what they paid. */
  refund(link: number): void {
    const arcs = this.#arcs;
    for (let end = 0, arc = this.#firstArcOf(link); end < 2; end++, arc = arcs[arc + MATE]) {
      this.free[arcs[arcs[arc + MATE] + HEAD]] += arcs[arc + PAID];
      arcs[arc + PAID] = 0;
    }
  }

  /**
   * Brings free units to `u` and `v`, which may be one node, until they hold `wanted`. It fails once the nodes in
   * `reached` pay only for links among themselves, and no others of them hold a free unit; or if they hold just `hopeless`
   * units in all.
   */
  gather(u: number, v: number, wanted: number, hopeless = -1): boolean {
    const { free } = this;
    for (let round = 0, eagerness = 1; ; round++) {
      const held = free[u] + (u === v ? 0 : free[v]);
      if (held >= wanted) return true;
      const found = this.#explore(u, v, (wanted - held) * eagerness);
      if (found === 0 || held + found === hopeless) return false;
      if (round >= DRAW_FROM) this.#draw(u, v, wanted - held);
      this.#sweep(u === v ? 1 : 2);
      // A search that fell short met narrow arcs, so the next looks further.
      eagerness *= 2;
    }
  }

  /** As `gather` for one node, but it gives up after about so many steps. */
  gatherNearby(node: number, wanted: number, steps: number): boolean {
    const { free } = this;
    for (const last = this.steps + steps; free[node] < wanted; this.#sweep(1))
      if (this.steps >= last || this.#explore(node, node, wanted - free[node], last - this.steps) === 0) return false;
    return true;
  }

  /** Forgets the links among the nodes of a failed search, which no later search needs to enter. */
  closeReached(): void {
    const first = this.#first;
    const arcs = this.#arcs;
    for (let k = 0; k < this.reachedCount; k++) {
      const node = this.reached[k];
      for (let arc = first[node]; arc !== END; arc = first[node]) {
        first[node] = arcs[arc + NEXT];
        arcs[arc + NEXT] = UNLISTED;
      }
      this.free[node] = 0;
    }
  }

  #pay(node: number, arc: number, amount: number): void {
    const arcs = this.#arcs;
    arcs[arc + PAID] += amount;
    if (arcs[arc + NEXT] !== UNLISTED) return;
    arcs[arc + NEXT] = this.#first[node];
    this.#first[node] = arc;
  }

  #startSearch(): number {
    if (this.#lastMark > 2 ** 30) {
      this.#marks.set(this.#marks.map((mark) => (mark === MERGED ? MERGED : 0)));
      this.#lastMark = 0;
    }
    this.#rootMark = this.#lastMark + 1;
    return this.#rootMark;
  }

  /** Searches breadth first along paid arcs until it has seen `enough` free units, and returns how many it saw. */
  #explore(u: number, v: number, enough: number, mostSteps = 2 ** 30): number {
    const { free, reached } = this;
    const arcs = this.#arcs;
    const first = this.#first;
    const via = this.#via;
    const marks = this.#marks;
    const rootMark = this.#startSearch();
    let count = 0;
    let found = 0;
    let steps = 0;
    reached[count++] = u;
    if (v !== u) reached[count++] = v;
    marks[u] = marks[v] = rootMark;
    for (let k = 0; k < count && found < enough && steps < mostSteps; k++) {
      const node = reached[k];
      const deeper = marks[node] + 1;
      for (let arc = first[node], before = END; arc !== END; steps++) {
        const after = arcs[arc + NEXT];
        if (arcs[arc + PAID] === 0) {
          if (before === END) first[node] = after;
          else arcs[before + NEXT] = after;
          arcs[arc + NEXT] = UNLISTED;
        } else {
          before = arc;
          let other = arcs[arc + HEAD];
          if (marks[other] === MERGED) other = arcs[arc + HEAD] = this.rootOf(other);
          if (marks[other] < rootMark) {
            marks[other] = deeper;
            via[count] = arc;
            reached[count++] = other;
            found += free[other];
          }
        }
        arc = after;
      }
    }
    this.#lastMark = marks[reached[count - 1]];
    this.reachedCount = count;
    this.steps += steps;
    const slowdown = (this.#lastMark - rootMark) / DEEP;
    if (slowdown > 1) this.unavoidable += steps - steps / Math.min(slowdown, MOST_EXCUSED);
    return found;
  }

  /**
   * Moves all the free units of the search tree towards its roots, farthest first. What an arc cannot carry stays
   * where it is, which is closer for the next search. So one search serves many paths, and crumbs are swept together.
   */
  #sweep(roots: number): void {
    const { free, reached } = this;
    const arcs = this.#arcs;
    for (let k = this.reachedCount - 1; k >= roots; k--) {
      const node = reached[k];
      if (free[node] === 0) continue;
      const arc = this.#via[k];
      const amount = Math.min(free[node], arcs[arc + PAID]);
      free[node] -= amount;
      free[this.rootOf(arcs[arcs[arc + MATE] + HEAD])] += amount;
      arcs[arc + PAID] -= amount;
      this.#pay(node, arcs[arc + MATE], amount);
    }
  }

  #untried: Int32Array | undefined;

  /**
   * Draws up to `missing` units to the roots along all arcs that lead one step deeper: a blocking flow. A tree has one
   * path to each node, and between two hubs there may be thousands of narrow ones.
   */
  #draw(u: number, v: number, missing: number): void {
    const { free, reached } = this;
    const arcs = this.#arcs;
    const marks = this.#marks;
    this.#untried ??= new Int32Array(free.length);
    const untried = this.#untried;
    for (let k = 0; k < this.reachedCount; k++) untried[reached[k]] = this.#first[reached[k]];
    const depths = this.#lastMark - this.#rootMark + 1;
    const path = new Int32Array(depths);
    const wanted = new Int32Array(depths);
    const got = new Int32Array(depths);
    wanted[0] = missing;
    for (const root of [u, v]) {
      path[0] = root;
      for (let depth = 0; ; this.steps++) {
        const node = path[depth];
        const arc = untried[node];
        if (arc !== END && got[depth] < wanted[depth]) {
          const other = arcs[arc + HEAD];
          const leadsOn = arcs[arc + PAID] > 0 && marks[other] === marks[node] + 1;
          if (leadsOn && (free[other] > 0 || untried[other] !== END)) {
            wanted[depth + 1] = Math.min(wanted[depth] - got[depth], arcs[arc + PAID]);
            path[++depth] = other;
            got[depth] = Math.min(wanted[depth], free[other]);
            free[other] -= got[depth];
          } else untried[node] = arcs[arc + NEXT];
        } else if (depth === 0) break;
        else if (got[depth--] > 0) {
          const used = untried[path[depth]];
          arcs[used + PAID] -= got[depth + 1];
          this.#pay(node, arcs[used + MATE], got[depth + 1]);
          got[depth] += got[depth + 1];
        }
      }
      free[root] += got[0];
      wanted[0] -= got[0];
      got[0] = 0;
    }
  }
}
