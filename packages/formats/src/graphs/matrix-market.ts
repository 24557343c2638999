import { PLAYER_LIMIT } from "@leastcore/games";
import { contentLines, type Line, wordsOf } from "../bytes/lines.js";
import type { Format } from "../core/format.js";
import { badLine, type Context, checkLimit, type Parsed, unreadable } from "../core/reader.js";
import { ARC_LIMIT, CountedGraph, checkPromise, promisedCount } from "./counted-graph.js";
import { type Graph, graphFile, pairArcs } from "./graph.js";

/** Some collections write the banner with one %. */
const BANNER = /^\s*%+ *MatrixMarket(.*)/i;

/** Every entry, column by column; of a symmetric matrix, those from the diagonal down. A zero is no edge. */
function readDense(lines: Iterable<Line>, graph: CountedGraph, size: number, symmetric: boolean): void {
  const promised = symmetric ? (size * (size + 1)) / 2 : size * size;
  let [row, column, found] = [1, 1, 0];
  for (const { content, line } of lines) {
    if (++found > promised) break;
    if (graph.weightOf(content, line) !== 0) graph.add([String(row), String(column), content], line);
    checkLimit(graph.edges.length, ARC_LIMIT, "entries other than 0");
    if (++row > size) [row, column] = [symmetric ? column + 1 : 1, column + 1];
  }
  checkPromise(promised, found, "value");
}

function warnIfAsymmetric({ edges, placeOf }: Graph, size: number, { warn }: Context): void {
  const keyOf = (row: string, column: string) => Number(row) * (size + 1) + Number(column);
  const upper = new Set<number>();
  for (const { from, to } of edges) if (Number(from) < Number(to)) upper.add(keyOf(from, to));
  const k = edges.findIndex(({ from, to }) => upper.has(keyOf(to, from)));
  if (k < 0) return;
  const entry = `the entry ${edges[k].from} ${edges[k].to}`;
  warn(`${placeOf(k)}: ${entry} differs from its mirror image; such entries count as two edges`);
}

/** A square MatrixMarket matrix as a graph. Entries that mirror each other are one edge, whatever the banner says. */
function readMatrixMarket(text: string, context: Context): Parsed {
  const banner = wordsOf(BANNER.exec(text)?.[1].toLowerCase() ?? "");
  const unfit = ["complex", "hermitian", "skew-symmetric", "vector"].find((word) => banner.includes(word));
  if (unfit)
    throw unreadable(
      `the banner says ${unfit}, but a graph needs a real, integer or pattern matrix that is symmetric or general`,
    );
  const lines = contentLines(text, /^[%#]/);
  const { content = "", line = 1 } = lines.next().value ?? {};
  const [rows, columns, entries] = wordsOf(content);
  const size = promisedCount(rows, "rows", line);
  if (size !== promisedCount(columns, "columns", line))
    throw badLine(line, `: the matrix is ${rows} by ${columns}, but that of a graph is square`);
  const graph = new CountedGraph(size, context);
  const symmetric = banner.includes("symmetric");
  if (banner.includes("array")) readDense(lines, graph, size, symmetric);
  else {
    const promised = promisedCount(entries, "entries", line, symmetric ? PLAYER_LIMIT : ARC_LIMIT);
    for (const entry of lines) {
      graph.add(wordsOf(entry.content), entry.line);
      if (graph.edges.length > promised) break;
    }
    checkPromise(promised, graph.edges.length, "edge");
    const weighted = graph.edges[0]?.weight !== undefined;
    if (promised > 0 && banner.length > 1 && weighted === banner.includes("pattern"))
      context.warn(
        weighted
          ? "the banner says pattern, but the entries have values, which were taken as weights"
          : "the banner promises values, but the entries have none, so every weight is 1",
      );
  }
  const isTriangle = graph.edges.every(({ from, to }) => Number(from) >= Number(to));
  const read = isTriangle ? graph.finish() : pairArcs(graph.finish(), context);
  if (!isTriangle) warnIfAsymmetric(read, size, context);
  return { ...graphFile(read, "a MatrixMarket file", context), heeded: ["decimal"] };
}

export const matrixMarket: Format = {
  name: "mtx",
  aliases: ["matrixmarket"],
  endings: ["mtx"],
  takes: "text",
  detects: (text) => BANNER.test(text),
  read: readMatrixMarket,
};
