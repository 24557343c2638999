import type { Run } from "@leastcore/runtime";

/**
 * Links of one mass that are paid for by their two ends, all laid at once. A node whose `free` units are negative pays
 * more than it has. Amounts are whole numbers.
 */
export class Network {
  /** Node x has the arcs `starts[x]` to `starts[x + 1] - 1`. */
  readonly starts: Int32Array;
  readonly head: Int32Array;
  readonly linkOf: Int32Array;
  /** What an arc's own end pays of its link. */
  readonly paid: Int32Array;
  /** The arc of the same link from its other end. */
  readonly mate: Int32Array;
  /** Each link's arc from its first end. */
  readonly arcOf: Int32Array;
  /** How many links are laid, and where each node's arcs of those end. */
  #laid: number;
  readonly #ends: Int32Array;
  readonly #distance: Int32Array;
  readonly #current: Int32Array;
  /** The nodes in debt at each distance, as linked lists. */
  readonly #firstDebtor: Int32Array;
  readonly #nextDebtor: Int32Array;
  #farthest = 0;

  /** `paidByFirst` is what each link's first end pays of `mass`; `free` must allow for it already. */
  constructor(
    readonly free: Float64Array,
    first: Int32Array,
    second: Int32Array,
    paidByFirst: Int32Array,
    readonly mass: number,
  ) {
    const nodes = free.length;
    const links = paidByFirst.length;
    const starts = new Int32Array(nodes + 1);
    for (let link = 0; link < links; link++) {
      starts[first[link] + 1]++;
      starts[second[link] + 1]++;
    }
    for (let node = 0; node < nodes; node++) starts[node + 1] += starts[node];
    this.starts = starts;
    this.head = new Int32Array(2 * links);
    this.linkOf = new Int32Array(2 * links);
    this.paid = new Int32Array(2 * links);
    this.mate = new Int32Array(2 * links);
    this.arcOf = new Int32Array(links);
    this.#laid = links;
    this.#ends = starts.slice(1);
    this.#distance = new Int32Array(nodes);
    this.#firstDebtor = new Int32Array(nodes);
    this.#nextDebtor = new Int32Array(nodes);
    this.#current = starts.slice(0, nodes);
    const { head, linkOf, paid, mate, arcOf } = this;
    const next = this.#current;
    for (let link = 0; link < links; link++) {
      const out = next[first[link]]++;
      const back = next[second[link]]++;
      arcOf[link] = out;
      head[out] = second[link];
      head[back] = first[link];
      linkOf[out] = linkOf[back] = link;
      paid[out] = paidByFirst[link];
      paid[back] = mass - paidByFirst[link];
      mate[out] = back;
      mate[back] = out;
    }
  }

