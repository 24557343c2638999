import { InputError, type Run } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { type CoalitionExcess, rankByExcess } from "../model/excess.js";
import type { Game } from "../model/game.js";
import type { Direction, ExcessOracle, ExcessQuestion } from "../model/oracle.js";
import { isCoalition, isProper } from "../model/players.js";

/** An oracle's coalitions, largest excess first, and what it proves. */
export interface Finding {
  readonly found: CoalitionExcess[];
  /** No coalition that was asked about has a larger excess. */
  readonly bound: number;
}

type Asked = Pick<ExcessQuestion, "shares"> & Partial<ExcessQuestion>;

/** A direction's sum over a coalition, from 0 to its modulus if it has one. */
export function sumAlong({ weights, modulus }: Direction, members: Coalition): number {
  let total = 0;
  for (const i of members) total = (total + weights[i]) % modulus;
  return total < 0 && modulus < Infinity ? total + modulus : total;
}

/** Whether a question is about this coalition. */
export function isAskedAbout({ shares, outside, pair }: Asked, members: Coalition): boolean {
  if (pair) return members.includes(pair[0]) && !members.includes(pair[1]);
  return outside ? sumAlong(outside, members) !== 0 : isProper(members, shares.length);
}

/** Their excesses come from the game's values, so an oracle is trusted only for what it leaves out. */
function ranked(game: Game, question: ExcessQuestion, coalitions: readonly Coalition[], run: Run) {
  const fits = (members: Coalition) => isCoalition(members, game.size) && isAskedAbout(question, members);
  if (Array.isArray(coalitions) && coalitions.every(fits)) return rankByExcess(game, question.shares, coalitions, run);
  const expected = "ascending lists of players, within the question's `outside` or `pair`, and never none or all";
  throw new InputError("bad-value", `the excess oracle's coalitions must be ${expected}`);
}

/** Puts a question to an oracle, and checks the answer. The run learns what that rests on. */
export async function ask(game: Game, oracle: ExcessOracle, asked: Asked, run: Run): Promise<Finding> {
  const question = { count: 1, floor: -Infinity, ...asked };
  run.assume(oracle.assumes);
  if (oracle.restsOnShape && game.shapeDeclared) run.assume([{ code: "declared-shape" }]);
  const answer = await oracle.largest(question, run);
  const found = await ranked(game, question, answer?.coalitions, run);
  return { found, bound: Math.max(answer.bound ?? -Infinity, found[0]?.excess ?? -Infinity, question.floor) };
}

/** As {@link ask}, but a slow oracle only guesses, and then proves nothing. */
export async function askQuickly(game: Game, oracle: ExcessOracle, asked: Asked, run: Run): Promise<Finding> {
  if (!oracle.guess) return ask(game, oracle, asked, run);
  const question = { count: 1, floor: -Infinity, ...asked };
  return { found: await ranked(game, question, await oracle.guess(question, run), run), bound: Infinity };
}
