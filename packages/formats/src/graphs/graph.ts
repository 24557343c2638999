import { InputError } from "@leastcore/runtime";
import { withArticle } from "@leastcore/runtime/internal";
import { askedReader, familyNamed, kindsReadBy, listOf } from "../core/families.js";
import type { ReadOptions } from "../core/read-options.js";
import { ambiguous, type Context, counted, type Parsed } from "../core/reader.js";

export interface FileEdge {
  from: string;
  to: string;
  weight?: number;
  name?: unknown;
  owner?: unknown;
}

/** A graph as any of the formats gives it. */
export interface Graph {
  readonly edges: readonly FileEdge[];
  /** The nodes that the file lists or counts, among them those without edges. */
  nodes?(): string[];
  /** Where an edge stands in the file. */
  placeOf(index: number): string;
}

export const needsGame = (options: ReadOptions) =>
  ambiguous("the file holds a graph", {
    option: "game",
    choices: kindsReadBy("graph", options),
    remedy:
      ", so say which game it is: --game cut (the nodes are the players) or --game graphic-matroid (the edges are), or --game matching (the nodes pair up)",
  });

export function graphGame({ options }: Context): string {
  const { game } = options;
  if (game === undefined) throw needsGame(options);
  if (askedReader(options) === "graph") return game;
  const choices = kindsReadBy("graph", options);
  const remedy = `use ${choices.join(" or ")}`;
  throw new InputError("invalid-option", `a graph cannot be read as ${withArticle(game)} game`, {
    option: "game",
    choices,
    remedy,
  });
}

/** Weights that were computed apart, perhaps in single precision, differ by up to this share. */
const ROUNDING = 1e-6;

/** Of two opposite arcs whose weights differ only by rounding, drops the later. Whole numbers are taken as exact. */
function withoutRoundedTwins(edges: readonly FileEdge[], kept: number[], isArc: (index: number) => boolean): number[] {
  const weightOf = (k: number) => edges[k].weight ?? 1;
  if (kept.every((k) => Number.isInteger(weightOf(k)))) return kept;
  const waiting = new Map<string, number[]>();
  const dropped = new Set<number>();
  const keyOf = (from: string, to: string) => `${from.length} ${from} ${to}`;
  for (const k of kept.filter(isArc).sort((a, b) => weightOf(a) - weightOf(b))) {
    const { from, to, weight = 1 } = edges[k];
    if (from === to) continue;
    const opposites = waiting.get(keyOf(to, from)) ?? [];
    const nearest = opposites.length === 0 ? Number.NaN : weightOf(opposites[opposites.length - 1]);
    if (weight - nearest <= ROUNDING * Math.abs(weight) && ![weight, nearest].every(Number.isInteger))
      dropped.add(Math.max(k, opposites.pop() as number));
    else if (!waiting.get(keyOf(from, to))?.push(k)) waiting.set(keyOf(from, to), [k]);
  }
  return kept.filter((k) => !dropped.has(k));
}

/** The positions of the edges that are left once each arc has absorbed one later opposite arc of equal weight. */
export function unpaired(edges: readonly FileEdge[], isArc: (index: number) => boolean = () => true): number[] {
  const waiting = new Map<string, number>();
  const keyOf = (from: string, to: string, weight = 1) => `${weight} ${from.length} ${from} ${to}`;
  const kept = [...edges.keys()].filter((k) => {
    const { from, to, weight } = edges[k];
    if (from === to || !isArc(k)) return true;
    const opposite = keyOf(to, from, weight);
    const count = waiting.get(opposite) ?? 0;
    if (count > 1) waiting.set(opposite, count - 1);
    else if (count === 1) waiting.delete(opposite);
    else {
      const key = keyOf(from, to, weight);
      waiting.set(key, (waiting.get(key) ?? 0) + 1);
    }
    return count === 0;
  });
  return withoutRoundedTwins(edges, kept, isArc);
}

/** The graph in which two opposite arcs of equal weight are one edge. */
export function pairArcs(graph: Graph, { note }: Context, kept = unpaired(graph.edges)): Graph {
  const pairs = graph.edges.length - kept.length;
  if (pairs === 0) return graph;
  note(`${counted(pairs, "pair")} of opposite arcs taken as one edge each`);
  return { ...graph, edges: kept.map((k) => graph.edges[k]), placeOf: (k) => graph.placeOf(kept[k]) };
}

/** The game file of a graph. Nodes without edges are players in a cut game, and play no part where the edges are. */
export function graphFile({ edges, nodes, placeOf }: Graph, source: string, context: Context): Parsed {
  const game = graphGame(context);
  const listed = nodes && familyNamed(game, context.options).settings?.nodes ? { nodes: nodes() } : {};
  return {
    file: { game, ...listed, [listOf(game, context.options)]: edges },
    summary: `${counted(edges.length, "edge")} from ${source}`,
    placeOf,
  };
}
