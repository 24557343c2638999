import { quote } from "@leastcore/runtime";
import { contentLines, firstLines, wordsOf } from "../bytes/lines.js";
import type { Format } from "../core/format.js";
import { badLine, type Context, counted, type Parsed } from "../core/reader.js";
import { ARC_LIMIT, CountedGraph, checkPromise, promisedCount } from "./counted-graph.js";
import { graphFile, pairArcs, unpaired } from "./graph.js";

const COMMENT = /^[c#%]/i;

/** Lines that say nothing of edges: a node's value, the dimension, a node's coordinates, a generator's parameter. */
const OTHER_LINES = ["n", "d", "v", "x"];

const isDimacs = (text: string) => /^p\s+[a-z]\S*\s+\d+\s+\d+/i.test(firstLines(text, COMMENT, 1)[0] ?? "");

/** DIMACS: a line `p TYPE NODES EDGES`, then lines `e` for edges or `a` for arcs. */
function readDimacs(text: string, context: Context): Parsed {
  const lines = contentLines(text, COMMENT);
  const { content = "", line = 1 } = lines.next().value ?? {};
  const [letter, , nodes, edges] = wordsOf(content);
  if (letter.toLowerCase() !== "p") throw badLine(line, ` must be the problem line, such as "p edge 5 7"`);
  const graph = new CountedGraph(promisedCount(nodes, "nodes", line), context);
  const promised = promisedCount(edges, "edges", line, /^p\s+(edge|col)/i.test(content) ? undefined : ARC_LIMIT);
  let arcs = false;
  let unused = 0;
  const unusedKinds = new Set<string>();
  for (const entry of lines) {
    const [kind, ...words] = wordsOf(entry.content.toLowerCase());
    arcs ||= kind === "a";
    if (OTHER_LINES.includes(kind)) {
      unused++;
      unusedKinds.add(kind);
    } else if (kind === "a" || kind === "e") graph.add(words, entry.line);
    else throw badLine(entry.line, ` starts with ${quote(kind)}, but must start with a, e, n, d, v, x or c`);
    if (graph.edges.length > (arcs ? promised : 2 * promised)) checkPromise(promised, Infinity, "edge");
  }
  if (unused > 0)
    context.warn(
      `${counted(unused, "line")} without an edge, starting with ${[...unusedKinds].join(", ")}, went unused`,
    );
  const kept = unpaired(graph.edges);
  // Some colouring files list every edge from both ends, and count it once or twice.
  const doubled = !arcs && 2 * kept.length === graph.edges.length;
  if (!(doubled && kept.length === promised)) checkPromise(promised, graph.edges.length, arcs ? "arc" : "edge");
  const read = arcs || doubled ? pairArcs(graph.finish(), context, kept) : graph.finish();
  return { ...graphFile(read, "a DIMACS file", context), heeded: ["decimal"] };
}

export const dimacs: Format = { name: "dimacs", aliases: ["gr"], takes: "text", detects: isDimacs, read: readDimacs };
