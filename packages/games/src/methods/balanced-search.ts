import { descendingOrder, type Run, sum } from "@leastcore/runtime";
import { type Coalition, complement, everyone, Walk } from "@leastcore/set-functions";
import type { Bracket } from "../model/game.js";
import { signOf } from "../model/sense.js";
import { streamValues } from "../model/stream-values.js";
import { inLanes } from "./in-lanes.js";

/** Each player sits in `seats` of the coalitions, so that with equal weights they are a witness. */
interface Family {
  readonly seats: number;
  readonly walks: Walk[];
}

/** The coverages that are tried, as seats out of so many coalitions. */
const COVERAGES = [
  [1, 2],
  [1, 3],
  [2, 3],
  [2, 5],
  [3, 5],
  [1, 4],
  [3, 4],
  [3, 7],
  [4, 7],
];
/** Ways to deal ranked players to the sides a and b. */
const DEALS = ["abba", "abbabaab", "ab"];
const FAMILIES_IMPROVED = 4;
const MOST_PASSES = 12;
/** No more than the players. The stride is near their golden section, so that a small type too is spread all round. */
const PILES = 200;
const STRIDE = 123;

function boundOf({ game, total }: Bracket, { seats, walks }: Family): number {
  return (signOf(game) * (seats * total - sum(walks.map(({ value }) => value)))) / walks.length;
}

/** Raises `lower` from two values, so that a large game that is stopped early has more than its single players prove. */
export async function splitAtRandom(bracket: Bracket): Promise<void> {
  const { size } = bracket.game;
  const places = bracket.run.random.permutation(size);
  await bracket.trySplit(everyone(size).filter((i) => 2 * places[i] < size));
}

/**
 * Raises `lower` before much is spent on anything else, by halves that are even in their players' values alone. Where
 * sharing hurts, halves are often close to the best witness.
 */
export async function splitEvenly(bracket: Bracket): Promise<void> {
  const { game, run, alone, total } = bracket;
  if (game.size < 4) return;
  const ranked = everyone(game.size).sort((i, j) => alone[j] - alone[i]);
  const halves = DEALS.map((deal) =>
    ranked.filter((_, rank) => deal[rank % deal.length] === "a").sort((i, j) => i - j),
  );
  const sides = halves.flatMap((half) => [half, complement(half, game.size)]);
  let first = 0;
  await streamValues(
    game,
    run,
    sides.length,
    (k) => sides[k],
    (value, k) => {
      if (k % 2 === 0) first = value;
      else bracket.raiseLowerBySplit((signOf(game) * (total - first - value)) / 2, sides[k]);
    },
  );
}

/** Records the bound that these coalitions prove, from fresh values. */
async function familyOf(bracket: Bracket, seats: number, sets: Coalition[], run: Run): Promise<Family> {
  const { game } = bracket;
  const values = await run.gather(sets.length, (k) => game.value(sets[k]));
  const family = { seats, walks: sets.map((members, k) => new Walk(game, members, values[k])) };
  const proper = sets.filter((members) => members.length > 0 && members.length < game.size);
  if (proper.length === sets.length) {
    bracket.raiseLower(boundOf(bracket, family), () => sets.map((members) => ({ weight: 1 / sets.length, members })));
  }
  return family;
}

/**
 * Raises `lower` by dealing the players, type after type, round a ring of piles. Runs of so many neighbouring piles are
 * nearly alike and cover every player equally, so one of them tells which lengths are worth trying.
 */
export async function dealTypes(bracket: Bracket, types: readonly Coalition[], run: Run): Promise<void> {
  const { game, total } = bracket;
  const places = new Int32Array(game.size);
  for (const [place, i] of types.flat().entries()) places[i] = (place * STRIDE) % PILES;
  const players = everyone(game.size);
  const runOf = (seats: number, turn: number) => players.filter((i) => (places[i] + turn) % PILES < seats);
  const values = await run.gather(PILES - 1, (k) => game.value(runOf(k + 1, 0)));
  const promise = values.map((value, k) => signOf(game) * (((k + 1) / PILES) * total - value));
  for (const k of descendingOrder(promise).subarray(0, FAMILIES_IMPROVED)) {
    const setAt = (turn: number) => runOf(k + 1, turn);
    const worth = sum(await run.gather(PILES, (turn) => game.value(setAt(turn))));
    const witness = () => everyone(PILES).map((turn) => ({ weight: 1 / PILES, members: setAt(turn) }));
    bracket.raiseLower((signOf(game) * ((k + 1) * total - worth)) / PILES, witness);
  }
}

/** Moves each player in turn to the coalitions where it hurts least. Says whether anyone moved. */
async function reseat({ game, rounding }: Bracket, { seats, walks }: Family, run: Run): Promise<boolean> {
  let moved = false;
  for (let i = 0; i < game.size; i++) {
    const flipped = await run.gather(walks.length, (k) => walks[k].peek(i));
    // A seat that the player holds wins a tie.
    const harm = walks.map(({ inside, value }, k) =>
      inside[i] ? signOf(game) * (value - flipped[k]) - rounding : signOf(game) * (flipped[k] - value),
    );
    for (const [rank, k] of everyone(walks.length)
      .sort((a, b) => harm[a] - harm[b])
      .entries()) {
      if (rank < seats === (walks[k].inside[i] === 1)) continue;
      walks[k].move(i, flipped[k]);
      moved = true;
    }
  }
  return moved;
}

/**
 * Raises `lower` without an LP, by local search on small families of coalitions that cover every player equally.
 * Returns the best family's coalitions. In large games it comes close long before cutting planes do.
 */
export async function searchWitness(bracket: Bracket, run = bracket.run): Promise<Coalition[]> {
  const { game, options } = bracket;
  const places = run.random.permutation(game.size);
  const bestFirst = (families: Family[]) => families.sort((a, b) => boundOf(bracket, b) - boundOf(bracket, a));
  const setsOf = ({ walks }: Family) => walks.map(({ members }) => members);
  let families: Family[] = [];
  for (const [seats, count] of COVERAGES) {
    const sets = everyone(count).map((turn) => everyone(game.size).filter((i) => (places[i] + turn) % count < seats));
    families = bestFirst([...families, await familyOf(bracket, seats, sets, run)]).slice(0, FAMILIES_IMPROVED);
    await run.checkpoint();
  }
  await inLanes({ run, options }, families.length, 2, async (k, own) => {
    for (let pass = 0; pass < MOST_PASSES && !bracket.closed && (await reseat(bracket, families[k], own)); pass++) {
      families[k] = await familyOf(bracket, families[k].seats, setsOf(families[k]), own);
    }
  });
  return setsOf(bestFirst(families)[0]);
}
