import { type Bracket, type Game, playerNames } from "@leastcore/games";
import {
  type Adjacency,
  adjacencyOf,
  type Edge,
  type EdgeList,
  type ExactWeights,
  type IndexedGraph,
  indexGraph,
  type NodeName,
} from "@leastcore/max-cut";
import { InputError, quote, Sum } from "@leastcore/runtime";
import type { Coalition, Cursor } from "@leastcore/set-functions";
import { type PairMethod, solveByCuts } from "./solve-by-cuts.js";

/** A cost game in which each player has a cost of its own, and each pair one more for being together. */
export interface PairwiseDefinition {
  readonly players: readonly NodeName[];
  /** Each player's cost alone. Default 0. */
  readonly alone?: readonly number[];
  /** Two players and what they add, of either sign. Repeated pairs add up. */
  readonly pairs: readonly Edge[];
}

function costOf(
  { starts, neighbours, weights }: Adjacency,
  alone: Float64Array,
  inside: Uint8Array,
  members: Coalition,
): number {
  const cost = new Sum();
  for (const i of members) {
    cost.add(alone[i]);
    for (let e = starts[i]; e < starts[i + 1]; e++) if (inside[neighbours[e]]) cost.add(weights[e]);
    inside[i] = 1;
  }
  for (const i of members) inside[i] = 0;
  return cost.value;
}

function cursorOf({ size, starts, neighbours, weights }: Adjacency, alone: Float64Array): Cursor {
  const [signs, marginals] = [new Int8Array(size).fill(1), alone.slice()];
  return {
    gain: (i) => signs[i] * marginals[i],
    flip(i) {
      for (let e = starts[i]; e < starts[i + 1]; e++) marginals[neighbours[e]] += signs[i] * weights[e];
      signs[i] = -signs[i];
    },
  };
}

function halfOfEachPair({ starts, weights }: Adjacency, alone: Float64Array): Float64Array {
  return alone.map((own, i) => {
    const shared = new Sum();
    for (let e = starts[i]; e < starts[i + 1]; e++) shared.add(weights[e]);
    return own + shared.value / 2;
  });
}

function exactWeightsOf({ from, to, weights }: EdgeList): ExactWeights {
  const weigh = (sides: Uint8Array) =>
    weights.reduce((cut, weight, e) => (sides[from[e]] === sides[to[e]] ? cut : cut + BigInt(weight)), 0n);
  return { error: 0, weigh };
}

/** A group's inner pairs become a cost of its own, so groups play a pairwise game too. */
function gameOfGroups(
  kind: string,
  edges: IndexedGraph,
  alone: Float64Array,
  players: readonly string[],
  groupOf: Int32Array,
): Game {
  const own = new Float64Array(players.length);
  for (const [player, group] of groupOf.entries()) own[group] += alone[player];
  const pairs: Edge[] = [];
  for (const [e, weight] of edges.weights.entries()) {
    const from = groupOf[edges.from[e]];
    const to = groupOf[edges.to[e]];
    if (from === to) own[from] += weight;
    else pairs.push([players[from], players[to], weight]);
  }
  return gameOfPairs(kind, indexGraph({ nodes: players, edges: pairs }), own);
}

/** The game in which a coalition costs its members' `alone`, and the weight of the edges inside it. */
export function gameOfPairs(kind: string, edges: IndexedGraph, alone: Float64Array): Game {
  const players = playerNames(edges.nodes, "nodes");
  const { size, weights } = edges;
  const [adjacency, inside] = [adjacencyOf(edges), new Uint8Array(size)];
  const allocation = () => halfOfEachPair(adjacency, alone);
  const exact = weights.every(Number.isInteger) ? exactWeightsOf(edges) : undefined;
  const sizeOf = (values: Float64Array) => values.reduce((total, value) => total + Math.abs(value), 0);
  const by = (method: PairMethod) => (bracket: Bracket) =>
    solveByCuts(bracket, { edges, allocation: allocation(), exact }, method);
  const submodular = weights.every((weight) => weight <= 0) ? "submodular" : undefined;
  return {
    kind,
    sense: "cost",
    players,
    size,
    shape: weights.every((weight) => weight >= 0) ? "supermodular" : submodular,
    whole:
      exact !== undefined && alone.every(Number.isInteger) && Number.isSafeInteger(sizeOf(weights) + sizeOf(alone)),
    traits: { work: size + weights.length / 4 },
    value: (members) => costOf(adjacency, alone, inside, members),
    cursor: () => cursorOf(adjacency, alone),
    standalone: () => alone.slice(),
    leastCoreAllocation: allocation,
    shapley: allocation,
    banzhaf: allocation,
    prenucleolus: allocation,
    grouped: (groups) => gameOfGroups(kind, edges, alone, groups.players, groups.ownerOf),
    methods: {
      auto: by("auto"),
      "branch-and-bound": by("branch-and-bound"),
      "goemans-williamson": by("goemans-williamson"),
    },
  };
}

function checkedCosts(alone: readonly number[] | undefined, size: number): Float64Array {
  if (alone === undefined) return new Float64Array(size);
  if (!Array.isArray(alone) || alone.length !== size) {
    throw new InputError("invalid-game", `alone must be a list of ${size} numbers, one for each player`);
  }
  const odd = alone.findIndex((cost) => !Number.isFinite(cost));
  if (odd >= 0) throw new InputError("invalid-game", `alone[${odd}] is ${quote(alone[odd])}, but must be a number`);
  return Float64Array.from(alone);
}

/**
 * A cost game whose value sums over players and pairs. Each player pays its own cost and half of each of its pairs':
 * that is the Shapley value and the prenucleolus, and lies in the least core. The least core value is half the maximum
 * cut of the pairs.
 *
 * @see Deng and Papadimitriou (1994), "On the complexity of cooperative solution concepts"
 */
export function pairwiseGame({ players, alone, pairs }: PairwiseDefinition): Game {
  if (players === undefined) throw new InputError("invalid-game", "players is missing, but must be a list of names");
  const edges = indexGraph({ nodes: players, edges: pairs }, { nodes: "players", edges: "pairs" });
  if (edges.size > players.length) {
    throw new InputError(
      "invalid-game",
      `pairs names ${quote(edges.nodes[players.length])}, who is not among the players`,
    );
  }
  if (edges.weights.length < pairs.length) {
    throw new InputError("invalid-game", "pairs joins a player to itself; put that cost in alone");
  }
  return gameOfPairs("pairwise", edges, checkedCosts(alone, edges.size));
}
