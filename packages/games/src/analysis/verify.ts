import { InputError, Run, Sum, sum } from "@leastcore/runtime";
import { tabulate } from "@leastcore/set-functions";
import { LAST_DIGITS } from "../model/accuracy.js";
import { warningsOf } from "../model/build-result.js";
import type { Game } from "../model/game.js";
import type { PointOptions } from "../model/options.js";
import type { LeastCoreResult, RuleResult } from "../model/result.js";
import { magnitudeOf } from "../model/shares.js";
import { withoutShift, withShift } from "../model/shift.js";
import { prepared } from "../oracles/centre.js";
import { wayFor } from "../oracles/planner.js";
import type { RuleDefinition } from "../rules/common/define-rule.js";
import type { Rule } from "../rules/common/rule.js";
import { ruleFor, rulesOf } from "../rules/rules.js";
import { type Claim, Claims, requireField } from "../verify/claims.js";
import { toleranceFor } from "../verify/tolerance.js";

/** Which of a result's claims hold, up to rounding. */
export interface Verification {
  readonly format: 1;
  readonly concept: "verification";
  /** No claim was refuted. Some may be unchecked. */
  readonly holds: boolean;
  readonly proved: Claim[];
  readonly refuted: Claim[];
  readonly unchecked: Claim[];
  /** What was left out when the game was read. */
  readonly warnings?: readonly string[];
}

type Result = LeastCoreResult | RuleResult;

/** The options of {@link verify}. */
export interface VerifyOptions extends PointOptions {
  /** Your own rules, whose results it should know. */
  readonly rules?: readonly RuleDefinition[];
}

function checkForm(concepts: readonly string[], result: Result): void {
  const { format, concept, players, total, allocation } = result ?? {};
  requireField("concept", concept, concepts.includes(concept), `one of ${concepts.join(", ")}`);
  requireField("format", format, format === 1, "1 for this version of leastcore");
  requireField("players", players, Array.isArray(players), "a list of names");
  requireField("total", total, Number.isFinite(total), "a number");
  requireField(
    "allocation",
    allocation,
    Array.isArray(allocation) && allocation.every(Number.isFinite),
    "a list of numbers",
  );
}

function differenceOf(game: Game, result: Result): string | undefined {
  const { kind, sense, players, size } = game;
  if (result.game !== kind || result.sense !== sense)
    return `this is a ${kind} ${sense} game, and the result is for another kind`;
  if (result.players.length !== size) return `the game has ${size} players, and the result ${result.players.length}`;
  const other = players.findIndex((name, i) => name !== result.players[i]);
  if (other >= 0) return `the game has the player ${players[other]} where the result has another`;
  const [own, saved] = [game.input?.fingerprint, result.input?.fingerprint];
  return own && saved && own !== saved ? "the result's fingerprint is that of another game" : undefined;
}

/** A small game without a solver of its own is checked as a table, whose spread of values is known. */
async function listedIfQuick(game: Game, run: Run): Promise<Game> {
  if (game.shifted || game.table || (await wayFor("spread", game, run)) !== "table") return game;
  return { ...game, table: await tabulate(game, { run }) };
}

async function examine(given: Game, result: Result, rule: Rule, claims: Claims, run: Run): Promise<void> {
  const difference = differenceOf(given, result);
  const compared =
    given.input?.fingerprint && result.input?.fingerprint ? "kind, players and fingerprint" : "kind and players";
  if (!claims.decide(!difference, "game", `the ${compared} are the same`, difference ?? "")) return;
  const game = rule.gameOf?.(given, result.input?.options ?? {}) ?? given;
  const { allocation } = result;
  for (const claim of ["total", "allocation"]) claims.record("unchecked", claim, "the check was stopped first");
  const { game: centred, base, total, alone } = await prepared(await listedIfQuick(game, run), run);
  const shares = withoutShift(centred, allocation);
  const { slack, rounding } = await toleranceFor({ game: centred, total, alone }, game, shares, run);
  const whole = withShift(centred, total, new Float64Array(0)).total;
  const isTotal = Math.abs(result.total - whole) <= 2 * slack + 2 * Number.EPSILON * Math.abs(whole);
  claims.decide(isTotal, "total", `v(N) is ${whole}`, `v(N) is ${whole}, not ${result.total}`);
  const imbalance = new Sum();
  for (const term of [[-total], allocation, centred.shifted?.shift.map((amount) => -amount) ?? []])
    for (const amount of term) imbalance.add(amount);
  const shared = `the ${allocation.length} shares sum to`;
  // Some rules have shares far larger than any value. That excuses their sum alone, and no other claim.
  const allowed = 2 * slack + 2 * rounding + LAST_DIGITS * magnitudeOf(shares);
  const covers = allocation.length === game.size && Math.abs(imbalance.value) <= allowed;
  if (
    !claims.decide(
      covers,
      "allocation",
      `${shared} v(N)`,
      `${shared} ${sum(allocation)}, but ${game.size} must sum to ${whole}`,
    )
  )
    return;

  const check = { game: base, given: game, result, total, alone, shares, slack, rounding, claims, run };
  await rule.verify(check).catch((error) => {
    const isUnfit = error instanceof InputError && (error.code === "unfit-method" || error.code === "limit-exceeded");
    if (!isUnfit) throw error;
    claims.record(error.code === "unfit-method" ? "refuted" : "unchecked", result.concept, error.message);
  });
}

/**
 * Rechecks a saved result from the game alone: its total and witness, the largest excess where a table or an exact
 * oracle gives it, and Kohlberg's criterion for a nucleolus. What those leave open, a new solve may settle; a declared
 * shape is never trusted. A stop leaves the open claims unchecked.
 */
export async function verify(
  game: Game,
  result: LeastCoreResult | RuleResult,
  options: VerifyOptions = {},
): Promise<Verification> {
  const rules = [...rulesOf(game), ...(options.rules ?? []).map((own) => ruleFor(game, own))];
  const concepts = rules.map(({ name }) => name);
  checkForm(concepts, result);
  const claims = new Claims();
  const run = new Run({ ...options, onProgress: undefined });
  const stopReason = await run.attempt(() =>
    examine(game, result, rules[concepts.indexOf(result.concept)], claims, run),
  );
  const ownClaim = result.concept === "least-core" ? "lower" : result.concept;
  if (stopReason && !claims.has(ownClaim)) claims.record("unchecked", ownClaim, "the check was stopped first");
  const [proved, refuted, unchecked] = [claims.with("proved"), claims.with("refuted"), claims.with("unchecked")];
  return {
    format: 1,
    concept: "verification",
    holds: refuted.length === 0,
    proved,
    refuted,
    unchecked,
    ...warningsOf(game),
  };
}
