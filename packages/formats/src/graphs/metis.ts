import { InputError } from "@leastcore/runtime";
import { contentLines, firstLines, wordsOf } from "../bytes/lines.js";
import { askedReader } from "../core/families.js";
import { endingOf, type Format } from "../core/format.js";
import type { ReadOptions } from "../core/read-options.js";
import { badLine, type Context, counted, type Parsed, unreadable } from "../core/reader.js";
import { CountedGraph, checkPromise, promisedCount } from "./counted-graph.js";
import { graphFile, unpaired } from "./graph.js";

const COMMENT = /^%/;
/** The numbers of nodes and edges; flags for node sizes, node weights and edge weights; the weights of a node. */
const HEADER = /^(\d+)\s+(\d+)(?:\s+([01]{1,3})(?:\s+(\d+))?)?$/;

/** Each node's line. That of a node without neighbours is blank, so a line's number gives its node. */
function* nodeLines(text: string) {
  let comments = 0;
  let headerLine = 0;
  for (const { content, line } of contentLines(text, /(?!)/)) {
    if (COMMENT.test(content)) comments += Math.sign(headerLine);
    else if (headerLine === 0) headerLine = line;
    else yield { words: wordsOf(content), line, node: line - headerLine - comments };
  }
}

/** The graph with each edge from both of its ends. */
function arcsOf(text: string, context: Context) {
  const { content = "", line = 1 } = contentLines(text, COMMENT).next().value ?? {};
  const [header, nodeCount, edgeCount, code = "0", weightCount = "1"] = HEADER.exec(content) ?? [];
  if (!header) throw badLine(line, " must hold the numbers of nodes and edges, and perhaps a code such as 011");
  const nodes = promisedCount(nodeCount, "nodes", line);
  const edges = promisedCount(edgeCount, "edges", line);
  const [hasSize, hasWeights, weighted] = [...code.padStart(3, "0")].map(Number);
  const skipped = hasSize + hasWeights * Number(weightCount);
  const graph = new CountedGraph(nodes, context);
  for (const { words, line, node } of nodeLines(text)) {
    if (node > nodes) checkPromise(nodes, node, "node");
    if (words.length < skipped || (words.length - skipped) % (1 + weighted) !== 0)
      throw badLine(line, ` has ${counted(words.length, "number")}, which does not fit the code ${code}`);
    for (let k = skipped; k < words.length; k += 1 + weighted) {
      if (Number(words[k]) === node) throw badLine(line, `: node ${node} is its own neighbour`);
      graph.add([String(node), ...words.slice(k, k + 1 + weighted)], line);
    }
    if (graph.edges.length > 2 * edges) checkPromise(edges, Infinity, "edge");
  }
  checkPromise(edges, Math.floor(graph.edges.length / 2), "edge");
  const kept = unpaired(graph.edges);
  if (kept.length !== edges)
    throw unreadable("each edge must be listed at both of its ends, with one weight, and the nodes count from 1");
  if (skipped > 0) context.warn("the nodes' own weights and sizes went unused");
  return { graph, kept };
}

/** Lists that agree with their header and with each other are no accident. Broken ones show by their lengths. */
function isMetis(text: string, options: ReadOptions): boolean {
  const [header = "", ...lines] = firstLines(text, COMMENT, 30);
  if (!HEADER.test(header) || lines.length < 2 || !lines.every((line) => /^[\d\s.]+$/.test(line))) return false;
  const widths = new Set(lines.map((line) => wordsOf(line).length));
  if (endingOf(options) === "graph" && widths.size > 1 && Math.max(...widths) > 3) return true;
  try {
    arcsOf(text, { options, note() {}, warn() {} });
    return true;
  } catch (error) {
    if (error instanceof InputError) return false;
    throw error;
  }
}

/** The format of METIS, Chaco and KaHIP: a header, then a line of neighbours for each node. */
function readMetis(text: string, context: Context): Parsed {
  try {
    const { graph, kept } = arcsOf(text, context);
    const arcs = graph.finish();
    const read = { ...arcs, edges: kept.map((k) => arcs.edges[k]), placeOf: (k: number) => arcs.placeOf(kept[k]) };
    return { ...graphFile(read, "a METIS file", context), heeded: ["decimal"] };
  } catch (error) {
    if (!(error instanceof InputError) || error.code !== "unreadable-file") throw error;
    throw unreadable(`in METIS lists of neighbours, ${error.message}`);
  }
}

export const metis: Format = {
  name: "metis",
  aliases: ["chaco"],
  endings: ["metis"],
  takes: "text",
  resembles: (text, options) =>
    (askedReader(options) ?? "graph") === "graph" && !options.order && isMetis(text, options),
  read: readMetis,
};
