import { relativeGap } from "@leastcore/runtime";
import { type Coalition, everyone, localSearch } from "@leastcore/set-functions";
import { excessFunction, rankByExcess } from "../model/excess.js";
import type { Bracket } from "../model/game.js";
import { ORACLE_LIMIT } from "../model/oracle.js";
import { hurtingShape } from "../model/sense.js";
import { SMALLEST_WEIGHT } from "../oracles/excess-rows.js";
import { searchWitness } from "./balanced-search.js";
import { boundAtBasePoint, meanVertex } from "./fixed-allocation.js";
import { inLanes } from "./in-lanes.js";
import { type Centre, generateRows, type RowGenerationHooks } from "./row-generation.js";
import { DERANDOMIZED_LIMIT, LEAST_GAIN, maximizerSeparator, properSides, type Separator } from "./separator.js";

/** The search ends once the worst excess that it finds is this close to `lower`: `upper` has no more to gain. */
const SETTLED_GAP = 2e-3;

/** Local search from many starts: the coalitions that bind the LP, and random ones of their density. It proves nothing. */
function multiStart(bracket: Bracket): Separator & Pick<RowGenerationHooks, "onRelaxation"> {
  const { game, run } = bracket;
  const starts = Math.min(24, Math.max(6, game.size >> 2));
  let binding: Coalition[] = [];
  let density = 0.5;
  const nextStart = (k: number) =>
    k % 4 > 0 && binding.length > 0
      ? binding[run.random.below(binding.length)]
      : everyone(game.size).filter(() => run.random.next() < density);
  return {
    game,
    async separate(allocation) {
      const f = excessFunction(game, allocation);
      const found = everyone(starts).map(nextStart);
      await inLanes(bracket, starts, 1, async (k, own) => {
        found[k] = (await localSearch(f, { run: own, start: found[k], epsilon: LEAST_GAIN })).members;
      });
      return rankByExcess(game, allocation, properSides(found, game.size), run);
    },
    onRelaxation({ rows, multipliers }) {
      const parts = rows.flatMap((row, k) =>
        !row.equality && multipliers[k] > SMALLEST_WEIGHT ? [{ ...row, k }] : [],
      );
      binding = parts.map(({ members }) => members);
      density = parts.reduce((total, { members, k }) => total + multipliers[k] * members.length, 0) / game.size;
    },
  };
}

/** Proves `upper` at the centre now and then, and once more before the time limit, so that a stop loses little. */
function periodicProof(bracket: Bracket, prover: Separator) {
  const { run } = bracket;
  let [round, nextRound, seconds] = [0, 4, 0];
  let provedAt: Float64Array | undefined;
  const prove = async (allocation: Float64Array) => {
    if (allocation === provedAt) return;
    const start = run.elapsed;
    await prover.separate(allocation);
    [provedAt, seconds] = [allocation, run.elapsed - start];
  };
  let closing = false;
  const proveIfDue = async ({ allocation }: Centre) => {
    const lastChance = !closing && run.remaining < 2 * seconds + (4 * run.elapsed) / (round + 4);
    if (++round < nextRound && !lastChance) return;
    closing ||= lastChance;
    nextRound = Math.ceil(1.5 * round);
    await prove(allocation);
  };
  return { prove, proveIfDue };
}

/**
 * For a game that is too large for a table and has no oracle: cutting planes on what local search finds give the
 * allocation and `lower`. If sharing is known to hurt, the derandomised double greedy proves `upper` ≤ 2 × `lower`.
 *
 * `start` is a good allocation to begin at, if the caller has one.
 */
export async function solveBySearch(bracket: Bracket, start?: Float64Array): Promise<void> {
  const { game } = bracket;
  bracket.method = "cutting-planes";
  const bounded = game.shape === hurtingShape(game);
  const search = multiStart(bracket);
  const first = start ?? game.leastCoreAllocation?.() ?? (await meanVertex(bracket));
  bracket.propose(first);
  // With the opposite shape, every point of B_v is in the core.
  if (game.shape && !bounded && !start) bracket.reduceUpper(0, first, bracket.shapeAssumptions);
  const quickProver = maximizerSeparator(bracket, "double-greedy");
  if (bounded && !start) await boundAtBasePoint(bracket, quickProver, first);
  const known = properSides(await searchWitness(bracket), game.size);
  if (bracket.closed) return;
  if (game.size > ORACLE_LIMIT) {
    bracket.method = "local-search";
    await boundAtBasePoint(bracket, search, first);
    return;
  }

  const prover = game.size <= DERANDOMIZED_LIMIT ? maximizerSeparator(bracket, "derandomized") : quickProver;
  const proof = periodicProof(bracket, prover);
  const isEnough = async (centre: Centre) => {
    const settled = relativeGap(bracket.lower, centre.excess, bracket.rounding) <= SETTLED_GAP;
    if (bounded) await (settled ? proof.prove(centre.allocation) : proof.proveIfDue(centre));
    return settled && (!bounded || prover === quickProver || bracket.upper <= 2 * bracket.lower);
  };
  const centre = await generateRows(bracket, search, {
    start: first,
    known,
    onRelaxation: search.onRelaxation,
    isEnough,
  });
  if (!bounded || (await isEnough(centre)) || bracket.closed) return;
  // The prover sees a coalition that the search cannot, so let it separate too.
  await generateRows(bracket, prover, {
    start: centre.allocation,
    isEnough: async () => bracket.upper <= 2 * bracket.lower,
  });
}
