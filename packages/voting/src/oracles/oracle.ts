import type { ExcessOracle, Game } from "@leastcore/games";
import { bestSums, type DirectedQuestion, directedOracle, ORACLE_LIMIT } from "@leastcore/games";
import { modelCapabilities } from "@leastcore/model-game";
import type { Run } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import type { Ballot } from "../ballot/ballot.js";
import { HALVES_LIMIT, type Half, halvesOf } from "../ballot/halves.js";
import { winnersByHalves } from "./by-halves.js";
import { stepsByWeight, winnersByWeight } from "./by-weight.js";

/** The most steps that the knapsack may take for one question. */
const MOST_STEPS = 5e7;
/** An LP's weights sum to this at most, which keeps its tolerance meaningful. */
const LP_TOTAL = 1e6;

/** The quicker of the two exact searches for cheap winning coalitions, if one is within reach. */
function searchOf(ballot: Ballot): ((question: DirectedQuestion, run: Run) => Promise<Coalition[]>) | undefined {
  const byHalves = ballot.size <= HALVES_LIMIT ? 4 * 2 ** (ballot.size / 2) : Infinity;
  if (stepsByWeight(ballot) <= Math.min(byHalves, MOST_STEPS))
    return (question, run) => winnersByWeight(ballot, question, run);
  if (byHalves === Infinity) return undefined;
  let halves: Half[] | undefined;
  return async (question, run) => {
    halves ??= await halvesOf(ballot, run);
    return winnersByHalves(ballot, halves, question, run);
  };
}

/** Many voters with large weights need an integer program, whose last variable says that the coalition wins. */
function byProgram(
  { size, weights, quota, total, minimum }: Ballot,
  game: Pick<Game, "players" | "value">,
  start: () => Float64Array,
) {
  const joins = everyone(size);
  const scale = Math.min(1, LP_TOTAL / total);
  const rowOf = (counts: readonly number[], needed: number) => ({
    columns: [...joins, size],
    coefficients: [...counts, -needed],
    lower: 0,
  });
  return modelCapabilities("voting", {
    ...game,
    sense: "profit",
    joins,
    start,
    variables: [...joins.map(() => ({})), { cost: -1, upper: 1, integer: true }],
    rows: [
      rowOf(
        Array.from(weights, (weight) => scale * weight),
        scale * quota,
      ),
      rowOf(new Array<number>(size).fill(1), minimum),
    ],
  }).excessOracle;
}

/** An excess is 1 less the shares of a winning coalition, or else minus the shares of any. */
export function votingOracle(ballot: Ballot, game: Pick<Game, "players" | "value">): ExcessOracle | undefined {
  if (ballot.size > ORACLE_LIMIT) return undefined;
  // Among many voters the nucleolus is near these shares, and often equal to them.
  const start = () => ballot.weights.map((weight) => weight / ballot.total);
  const winners = searchOf(ballot);
  if (!winners) return byProgram(ballot, game, start);
  const find = async (question: DirectedQuestion, run: Run) => [
    ...(await winners(question, run)),
    ...bestSums(
      question.shares.map((share) => -share),
      { ...question, count: Math.min(question.count, 4) },
    ),
  ];
  return { ...directedOracle("profit", 1, find), start };
}
