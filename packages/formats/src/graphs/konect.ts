import { firstLines, wordsOf } from "../bytes/lines.js";
import { listOf } from "../core/families.js";
import type { Format } from "../core/format.js";
import { type Context, type Parsed, unreadable } from "../core/reader.js";
import { readEdgeList } from "./edge-list.js";
import { type FileEdge, graphGame } from "./graph.js";

const BANNER = /^\s*% *(sym|asym|bip)(?:[ \t]+(\w+))?[ \t]*\n/;

/** KONECT's `from to [weight [time]]`. In a bipartite graph, each side numbers its nodes from 1. */
function readKonect(text: string, context: Context): Parsed {
  const [, shape, weights] = BANNER.exec(text) ?? [];
  if (weights === "dynamic")
    throw unreadable("the file is a dynamic KONECT network, which adds and removes edges; list those of one moment");
  const { options } = context;
  const hasTimes = wordsOf(firstLines(text, /^%/, 1)[0] ?? "").length === 4;
  const columns = hasTimes ? { weight: "3", ...options.columns } : options.columns;
  const parsed = readEdgeList(text, { ...context, options: { ...options, columns } });
  if (shape !== "bip") return parsed;
  context.note("bipartite, with the nodes L1, L2, … on one side and R1, R2, … on the other");
  const list = listOf(graphGame(context), options);
  const edges = (parsed.file[list] as FileEdge[]).map((edge) => ({
    ...edge,
    from: `L${edge.from}`,
    to: `R${edge.to}`,
  }));
  return { ...parsed, file: { game: parsed.file.game, [list]: edges } };
}

export const konect: Format = {
  takes: "text",
  detects: (text) => BANNER.test(text),
  read: readKonect,
};
