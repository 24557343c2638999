import type { Game } from "@leastcore/games";
import { COMMON_COLUMNS, fieldWarnings } from "@leastcore/games";
import { type Graph, indexGraph } from "@leastcore/max-cut";
import { gameOfPairs } from "./pairwise-game.js";

/**
 * The players are a graph's nodes, and a coalition costs twice the weight of the edges inside it. Each node pays its
 * weighted degree, and the least core value is the maximum cut with both sides non-empty.
 *
 * Weights may have either sign. Parallel edges add up, and loops are ignored.
 *
 * @see Schulz and Uhan (2007), "Encouraging cooperation in sharing supermodular costs", Theorem 3.1
 */
export function cutGame(graph: Graph): Game {
  const indexed = indexGraph(graph);
  const doubled = { ...indexed, weights: indexed.weights.map((weight) => 2 * weight) };
  const warnings = Array.isArray(graph.edges) ? fieldWarnings(graph.edges, "edges", COMMON_COLUMNS.edge) : undefined;
  return { ...gameOfPairs("cut", doubled, new Float64Array(indexed.size)), warnings };
}
