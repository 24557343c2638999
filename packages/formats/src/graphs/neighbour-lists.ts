import { PLAYER_LIMIT } from "@leastcore/games";
import { quote } from "@leastcore/runtime";
import { contentLines, firstLines, wordsOf } from "../bytes/lines.js";
import { pythonWords } from "../bytes/python-text.js";
import { plainNumber } from "../cells/numbers.js";
import { askedReader } from "../core/families.js";
import type { Format } from "../core/format.js";
import { badLine, type Context, checkLimit, type Parsed } from "../core/reader.js";
import { ARC_LIMIT } from "./counted-graph.js";
import { type FileEdge, graphFile, graphGame, pairArcs } from "./graph.js";

const NO_COMMENT = /(?!)/;

/** Collects nodes and their neighbours. An edge that is listed at both of its ends is one edge. */
function neighbourGraph(context: Context) {
  graphGame(context);
  const nodes = new Set<string>();
  const edges: FileEdge[] = [];
  const lines: number[] = [];
  const addNode = (node: string) => checkLimit(nodes.add(node).size, PLAYER_LIMIT, "nodes");
  return {
    addNode,
    addEdge(edge: FileEdge, line: number) {
      addNode(edge.to);
      checkLimit(edges.push(edge), ARC_LIMIT, "arcs");
      lines.push(line);
    },
    finish(source: string) {
      const graph = { edges, nodes: () => [...nodes], placeOf: (k: number) => `line ${lines[k]}` };
      return graphFile(pairArcs(graph, context), source, context);
    },
  };
}

const lglNode = (content: string) => /^#\s+(\S+)$/.exec(content)?.[1];

/** The Large Graph Layout's format: `# node`, then a line `neighbour [weight]` for each of its edges. */
function readLgl(text: string, context: Context): Parsed {
  const graph = neighbourGraph(context);
  let from: string | undefined;
  for (const { content, line } of contentLines(text, NO_COMMENT)) {
    const node = lglNode(content);
    if (node !== undefined) {
      from = node;
      graph.addNode(node);
      continue;
    }
    const [to, weight, extra] = wordsOf(content);
    if (from === undefined || extra !== undefined || Number.isNaN(plainNumber(weight ?? "1")))
      throw badLine(line, ` is ${quote(content)}, but LGL has "# node", and below it "neighbour weight"`);
    graph.addEdge(weight === undefined ? { from, to } : { from, to, weight: Number(weight) }, line);
  }
  return graph.finish("an LGL file");
}

/** LGL also looks like edges between comments of one word. It is `sure` if it would make no sense as that. */
export function lglLikeness(text: string): "sure" | "possible" | undefined {
  if (!/^\s*#/.test(text)) return undefined;
  const heads = new Set<string>();
  const rows: string[][] = [];
  let head: string | undefined;
  for (const content of firstLines(text, NO_COMMENT, 1000)) {
    const node = lglNode(content);
    head = node ?? head;
    if (node !== undefined) heads.add(node);
    else rows.push([head ?? "", ...wordsOf(content)]);
  }
  const fits = ([from, to, weight = "1", extra]: string[]) =>
    from !== "" && !/^#|[,;]/.test(to) && extra === undefined && !Number.isNaN(plainNumber(weight));
  if (rows.length === 0 || !rows.every(fits)) return undefined;
  const loops = rows.filter(([from, to, weight]) => from === to || from === weight).length;
  if (loops === rows.length) return undefined;
  const hasOnlyNames = rows.every(({ length }) => length === 2);
  const meetsHeads = rows.some(([from, to]) => to !== from && heads.has(to));
  if (hasOnlyNames || meetsHeads || rows.some(([, , weight = "1"]) => !Number.isInteger(Number(weight)))) return "sure";
  const isNumber = (word: string) => /^\d+$/.test(word);
  return rows.every(([from, to]) => isNumber(from) === isNumber(to)) ? "possible" : undefined;
}

export const lgl: Format = {
  name: "lgl",
  endings: ["lgl"],
  takes: "text",
  resembles: (text, options) => askedReader(options) === "graph" && lglLikeness(text) === "sure",
  read: readLgl,
};

/** NetworkX's `write_adjlist`: a node, then its neighbours. */
function readAdjacencyList(text: string, context: Context): Parsed {
  const graph = neighbourGraph(context);
  for (const { content, line } of contentLines(text, /^#/)) {
    const [from, ...neighbours] = pythonWords(content, /[\s,;]/);
    graph.addNode(from);
    for (const to of neighbours) graph.addEdge({ from, to }, line);
  }
  return graph.finish("lists of neighbours");
}

export const adjacencyList: Format = {
  name: "adjlist",
  endings: ["adjlist"],
  takes: "text",
  // NetworkX starts with the command, the time and the graph's name.
  resembles: (text) => /^#.*\n# GMT .*\n#/.test(text),
  read: readAdjacencyList,
};
