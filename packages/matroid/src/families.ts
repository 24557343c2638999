import type { Column, FileItem, Item, ItemList } from "@leastcore/games";
import { defineFamily, itemsFrom } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import { BLOCK, COLUMNS, SLOTS } from "./columns.js";
import type { Edge } from "./graphic.js";
import { graphicMatroid } from "./graphic.js";
import type { Limit } from "./laminar.js";
import { laminarMatroid } from "./laminar.js";
import type { VectorElement } from "./linear.js";
import { linearMatroid } from "./linear.js";
import { checkCount, refuse } from "./matroid.js";
import { matroidGame } from "./matroid-game.js";
import type { BlockElement } from "./partition.js";
import { partitionMatroid, uniformMatroid } from "./partition.js";
import type { SlotElement } from "./transversal.js";
import { transversalMatroid } from "./transversal.js";

const CAPACITY: Column = { type: "amount", also: ["quota", "limit"] };

function elementsOf(kind: string): ItemList {
  const others = Object.entries({ block: BLOCK, capacity: CAPACITY, slots: SLOTS });
  const columns = COLUMNS[kind];
  return { list: "elements", columns, unused: Object.fromEntries(others.filter(([field]) => !(field in columns))) };
}

/** Each block's capacity: from any of its rows, or the same `rank` for all. */
function capacitiesOf(rows: readonly FileItem[], rank: unknown): Record<string, unknown> {
  if (rows.some(({ capacity }) => capacity !== undefined) === (rank !== undefined))
    throw new InputError(
      "invalid-option",
      "the blocks need either a capacity column, or --rank as the capacity of each",
      { option: "rank" },
    );
  const capacities = new Map<unknown, unknown>();
  for (const [k, { block, capacity = rank }] of rows.entries()) {
    if (capacity === undefined) continue;
    const place = rank === undefined ? `elements[${k}].capacity` : "--rank";
    const earlier = capacities.get(block) ?? checkCount(capacity as number, place);
    if (earlier !== capacity) refuse(place, capacity, `${earlier}, as in the earlier rows of ${quote(block)}`);
    capacities.set(block, capacity);
  }
  const lacking = rows.findIndex(({ block }) => !capacities.has(block));
  if (lacking >= 0)
    refuse(`elements[${lacking}].capacity`, undefined, `given in some row of ${quote(rows[lacking].block)}`);
  return Object.fromEntries(capacities);
}

const graphic = defineFamily<{ edges: readonly Edge[] }>({
  kind: "graphic-matroid",
  meaning: "The edges of a graph earn the weight of their heaviest forest.",
  value: "profit: the heaviest forest among its edges",
  items: { list: "edges", reader: "graph", columns: COLUMNS["graphic-matroid"] },
  build: ({ edges }) => matroidGame(graphicMatroid(edges)),
  example: {
    edges: itemsFrom(
      "name from to weight",
      ["ab", "a", "b", 9],
      ["bc", "b", "c", 7],
      ["ca", "c", "a", 6],
      ["cd", "c", "d", 8],
      ["bd", "b", "d", 3],
      ["de", "d", "e", 5],
      ["ce", "c", "e", 4],
      ["ef", "e", "f", 6],
      ["df", "d", "f", 2],
    ),
  },
  story: [
    "Links of a network",
    "Each link earns its weight, unless it only closes a loop. The links share the profit.",
  ],
});

const uniform = defineFamily<{ elements: readonly Item[]; rank: number }>({
  kind: "uniform-matroid",
  meaning: "Only a fixed number of a group's elements earn their weight.",
  value: "profit: its rank heaviest elements",
  items: elementsOf("uniform-matroid"),
  settings: { rank: { type: "number", required: true, meaning: "how many elements count", usage: "--rank COUNT" } },
  build: ({ elements, rank }) => matroidGame(uniformMatroid(elements, rank)),
  example: {
    rank: 3,
    elements: itemsFrom(
      "name weight",
      ["tea", 9],
      ["coffee", 14],
      ["cocoa", 6],
      ["juice", 8],
      ["water", 3],
      ["soda", 5],
      ["milk", 4],
    ),
  },
  story: ["Three places on a shelf", "Only the three best products of a group are sold."],
});

