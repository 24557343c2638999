import { COMMENT, contentLines, firstLines, wordsOf } from "../bytes/lines.js";
import { looksNumeric } from "../cells/numbers.js";
import { askedReader } from "../core/families.js";
import type { Format } from "../core/format.js";
import { ambiguous, badLine, type Context, type Parsed } from "../core/reader.js";
import { CountedGraph, checkPromise, promisedCount } from "./counted-graph.js";
import { graphFile } from "./graph.js";

/** Two counts above edges with weights. Above edges without, they could be an edge themselves. */
function isGset(text: string): boolean {
  const [counts = [], edge = []] = firstLines(text, COMMENT, 2).map(wordsOf);
  if (counts.length !== 2 || !counts.every((word) => /^\d+$/.test(word)) || !edge.every(looksNumeric)) return false;
  if (edge.length !== 2 && edge.length !== 0) return edge.length === 3;
  const [nodes, edges] = counts.map(Number);
  let found = -1;
  for (const { content } of contentLines(text, COMMENT))
    if (++found > edges || (found > 0 && !wordsOf(content).every((word) => Number(word) <= nodes))) return false;
  // As an edge, the line would name a node above all others.
  if (edges > nodes && nodes > 2) return true;
  if (found < edges || found === 0) return false;
  throw ambiguous(`the first line, "${counts.join(" ")}", could count the nodes and edges, or be an edge`, {
    option: "format",
    choices: ["gset", "edges"],
    remedy: "use --format gset or --format edges",
  });
}

/** The format of Gset, rudy and Biq Mac: the numbers of nodes and edges, then an edge a line. */
function readGset(text: string, context: Context): Parsed {
  const lines = contentLines(text, COMMENT);
  const { content = "", line = 1 } = lines.next().value ?? {};
  const counts = wordsOf(content);
  if (counts.length !== 2) throw badLine(line, " must hold the numbers of nodes and edges");
  const graph = new CountedGraph(promisedCount(counts[0], "nodes", line), context);
  const promised = promisedCount(counts[1], "edges", line);
  for (const edge of lines) {
    graph.add(wordsOf(edge.content), edge.line);
    if (graph.edges.length > promised) break;
  }
  checkPromise(promised, graph.edges.length, "edge", {
    option: "format",
    choices: ["edges"],
    remedy: `if line ${line} is an edge, use --format edges`,
  });
  return { ...graphFile(graph.finish(), "a Gset file", context), heeded: ["decimal"] };
}

export const gset: Format = {
  name: "gset",
  aliases: ["rudy"],
  takes: "text",
  resembles: (text, options) => (askedReader(options) ?? "graph") === "graph" && isGset(text),
  read: readGset,
};