  /**
   * Passes debts on along paid arcs until none of them can reach a free unit: a maximum flow.
   *
   * @see Goldberg and Tarjan (1988), "A new approach to the maximum-flow problem"
   */
  async balance(run: Run): Promise<void> {
    do {
      this.#measure();
      if (run.due) await run.checkpoint();
    } while (!this.#push(this.#stepsToMeasure));
  }

  /** Whether all debts can be met with only the first so many links laid. The others keep their payments for later. */
  async fits(links: number, run: Run): Promise<boolean> {
    while (this.#laid < links) this.#lay(this.#laid++, 1);
    while (this.#laid > links) this.#lay(--this.#laid, -1);
    while (this.#measure() === 0) {
      if (this.#farthest < 0) return true;
      this.#push(this.#stepsToMeasure);
      if (run.due) await run.checkpoint();
    }
    return false;
  }

  /** Lays a link, or with a sign of -1 lifts it. */
  #lay(link: number, sign: number): void {
    const { free, head, paid, mate } = this;
    for (let end = 0, arc = this.arcOf[link]; end < 2; end++, arc = mate[arc]) {
      free[head[mate[arc]]] -= sign * paid[arc];
      this.#ends[head[arc]] += sign;
    }
  }

  get #stepsToMeasure(): number {
    return 2 * this.#laid + this.free.length;
  }

  /** Flags the nodes in debt, and all that they can reach along paid arcs. */
  overfull(): Uint8Array {
    const { free, starts, head, paid } = this;
    const flags = new Uint8Array(free.length);
    const queue = this.#current;
    let count = 0;
    for (let node = 0; node < free.length; node++) {
      if (free[node] >= 0) continue;
      flags[node] = 1;
      queue[count++] = node;
    }
    for (let k = 0; k < count; k++) {
      for (let arc = starts[queue[k]]; arc < starts[queue[k] + 1]; arc++) {
        if (paid[arc] === 0 || flags[head[arc]]) continue;
        flags[head[arc]] = 1;
        queue[count++] = head[arc];
      }
    }
    return flags;
  }

  /** Finds each node's distance to a free unit, and lists the debtors that have one. Returns how many have none. */
  #measure(): number {
    const ends = this.#ends;
    let stranded = 0;
    const { free, starts, head, paid, mass } = this;
    const nodes = free.length;
    const distance = this.#distance.fill(nodes);
    const queue = this.#current;
    let count = 0;
    for (let node = 0; node < nodes; node++) {
      if (free[node] < 0) stranded++;
      if (free[node] <= 0) continue;
      distance[node] = 0;
      queue[count++] = node;
    }
    const first = this.#firstDebtor.fill(-1);
    this.#farthest = -1;
    for (let k = 0; k < count; k++) {
      const node = queue[k];
      if (free[node] < 0) {
        this.#nextDebtor[node] = first[distance[node]];
        first[distance[node]] = node;
        this.#farthest = distance[node];
        stranded--;
      }
      for (let arc = starts[node], end = ends[node]; arc < end; arc++) {
        if (paid[arc] === mass || distance[head[arc]] < nodes) continue;
        distance[head[arc]] = distance[node] + 1;
        queue[count++] = head[arc];
      }
    }
    this.#current.set(starts.subarray(0, nodes));
    return stranded;
  }

  /**
   * Pushes debts downhill for about `steps` steps, and says whether none is left that could reach a free unit. It goes
   * in waves from the farthest, so that debts on one path travel together.
   */
  #push(steps: number): boolean {
    const { free, starts, head, paid, mate } = this;
    const nodes = free.length;
    const distance = this.#distance;
    const ends = this.#ends;
    const current = this.#current;
    const first = this.#firstDebtor;
    const next = this.#nextDebtor;
    let left = steps;
    for (let top = this.#farthest, bottom = 0; top >= 0; ) {
      if (left < 0) return false;
      let level = top;
      let lowest = nodes;
      top = -1;
      while (level >= bottom) {
        const node = first[level];
        left--;
        if (node < 0) {
          level--;
          continue;
        }
        first[level] = next[node];
        const end = ends[node];
        let debt = -free[node];
        let arc = current[node];
        for (; arc < end; arc++) {
          const other = head[arc];
          if (paid[arc] === 0 || distance[other] >= level) continue;
          const amount = Math.min(debt, paid[arc]);
          paid[arc] -= amount;
          paid[mate[arc]] += amount;
          if (free[other] >= 0 && free[other] < amount) {
            next[other] = first[distance[other]];
            first[distance[other]] = other;
            if (distance[other] < bottom) bottom = distance[other];
          }
          free[other] -= amount;
          debt -= amount;
          if (debt === 0) break;
        }
        free[node] = -debt;
        current[node] = arc;
        if (debt === 0) continue;
        let raised = nodes;
        for (arc = starts[node]; arc < end; arc++)
          if (paid[arc] > 0 && distance[head[arc]] < raised) raised = distance[head[arc]] + 1;
        distance[node] = raised;
        current[node] = starts[node];
        left -= 2 + end - starts[node];
        if (raised === nodes) continue;
        next[node] = first[raised];
        first[raised] = node;
        if (raised > top) top = raised;
        if (raised < lowest) lowest = raised;
      }
      bottom = lowest;
    }
    return true;
  }
}
