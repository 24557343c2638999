import { COMMON_COLUMNS, defineFamily, type Family, itemsFrom, SENSE_SETTING } from "@leastcore/games";
import { type Dividends, dividendsGame, TERM_COLUMNS } from "./dividends.js";
import { matchingGame, PAIR_COLUMNS, type Pairings } from "./matching/matching-game.js";
import { SITE_COLUMNS, type Sites } from "./sites/sites.js";
import { tourGame } from "./tour/tour-game.js";
import { BIRD, FOLK } from "./tree/rules.js";
import { spanningTreeGame } from "./tree/tree-game.js";

const ON_SITES = {
  items: { list: "sites", reader: "sites", columns: SITE_COLUMNS, unless: "distances" },
  settings: { distances: { type: "data", meaning: "beside the sites or in their place: a row of distances for each" } },
} satisfies Partial<Family>;

const treeFamily = defineFamily<Sites>({
  kind: "spanning-tree",
  meaning: "Sites share the pipes or cables that tie them to a source, which is the first site.",
  value: "cost: the shortest tree on its sites and the source",
  ...ON_SITES,
  rules: [BIRD, FOLK],
  build: spanningTreeGame,
  example: {
    sites: itemsFrom(
      "name x y",
      ["well", 0, 0],
      ["mill", 4, 3],
      ["farm", 8, 0],
      ["inn", 4, 8],
      ["forge", 11, 4],
      ["chapel", 8, 11],
    ),
  },
  story: [
    "Pipes from a well",
    "Five houses tie themselves to one well. Those far out gain by their neighbours' pipes.",
  ],
});

const tourFamily = defineFamily<Sites>({
  kind: "tour",
  meaning: "Stops share a round trip from a depot, which is the first site.",
  value: "cost: the shortest round trip through exactly its sites and the first",
  ...ON_SITES,
  build: tourGame,
  example: {
    sites: itemsFrom(
      "name x y",
      ["depot", 0, 0],
      ["bakery", 3, 4],
      ["school", 9, 5],
      ["clinic", 12, 0],
      ["hotel", 6, -4],
      ["kiosk", -3, 2],
    ),
  },
  story: ["A delivery round", "One van serves five stops. What should each pay of the round?"],
});

const matchingFamily = defineFamily<Pairings>({
  kind: "matching",
  meaning: "The nodes of a graph pair up along its edges, each at most once.",
  value: "profit: the heaviest matching among its nodes",
  items: { list: "edges", reader: "graph", columns: PAIR_COLUMNS, unused: { owner: COMMON_COLUMNS.owner } },
  settings: { nodes: { type: "data", meaning: "the players in order, among them those without edges" } },
  build: matchingGame,
  example: {
    edges: itemsFrom("from to weight", ["A", "B", 8], ["B", "C", 7], ["C", "A", 9], ["C", "D", 3], ["D", "E", 6]),
  },
  story: ["Sharing rides", "Commuters save by pairing up. Of three who suit each other, one is always left out."],
});

const dividendsFamily = defineFamily<Dividends>({
  kind: "dividends",
  meaning: "Each of some groups adds an amount of its own whenever all of its members are together.",
  value: "the sum of the terms that lie within it",
  items: { list: "terms", reader: "coalitions", columns: TERM_COLUMNS },
  settings: {
    sense: SENSE_SETTING,
    players: { type: "data", meaning: "the players in order, among them those in no term" },
  },
  build: dividendsGame,
  example: {
    sense: "profit",
    terms: itemsFrom(
      "members value",
      [["design"], 10],
      [["factory"], 20],
      [["design", "factory"], 30],
      [["factory", "shop"], 15],
      [["design", "factory", "shop"], 45],
      [["shop", "website"], -5],
      [["design", "website"], 12],
    ),
  },
  story: ["Synergies", "Four firms list only what groups add beyond their parts. The shop and the website compete."],
});

export const NETWORK_FAMILIES = [treeFamily, tourFamily, matchingFamily, dividendsFamily];
