import type { Witness } from "@leastcore/games";
import { keyOf, membersOfFlags } from "@leastcore/set-functions";
import { greedy } from "./greedy.js";
import type { IndependentSet } from "./matroid.js";
import type { Pouring } from "./pouring/pouring.js";

/** Past this many elements, a packing takes longer than anyone would wait for a witness. */
export const PACKING_LIMIT = 1000;

/** For an independent set, finds the members of the circuit that an element in its span closes. */
export type Circuits = (members: readonly number[]) => (element: number) => number[];

interface Bin {
  readonly set: IndependentSet;
  members: number[];
  /** Kept until the members change. */
  circuitOf?: ReturnType<Circuits>;
}

/** An element could leave `bin` to make room for `replacement`. */
interface Exchange {
  readonly bin: Bin;
  readonly replacement: number;
}

/**
 * Independent sets into which copies of elements are packed, by shortest chains of exchanges.
 *
 * @see Edmonds (1965), "Minimum partition of a matroid into independent subsets"
 */
class Packing {
  readonly bins: Bin[];
  readonly #circuits: Circuits;
  /** A bin's span only grows, so an element is offered to each bin once. */
  readonly #offers: Int32Array;
  /** Elements that every bin spans with its closed members alone. No chain through them ends in free room. */
  readonly #closed: Uint8Array;
  /** For each element, the last chain that it was part of, by count. */
  readonly #served: Int32Array;
  #chains = 0;
  #lastBin = 0;
  readonly #firstBin: (element: number) => number;

  constructor(emptySet: () => IndependentSet, circuits: Circuits, { order, mass, unit }: Pouring) {
    this.bins = Array.from({ length: unit }, () => ({ set: emptySet(), members: [] }));
    this.#circuits = circuits;
    this.#offers = new Int32Array(order.length);
    this.#served = new Int32Array(order.length);
    this.#closed = new Uint8Array(order.length);
    // Each element starts where the one before it ended, which keeps the bins level.
    this.#firstBin = (element) => order.indexOf(element) * mass;
  }

  /** Packs one more copy of the element, if there is a way. */
  add(element: number): boolean {
    if (this.#place(element)) return true;
    const reached = new Map<number, Exchange | undefined>([[element, undefined]]);
    const known = this.#closed.slice();
    known[element] = 1;
    const { bins } = this;
    const served = this.#served;
    for (let level = [element]; level.length > 0; ) {
      const further: number[] = [];
      // The next copy mostly finds room as the last one did, in the bins that follow.
      for (const replacement of level.sort((a, b) => served[b] - served[a])) {
        for (let k = 0; k < bins.length; k++) {
          const at = (this.#lastBin + k) % bins.length;
          const bin = bins[at];
          bin.circuitOf ??= this.#circuits(bin.members);
          for (const next of bin.circuitOf(replacement)) {
            if (known[next]) continue;
            known[next] = 1;
            reached.set(next, { bin, replacement });
            further.push(next);
            if (!this.#place(next)) continue;
            this.#lastBin = at;
            this.#chains++;
            for (let step = reached.get(next); step; step = reached.get(step.replacement))
              served[step.replacement] = this.#chains;
            return exchangeAlong(reached, next);
          }
        }
      }
      level = further;
    }
    this.#closed.set(known);
    return false;
  }

  #place(element: number): boolean {
    const { bins } = this;
    if (this.#offers[element] === bins.length) return false;
    const first = this.#firstBin(element);
    while (this.#offers[element] < bins.length) {
      const bin = bins[(first + this.#offers[element]++) % bins.length];
      if (!bin.set.tryAdd(element)) continue;
      bin.members.push(element);
      bin.circuitOf = undefined;
      return true;
    }
    return false;
  }
}

function exchangeAlong(reached: Map<number, Exchange | undefined>, last: number): true {
  const changed = new Set<Bin>();
  for (let leaving = last, step = reached.get(last); step; step = reached.get(leaving)) {
    step.bin.members[step.bin.members.indexOf(leaving)] = step.replacement;
    changed.add(step.bin);
    leaving = step.replacement;
  }
  for (const bin of changed) [bin.members, bin.circuitOf] = [greedy(bin.set, bin.members), undefined];
  return true;
}

/** The fractional greedy algorithm with its independent sets spelled out: `unit` of them, and up to `mass` copies of each element. */
export async function packCopies(
  emptySet: () => IndependentSet,
  circuits: Circuits,
  pouring: Pouring,
): Promise<Witness> {
  const { order, mass, run } = pouring;
  const packing = new Packing(emptySet, circuits, pouring);
  for (const e of order) {
    for (let copies = 0; copies < mass && packing.add(e); copies++) if (run.due) await run.checkpoint();
  }
  return witnessOf(
    packing.bins.map(({ members }) => members),
    pouring,
  );
}

/** The copies that did not fit the `unit` sets join any that lack the element, which cannot lower those sets' values. */
export function witnessOf(sets: readonly (readonly number[])[], { order, mass, unit }: Pouring): Witness {
  const lacking = new Int32Array(order.length).fill(mass);
  for (const set of sets) for (const e of set) lacking[e]--;
  const parts = new Map<string, { weight: number; members: number[] }>();
  for (const set of sets) {
    const inside = new Uint8Array(order.length);
    for (const e of set) inside[e] = 1;
    for (const e of order) if (!inside[e] && lacking[e]-- > 0) inside[e] = 1;
    const members = membersOfFlags(inside);
    const key = keyOf(members);
    parts.set(key, { weight: (parts.get(key)?.weight ?? 0) + 1 / unit, members });
  }
  return [...parts.values()];
}
