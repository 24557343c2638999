import { InputError, quote, Run, sum } from "@leastcore/runtime";
import type { Excesses } from "../methods/largest-excesses.js";
import { checkAllocation, largestExcesses } from "../methods/largest-excesses.js";
import { CHAIN_ERROR, LAST_DIGITS, slackOf } from "../model/accuracy.js";
import { headOf, tailOf } from "../model/build-result.js";
import type { CoalitionExcess } from "../model/excess.js";
import { standaloneValues, totalOf } from "../model/excess.js";
import type { Game } from "../model/game.js";
import type { PointOptions } from "../model/options.js";
import type { BaseResult } from "../model/result.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf, withoutShift } from "../model/shift.js";
import { ask } from "../oracles/ask.js";
import { withExactOracle } from "../oracles/exact-oracle.js";
import { wayFor } from "../oracles/planner.js";

/** What a proposed split would lead to. */
export interface Check extends Omit<BaseResult, "method"> {
  readonly concept: "check";
  /** The sum of the shares, less v(N). */
  readonly imbalance: number;
  /** The exit fee that would hold every group, if it is above 0. `null` if unproved. */
  readonly largestExcess: number | null;
  /** The shares add up, and no group gains by leaving. `null` if unproved. */
  readonly inCore: boolean | null;
  /** The shares add up, and each player can threaten another with as much as that one can in return. `null` if unproved. */
  readonly inPrekernel: boolean | null;
  /** The coalitions that gain most by leaving, of those that were found; largest first. */
  readonly closest: CoalitionExcess[];
  /** What the answer rests on unproved, if anything. */
  readonly assumes?: Game["assumes"];
}

/** A share for each player: by name, or in the players' order. */
export type Proposal = Readonly<Record<string, number>> | ReadonlyMap<string, number> | readonly number[];

const SHOWN = 5;

function inOrder(game: Game, proposal: Proposal): Float64Array {
  if (Array.isArray(proposal) || ArrayBuffer.isView(proposal)) return checkAllocation(game, proposal as number[]);
  const byName = new Map<string, number>(proposal instanceof Map ? proposal : Object.entries(proposal ?? {}));
  const players = new Set(game.players);
  const listed = (names: string[]) =>
    names.slice(0, 5).map(quote).join(", ") + (names.length > 5 ? ` and ${names.length - 5} more` : "");
  const strangers = [...byName.keys()].filter((name) => !players.has(name));
  const missing = game.players.filter((name) => !byName.has(name));
  const faults = [
    ...(strangers.length > 0
      ? [`the shares name ${listed(strangers)}, who ${strangers.length > 1 ? "are not players" : "is not a player"}`]
      : []),
    ...(missing.length > 0 ? [`there is no share for ${listed(missing)}`] : []),
  ];
  if (faults.length > 0) throw new InputError("invalid-argument", faults.join("; "));
  const odd = game.players.find((name) => !Number.isFinite(byName.get(name)));
  if (odd !== undefined)
    throw new InputError(
      "invalid-argument",
      `the share of ${quote(odd)} is ${quote(byName.get(odd))}, but must be a number`,
    );
  return Float64Array.from(game.players, (name) => byName.get(name) as number);
}

/** What counts as rounding in an excess under these shares. */
export async function roundingUnder(game: Game, shares: Float64Array, run: Run): Promise<number> {
  const alone = await standaloneValues(game, { run });
  const beyond = Math.min(magnitudeOf(shares), magnitudeOf(shares.map((share, i) => share - alone[i])));
  return slackOf(baseOf(game), beyond, CHAIN_ERROR) + LAST_DIGITS * magnitudeOf(shares);
}

/** The largest excess where it is proved, and what it says of the core. */
export function stabilityOf({ coalitions: [first], proved }: Excesses, rounding: number) {
  const largestExcess = proved === "none" ? null : Math.abs(first.excess) <= rounding / 100 ? 0 : first.excess;
  return { largestExcess, inCore: first?.excess > rounding ? false : proved === "none" ? null : true };
}

/** Compares, for each two players, the largest excess of a coalition with one and without the other. */
async function isInPrekernel(base: Game, shares: Float64Array, rounding: number, run: Run): Promise<boolean | null> {
  if (base.prenucleolus?.().every((share, i) => Math.abs(share - shares[i]) <= rounding)) return true;
  if ((await wayFor("questions", base, run)) === "values") return null;
  const game = await withExactOracle(base, "the prekernel", run);
  let verdict: boolean | null = true;
  for (let i = 1; i < game.size; i++) {
    for (let j = 0; j < i; j++) {
      const forth = await ask(game, game.excessOracle, { shares, pair: [i, j] }, run);
      const back = await ask(game, game.excessOracle, { shares, pair: [j, i] }, run);
      if (forth.found[0].excess > back.bound + rounding || back.found[0].excess > forth.bound + rounding) return false;
      if (Math.abs(forth.bound - back.found[0].excess) + Math.abs(back.bound - forth.found[0].excess) > 2 * rounding)
        verdict = null;
      if (run.due) await run.checkpoint();
    }
  }
  return verdict;
}

/** Whether proposed shares add up, who would leave, and by how much. A stop leaves what is unproved `null`. */
export async function check(game: Game, proposal: Proposal, options: PointOptions = {}): Promise<Check> {
  const run = new Run(options);
  const shares = inOrder(game, proposal);
  const total = await run.complete(() => totalOf(game, run));
  const rounding = await run.complete(() => roundingUnder(game, shares, run));
  const missed = sum(shares) - total;
  const addsUp = Math.abs(missed) <= rounding;
  const excesses = await largestExcesses(game, shares, { ...run.part(), count: SHOWN });
  const { largestExcess, inCore } = stabilityOf(excesses, rounding);
  let inPrekernel: boolean | null = addsUp && null;
  await run.attempt(async () => {
    if (addsUp) inPrekernel = await isInPrekernel(baseOf(game), withoutShift(game, shares), rounding, run);
  });
  return {
    ...headOf(game, "check"),
    total,
    allocation: Array.from(shares),
    imbalance: Math.abs(missed) <= LAST_DIGITS * magnitudeOf(shares) ? 0 : missed,
    largestExcess,
    inCore: addsUp && inCore,
    inPrekernel,
    closest: excesses.coalitions,
    ...tailOf(game, run, { seed: run.seed }),
  };
}
