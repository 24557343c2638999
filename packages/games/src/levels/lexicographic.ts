import type { Run } from "@leastcore/runtime";
import { SolverError } from "@leastcore/runtime";
import { keyOf } from "@leastcore/set-functions";
import { excessOf } from "../model/excess.js";
import { isSlow } from "../model/oracle.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { movedAlong } from "../oracles/coordinates.js";
import { flagsOf, Span } from "../oracles/span.js";
import { roundsByCycles } from "./cycles.js";
import { roundByFlow } from "./first-flow.js";
import type { Problem, Solution, Valued } from "./levels.js";
import { objectionsTo, PLAIN, toleranceOf } from "./levels.js";
import type { Round, Search } from "./round.js";
import { RoundProgram } from "./round.js";

/** Where a run stands. It is valid at every checkpoint, so a stop leaves the best shares so far. */
export interface Advance {
  shares: Float64Array;
  /** The largest Σ|x| + |level| of any round, and so the size of its rounding. */
  magnitude: number;
}

/** The solution, with the values that its levels were found with. */
export interface Rounds extends Solution {
  readonly levels: Round[];
}

/** Up to this many players, LPs are quick, and keep more digits of values that lie far apart. */
const FEW_PLAYERS = 64;

/** Settles a round's coalitions, and moves the shares by what the LP left of their distance from its level. */
function settle({ game, measure }: Problem, search: Search, round: Round): void {
  for (const { members, value, atLimit } of round.coalitions.slice(0, round.settles)) {
    const axis = search.span.add(members);
    if (!axis) continue;
    search.anchor ??= members;
    const inside = flagsOf(members, game.size);
    const slope = axis.players.reduce((total, i, k) => total + inside[i] * axis.scaled[k], 0);
    const wanted = atLimit ? 0 : round.excess * measure.sizeOf(members, value);
    const miss = wanted - excessOf(game, search.shares, members, value);
    if (Math.abs(slope) > 0.01) search.shares = movedAlong([axis], search.shares, [(signOf(game) * miss) / slope]);
  }
}

/** Where only coalitions of size 0 are open, their limits may still pin the shares: then some have no room at all. */
async function nextRound(problem: Problem, search: Search, level: number, run: Run): Promise<Round | undefined> {
  const round = await new RoundProgram(problem, search, run).solve();
  if (round) return round;
  const plain = (await new RoundProgram({ ...problem, measure: PLAIN }, search, run).solve()) as Round;
  if (plain.excess < -100 * toleranceOf(problem.oracle, search.shares)) return undefined;
  return { ...plain, excess: level, coalitions: plain.coalitions.map((part) => ({ ...part, atLimit: true })) };
}

/** The next rounds, where a game's structure gives them. `first` is the only round so far, if it came from the least core. */
async function roundsWithoutLp(problem: Problem, search: Search, first: Round | undefined, run: Run): Promise<Round[]> {
  if (problem.game.size <= FEW_PLAYERS || problem.measure !== PLAIN || problem.rational || problem.types) return [];
  const flow = first && (await roundByFlow(problem, search, first, run));
  if (flow) return [flow];
  const rest = await roundsByCycles(problem, search, run);
  if (rest) search.shares = rest.shares;
  return rest?.rounds ?? [];
}

/** What a search may start from, beside its shares. */
export interface Start {
  /** The first level, if it is known already. The shares must keep to it. */
  readonly first?: Round;
  /** Coalitions that bound a level from below, where the single players do not. */
  readonly bounding?: (search: Search) => Promise<Valued[]>;
}

/**
 * The shares whose excesses, largest first, are lexicographically least; or `undefined` if they are not one point.
 *
 * Each round settles only the rows with a positive dual, since a row that is merely tight may be slack in another
 * optimum. The span of the settled rows grows each time, so there are at most n - 1 rounds. A slow oracle only guesses
 * during the rounds; they are repeated with whatever a proof of their levels then turns up.
 */
export async function minimizeExcesses(
  problem: Problem,
  advance: Advance,
  run: Run,
  { first, bounding }: Start = {},
): Promise<Rounds | undefined> {
  const { game, oracle } = problem;
  const known = new Map<string, Valued>();
  for (;;) {
    // What a later round finds may be news to an earlier one.
    const before = known.size;
    const search: Search = {
      span: new Span(game.size, problem.types),
      recent: [],
      known,
      get shares() {
        return advance.shares;
      },
      set shares(shares) {
        advance.shares = shares;
      },
    };
    const levels: Round[] = [];
    let ahead: Round[] = [];
    while (!search.span.isFull) {
      if (bounding) search.recent.push(...(await bounding(search)));
      if (ahead.length === 0)
        ahead = await roundsWithoutLp(problem, search, levels.length === 1 ? first : undefined, run);
      const ready = ahead.shift();
      const round =
        ready ??
        ((levels.length === 0 && first) || (await nextRound(problem, search, levels.at(-1)?.excess ?? 0, run)));
      if (!round) return undefined;
      // Such shares are exact but for rounding, which a long chain of corrections would only multiply.
      if (ready) for (const { members } of ready.coalitions) search.span.add(members);
      else settle(problem, search, round);
      levels.push(round);
      advance.magnitude = Math.max(advance.magnitude, magnitudeOf(search.shares) + Math.abs(round.excess));
      const settled = { count: game.size - 1 - search.span.axes.length, of: game.size - 1 };
      run.report(round.excess, round.excess, "row-generation", settled);
      await run.checkpoint();
    }
    const solution = { shares: search.shares, levels };
    if (!isSlow(oracle)) return solution;
    const missed = await objectionsTo(problem, solution, 4 * toleranceOf(oracle, solution.shares), run, game.size);
    if (missed?.length === 0) return solution;
    for (const entry of missed ?? []) known.set(keyOf(entry.members), entry);
    if (known.size === before)
      throw new SolverError(
        "solver-failed",
        "the game's oracle neither proves the levels nor finds a new coalition above them",
      );
  }
}
