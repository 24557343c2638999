import { COMMON_COLUMNS, defineFamily, itemsFrom } from "@leastcore/games";
import type { NodeName } from "@leastcore/max-cut";
import { quote } from "@leastcore/runtime";
import { cutGame } from "./cut-game.js";

interface CutFile {
  readonly nodes?: readonly NodeName[];
  readonly edges: readonly { readonly from: NodeName; readonly to: NodeName; readonly weight?: number }[];
}

/** The methods of any game that is solved as a maximum cut. */
export const CUT_METHODS = [
  { name: "goemans-williamson", guarantee: "within 1.1382, if no weight is negative" },
  { name: "branch-and-bound", guarantee: "exact" },
];

export const cutFamily = defineFamily<CutFile>({
  kind: "cut",
  meaning: "The nodes of a graph pay for the edges between them when they are together.",
  value: "cost: twice the weight of the edges among its nodes",
  items: {
    list: "edges",
    reader: "graph",
    columns: { ...COMMON_COLUMNS.edge, weight: { ...COMMON_COLUMNS.edge.weight, type: "number" } },
    unused: { owner: COMMON_COLUMNS.owner },
  },
  settings: { nodes: { type: "data", meaning: "the players in order, among them those without edges" } },
  methods: CUT_METHODS,
  build({ nodes, edges }, warn) {
    const game = cutGame({ nodes, edges });
    const loops = edges.filter(({ from, to }) => from === to || (typeof from !== typeof to && `${from}` === `${to}`));
    if (loops.length > 0) {
      const dropped = loops.length === 1 ? "the loop" : `${loops.length} loops, the first`;
      warn(`dropped ${dropped} at node ${quote(loops[0].from)}: no cut holds a loop`);
    }
    return game;
  },
  example: {
    edges: itemsFrom(
      "from to weight",
      ["A", "B", 3],
      ["B", "C", 4],
      ["C", "A", 2],
      ["C", "D", 5],
      ["D", "E", 3],
      ["E", "F", 2],
      ["F", "D", 4],
      ["F", "A", 1],
      ["B", "G", 2],
      ["G", "E", 3],
      ["G", "C", 1],
    ),
  },
  story: [
    "Transmitters interfere (maximum cut)",
    "Two transmitters on one channel pay for their interference. The fee is the graph's maximum cut.",
  ],
});
