import type { Item, Witness } from "@leastcore/games";
import { EdgeColouring } from "@leastcore/polyhedra";
import { everyone } from "@leastcore/set-functions";
import { checkObjects, type IndependentSet, isName, type Matroid, Numbering, refuse } from "./matroid.js";
import { PACKING_LIMIT, witnessOf } from "./packing.js";
import { tightSetsByHalving } from "./pouring/halving.js";
import type { Pouring } from "./pouring/pouring.js";
import { type Choices, choicesOf, fillInTurn, slotMinors } from "./pouring/slot-minors.js";

/** An element of a transversal matroid. */
export interface SlotElement extends Item {
  /** The slots that it could fill, by name. */
  readonly slots: readonly (string | number)[];
}

/** A matching that grows by shortest augmenting paths. The slots that a failed search saw stay closed. */
function matching({ slots, starts, choices }: Choices): IndependentSet {
  const holder = new Int32Array(slots).fill(-1);
  const seen = new Uint8Array(slots);
  const [queue, cameFrom] = [new Int32Array(slots), new Int32Array(slots)];
  const filled: number[] = [];
  return {
    tryAdd(element) {
      let count = 0;
      for (let k = -1; k < count; k++) {
        const left = k < 0 ? -1 : queue[k];
        const mover = k < 0 ? element : holder[left];
        for (let c = starts[mover]; c < starts[mover + 1]; c++) {
          const slot = choices[c];
          if (seen[slot]) continue;
          cameFrom[slot] = left;
          if (holder[slot] < 0) {
            for (let at = slot; at >= 0; at = cameFrom[at])
              holder[at] = cameFrom[at] < 0 ? element : holder[cameFrom[at]];
            while (count > 0) seen[queue[--count]] = 0;
            filled.push(slot);
            return true;
          }
          seen[slot] = 1;
          queue[count++] = slot;
        }
      }
      return false;
    },
    clear() {
      for (let slot = filled.pop(); slot !== undefined; slot = filled.pop()) [holder[slot], seen[slot]] = [-1, 0];
    },
  };
}

/** The choices with the elements renumbered by their turn. */
const inOrder = (graph: Choices, order: Int32Array): Choices => ({
  slots: graph.slots,
  ...choicesOf(graph, order, (slot) => slot),
});

/** No element takes more than `unit` and no slot gives more, so what was poured splits into `unit` matchings. */
async function splitIntoMatchings(graph: Choices, pouring: Pouring): Promise<Witness> {
  const { order, mass, unit, run } = pouring;
  const sorted = inOrder(graph, order);
  const { pebbles } = await fillInTurn(sorted, pouring);
  const matchings = new EdgeColouring(unit);
  for (const [turn, e] of order.entries()) {
    // Searches may have left units with the element that it never took.
    for (let c = sorted.starts[turn], copies = 0; c < sorted.starts[turn + 1]; c++) {
      for (let paid = pebbles.paidBy(c, 1); paid > 0 && copies < mass; paid--, copies++)
        matchings.add(e, sorted.choices[c]);
    }
    if (run.due) await run.checkpoint();
  }
  return witnessOf(
    everyone(unit).map((colour) => matchings.leftEnds(colour)),
    pouring,
  );
}

/** A set is independent if each of its elements can be given one of its slots, and no slot is given twice. */
export function transversalMatroid(elements: readonly SlotElement[]): Matroid {
  const starts = new Int32Array(checkObjects(elements, "elements").length + 1);
  const numbering = new Numbering(4 * elements.length);
  const listed: number[] = [];
  for (const [e, { slots }] of elements.entries()) {
    if (!Array.isArray(slots)) refuse(`elements[${e}].slots`, slots, "a list of names");
    for (const [k, slot] of slots.entries())
      listed.push(isName(slot) ? numbering.of(slot) : refuse(`elements[${e}].slots[${k}]`, slot, "the name of a slot"));
    starts[e + 1] = listed.length;
  }
  const choices = { slots: numbering.size, starts, choices: Int32Array.from(listed) };
  const decompose = (pouring: Pouring) => splitIntoMatchings(choices, pouring);
  return {
    kind: "transversal-matroid",
    elements,
    workOfElement: 3,
    emptySet: () => matching(choices),
    fractional: {
      searches: true,
      tightSets: tightSetsByHalving((order) => {
        const sorted = inOrder(choices, order);
        return () => slotMinors(sorted);
      }),
      ...(elements.length <= PACKING_LIMIT && { decompose }),
    },
  };
}
