import type { Item, Witness } from "@leastcore/games";
import { descendingOrder, Sum } from "@leastcore/runtime";
import type { IndependentSet, Matroid } from "./matroid.js";
import type { Pouring, TightSets } from "./pouring/pouring.js";

/** Limits on how many elements may be taken, as a forest in which a limit comes after the one around it. */
export interface NestedLimits {
  /** Each element's innermost limit, or -1. */
  readonly limitOf: Int32Array;
  /** The next limit around each limit, or -1. */
  readonly parent: Int32Array;
  readonly capacity: Float64Array;
}

function limitedSet({ limitOf, parent, capacity }: NestedLimits): IndependentSet {
  const room = capacity.slice();
  const members: number[] = [];
  const admits = (element: number) => {
    for (let at = limitOf[element]; at >= 0; at = parent[at]) if (room[at] === 0) return false;
    return true;
  };
  return {
    admits,
    tryAdd(element) {
      if (!admits(element)) return false;
      for (let at = limitOf[element]; at >= 0; at = parent[at]) room[at]--;
      members.push(element);
      return true;
    },
    clear() {
      for (let e = members.pop(); e !== undefined; e = members.pop())
        for (let at = limitOf[e]; at >= 0; at = parent[at]) room[at] = capacity[at];
    },
  };
}

/** Each element takes the least room left in a limit around it. The tight sets are the full limits. */
function fill({ limitOf, parent, capacity }: NestedLimits, pouring: Pouring, taken?: Float64Array): TightSets {
  const { order, weights, mass, unit } = pouring;
  const room = capacity.map((count) => count * unit);
  const filledAt = capacity.map((count) => (count === 0 ? Infinity : 0));
  const rankInside = new Float64Array(capacity.length);
  const intercept = new Sum();
  for (let k = 0; k < order.length; k++) {
    const e = order[k];
    let amount = mass;
    for (let at = limitOf[e]; at >= 0; at = parent[at]) amount = Math.min(amount, room[at]);
    if (amount === 0) continue;
    if (taken) taken[e] = amount;
    let gained = 0;
    for (let at = limitOf[e]; at >= 0; at = parent[at]) {
      room[at] -= amount;
      if (room[at] === 0) [filledAt[at], gained] = [weights[e], capacity[at] - rankInside[at]];
      rankInside[at] += gained;
    }
    if (gained > 0) intercept.add(gained * weights[e]);
  }
  for (let at = 0; at < parent.length; at++)
    if (parent[at] >= 0) filledAt[at] = Math.max(filledAt[at], filledAt[parent[at]]);
  const thresholds = new Float64Array(order.length);
  for (let e = 0; e < order.length; e++) if (limitOf[e] >= 0) thresholds[e] = filledAt[limitOf[e]];
  return { thresholds, intercept: intercept.value };
}

/** The elements in an order in which those of each limit stand together. */
function groupedOrder({ limitOf, parent }: NestedLimits): Int32Array {
  const span = new Int32Array(parent.length).fill(1);
  for (let at = parent.length - 1; at >= 0; at--) if (parent[at] >= 0) span[parent[at]] += span[at];
  const [place, nextInside] = [new Int32Array(parent.length), new Int32Array(parent.length + 1)];
  for (let at = 0; at < parent.length; at++) {
    place[at] = nextInside[parent[at] + 1];
    nextInside[parent[at] + 1] += span[at];
    nextInside[at + 1] = place[at] + 1;
  }
  return descendingOrder(limitOf.map((at) => (at < 0 ? -1 : place[at])));
}

/**
 * Systematic sampling: the amounts are laid end to end around a circle of length one, and each point picks what covers
 * it. A limit's elements go round at most `capacity` times. Stretching each amount to `mass` only adds members.
 */
function sample(limits: NestedLimits, pouring: Pouring): Witness {
  const { mass, unit, order } = pouring;
  const taken = new Float64Array(order.length);
  fill(limits, pouring, taken);
  const starts = new Float64Array(order.length);
  let end = 0;
  for (const e of groupedOrder(limits)) [starts[e], end] = [end, (end + taken[e]) % unit];
  const points = Float64Array.from(new Set([...starts, ...starts.map((start) => (start + mass) % unit)])).sort();
  return Array.from(points, (point, k) => ({
    weight: ((points[k + 1] ?? unit) - point) / unit,
    members: [...starts.keys()].filter((e) => (point - starts[e] + unit) % unit < mass),
  }));
}

/** Uniform and partition matroids are laminar ones, so all three run on this. */
export function limitedMatroid(kind: string, elements: readonly Item[], given: NestedLimits): Matroid {
  // A capacity that can never be reached is cut down, so that it can be counted exactly in small units.
  const limits = { ...given, capacity: given.capacity.map((count) => Math.min(count, elements.length)) };
  return {
    kind,
    elements,
    emptySet: () => limitedSet(limits),
    fractional: { tightSets: (pouring) => fill(limits, pouring), decompose: (pouring) => sample(limits, pouring) },
  };
}