const partition = defineFamily<{ elements: readonly BlockElement[]; capacities: Record<string, number> }>({
  kind: "partition-matroid",
  meaning: "In each block, only as many elements earn their weight as the block has room for.",
  value: "profit: its heaviest elements within each block's capacity",
  items: {
    ...elementsOf("partition-matroid"),
    flat: {
      columns: { capacity: CAPACITY },
      settings: { rank: { type: "number", meaning: "the capacity of every block" } },
      fieldsOf: (rows, { rank }) => ({ capacities: capacitiesOf(rows, rank) }),
    },
  },
  settings: { capacities: { type: "data", required: true, meaning: "each block's capacity, by its name" } },
  build: ({ elements, capacities }) => matroidGame(partitionMatroid(elements, capacities)),
  example: {
    capacities: { drinks: 2, snacks: 1 },
    elements: itemsFrom(
      "name weight block",
      ["tea", 9, "drinks"],
      ["coffee", 14, "drinks"],
      ["juice", 8, "drinks"],
      ["soda", 5, "drinks"],
      ["nuts", 7, "snacks"],
      ["crisps", 6, "snacks"],
      ["fruit", 2, "snacks"],
    ),
  },
  story: ["Places on two shelves", "Two drinks and one snack can be sold."],
});

const laminar = defineFamily<{ elements: readonly Item[]; limits: readonly Limit[] }>({
  kind: "laminar-matroid",
  meaning: "Elements earn their weight within limits on nested groups.",
  value: "profit: the heaviest set within all limits, which are nested or apart",
  items: elementsOf("laminar-matroid"),
  settings: { limits: { type: "data", required: true, meaning: "a list of members and their capacity" } },
  build: ({ elements, limits }) => matroidGame(laminarMatroid(elements, limits)),
  example: {
    limits: itemsFrom("members capacity", [["laser", "lens", "cell", "gene", "chip"], 3], [["laser", "lens"], 1]),
    elements: itemsFrom("name weight", ["laser", 12], ["lens", 10], ["cell", 7], ["gene", 6], ["chip", 4]),
  },
  story: ["Nested quotas", "A lab funds three projects, and at most one of them in optics."],
});

const transversal = defineFamily<{ elements: readonly SlotElement[] }>({
  kind: "transversal-matroid",
  meaning: "An element earns its weight if it gets one of its slots to itself.",
  value: "profit: the heaviest set whose elements can each have a slot of their own",
  items: elementsOf("transversal-matroid"),
  build: ({ elements }) => matroidGame(transversalMatroid(elements)),
  example: {
    elements: itemsFrom(
      "name weight slots",
      ["keynote", 10, ["9:00"]],
      ["panel", 7, ["9:00", "11:00"]],
      ["demo", 6, ["11:00", "14:00"]],
      ["tutorial", 5, ["14:00"]],
      ["review", 3, ["9:00", "14:00"]],
    ),
  },
  story: ["Talks and time slots", "Each talk earns its weight if it gets one of the slots that suit it."],
});

const linear = defineFamily<{ elements: readonly VectorElement[] }>({
  kind: "linear-matroid",
  meaning: "Elements earn their weight as long as their vectors are independent.",
  value: "profit: the heaviest set of linearly independent whole-number vectors",
  items: elementsOf("linear-matroid"),
  build: ({ elements }) => matroidGame(linearMatroid(elements)),
  example: {
    elements: itemsFrom(
      "name weight vector",
      ["x", 8, [1, 0, 0]],
      ["y", 6, [0, 1, 0]],
      ["z", 5, [0, 0, 1]],
      ["x+y", 7, [1, 1, 0]],
      ["y-z", 4, [0, 1, -1]],
      ["all", 3, [1, 1, 1]],
    ),
  },
  story: ["Sensors that overlap", "A sensor earns its weight unless its reading follows from those of the others."],
});

export const MATROID_FAMILIES = [graphic, uniform, partition, laminar, transversal, linear];
