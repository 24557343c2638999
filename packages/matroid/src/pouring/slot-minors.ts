import type { Allowance } from "./allowance.js";
import type { ElementMass, Minors } from "./halving.js";
import { LocalNumbers } from "./local-numbers.js";
import { Network } from "./network.js";
import { Pebbles } from "./pebbles.js";

/** Element e can fill the slots `choices[starts[e]]` to `choices[starts[e + 1] - 1]`. */
export interface Choices {
  readonly slots: number;
  readonly starts: Int32Array;
  readonly choices: Int32Array;
}

/** The listed elements, in that order, with the slots to which `numberOf` gives a number of at least 0. */
export function choicesOf(
  { starts, choices }: Choices,
  elements: Int32Array,
  numberOf: (slot: number) => number,
): Omit<Choices, "slots"> {
  let room = 0;
  for (let k = 0; k < elements.length; k++) room += starts[elements[k] + 1] - starts[elements[k]];
  const own = { starts: new Int32Array(elements.length + 1), choices: new Int32Array(room) };
  for (let k = 0, count = 0; k < elements.length; k++) {
    for (let c = starts[elements[k]]; c < starts[elements[k] + 1]; c++) {
      const slot = numberOf(choices[c]);
      if (slot >= 0) own.choices[count++] = slot;
    }
    own.starts[k + 1] = count;
  }
  return own;
}

/**
 * Each slot starts with one unit, and an element gathers its mass from its slots, which may move earlier elements to
 * others of theirs. If it cannot, the slots reached are full for good, and the elements that have no others are tight.
 * `closedAt` is the element at whose turn a slot closed, or the number of elements.
 */
export async function fillInTurn(
  { slots, starts, choices }: Choices,
  { mass, unit, run }: ElementMass,
  allowance?: Allowance,
): Promise<{ pebbles: Pebbles; closedAt: Int32Array; count: number }> {
  const never = starts.length - 1;
  const pebbles = new Pebbles(slots + never, starts[never]);
  const { free, reached } = pebbles;
  free.fill(unit, 0, slots);
  const closedAt = new Int32Array(slots).fill(never);
  let e = 0;
  for (; e < never && allowance?.covers(pebbles.steps) !== false; e++) {
    const node = slots + e;
    // More than a slot can give, so that a search always gets from an element to its slots.
    for (let c = starts[e]; c < starts[e + 1]; c++) pebbles.link(c, node, choices[c], 2 * unit, 0);
    if (pebbles.gather(node, node, mass)) free[node] -= mass;
    else {
      pebbles.closeReached();
      for (let k = 1; k < pebbles.reachedCount; k++)
        if (reached[k] < slots && closedAt[reached[k]] === never) closedAt[reached[k]] = e;
    }
    if (pebbles.isTired && run.due) await run.checkpoint();
  }
  return { pebbles, closedAt, count: e };
}

/** Flags the slots that the first `count` elements overfill. */
async function fillAtOnce(
  { slots, starts, choices }: Choices,
  count: number,
  elementMass: ElementMass,
): Promise<Uint8Array> {
  const { mass, unit, run } = elementMass;
  const free = new Float64Array(slots + count).fill(unit, 0, slots).fill(-mass, slots);
  const owners = new Int32Array(starts[count]);
  for (let e = 0; e < count; e++) for (let c = starts[e]; c < starts[e + 1]; c++) owners[c] = slots + e;
  const network = new Network(free, owners, choices, new Int32Array(owners.length).fill(2 * unit), 2 * unit);
  await network.balance(run);
  return network.overfull();
}

/** For each element the largest of its slots' marks, or -1 if it has no slot. */
function largestMarks({ starts, choices }: Choices, markOf: (slot: number) => number): Int32Array {
  const marks = new Int32Array(starts.length - 1).fill(-1);
  for (let e = 0; e < marks.length; e++)
    for (let c = starts[e]; c < starts[e + 1]; c++) marks[e] = Math.max(marks[e], markOf(choices[c]));
  return marks;
}

/** A transversal matroid, in which a tight set fills all its slots, so that contracting it closes them. */
export function slotMinors(all: Choices): Minors {
  const { starts, choices } = all;
  const closed = new Uint8Array(all.slots);
  const local = new LocalNumbers(all.slots);
  const contract = (element: number, undo?: number[]) => {
    let rank = 0;
    for (let c = starts[element]; c < starts[element + 1]; c++) {
      if (closed[choices[c]]) continue;
      closed[choices[c]] = 1;
      undo?.push(choices[c]);
      rank++;
    }
    return rank;
  };
  const minorOf = (elements: Int32Array): Choices => {
    const own = choicesOf(all, elements, (slot) => (closed[slot] ? -1 : local.of(slot)));
    const slots = local.count;
    local.clear();
    return { slots, ...own };
  };
  return {
    contract,
    async pourInTurn(elements, elementMass, allowance) {
      const minor = minorOf(elements);
      const { count, closedAt } = await fillInTurn(minor, elementMass, allowance);
      return { count, spannedAt: largestMarks(minor, (slot) => closedAt[slot]) };
    },
    crowdedAt(elements, { mass, unit }) {
      const minor = minorOf(elements);
      const asked = new Uint8Array(minor.slots);
      for (let k = 0, room = 0; k < elements.length; k++) {
        if (minor.starts[k] === minor.starts[k + 1]) continue;
        for (let c = minor.starts[k]; c < minor.starts[k + 1]; c++) {
          if (!asked[minor.choices[c]]) room += unit;
          asked[minor.choices[c]] = 1;
        }
        room -= mass;
        if (room < 0) return k;
      }
      return -1;
    },
    async pourAtOnce({ elements, fits, tight }, elementMass) {
      const undo: number[] = [];
      for (let k = 0; k < tight.length; k++) contract(tight[k], undo);
      const minor = minorOf(elements);
      for (const slot of undo) closed[slot] = 0;
      const full = await fillAtOnce(minor, fits.length, elementMass);
      const hasRoom = largestMarks(minor, (slot) => 1 - full[slot]);
      const spanned = new Uint8Array(elements.length);
      for (let k = 0; k < spanned.length; k++) if (hasRoom[k] < 1) spanned[k] = 1;
      return spanned;
    },
  };
}
