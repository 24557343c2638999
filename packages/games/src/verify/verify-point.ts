import { NOISE, RERUN_ERROR, SUM_ERROR, slackOf, valueSlackOf } from "../model/accuracy.js";
import { standaloneValues } from "../model/excess.js";
import type { NucleolusResult, RuleResult } from "../model/result.js";
import { magnitudeOf } from "../model/shares.js";
import { baseOf, withoutShift } from "../model/shift.js";
import { spreadOf } from "../oracles/spread.js";
import { requireField } from "./claims.js";
import type { ResultUnderCheck } from "./result-under-check.js";

/** An estimate may be off by this many standard errors. */
export const STANDARD_ERRORS = 6;

/**
 * Proves the rule's claim if the shares are the wanted ones, which `source` gave for the base of the game as it was
 * given. If they come from a `table` of wide spread they are exact, and each is held to its own size.
 */
export async function compareShares(
  check: ResultUnderCheck<RuleResult>,
  wanted: Float64Array,
  source: string,
  table?: Float64Array,
  tolerance = RERUN_ERROR,
): Promise<void> {
  const { game, given, result, claims, run } = check;
  const shares = withoutShift(given, result.allocation);
  const alone = await standaloneValues(baseOf(given), { run });
  const beyond = wanted.map((share, i) => Math.min(Math.abs(share), Math.abs(share - alone[i])));
  const spread = table && spreadOf(table);
  const common = spread?.isWide
    ? NOISE * spread.fine + valueSlackOf(game)
    : slackOf(game, magnitudeOf(beyond), tolerance) + SUM_ERROR * (magnitudeOf(wanted) + (spread?.largest ?? 0));
  const lastDigit = (i: number) => Number.EPSILON * (Math.abs(wanted[i]) + Math.abs(given.shifted?.shift[i] ?? 0));
  const allowed = (i: number) =>
    common + RERUN_ERROR * beyond[i] + lastDigit(i) + STANDARD_ERRORS * (result.standardError?.[i] ?? 0);
  const wrong = shares.findIndex((share, i) => !(Math.abs(share - wanted[i]) <= allowed(i)));
  const within = result.standardError ? `within ${STANDARD_ERRORS} standard errors of` : "that of";
  if (wrong < 0) claims.record("proved", result.concept, `every share is ${within} ${source}`);
  else {
    const detail = `the share of ${game.players[wrong]} differs by ${shares[wrong] - wanted[wrong]} from that of ${source}`;
    claims.record("refuted", result.concept, detail, [wrong]);
  }
}

/** Checks the form of a result that is one point, and opens its claim. */
export function openPointClaim({ game, result, claims }: ResultUnderCheck<RuleResult>, mayEstimate: boolean): void {
  const { concept, status, standardError } = result;
  const isEstimate = mayEstimate && status === "estimate";
  requireField("status", status, isEstimate || status === "optimal", '"optimal", or "estimate" for sampled shares');
  const listed =
    Array.isArray(standardError) && standardError.length === game.size && standardError.every(Number.isFinite);
  requireField(
    "standardError",
    standardError,
    isEstimate ? listed : standardError === undefined,
    "a number for each player of an estimate",
  );
  claims.record("unchecked", concept, "the exact shares could not be worked out within the time limit");
}

/** Opens the claim of a result's fractions, and says whether it has any. */
export function openExactClaim({ result, claims }: ResultUnderCheck<NucleolusResult<string>>): boolean {
  const { exactAllocation, players } = result;
  if (exactAllocation === undefined) return false;
  const isListed = Array.isArray(exactAllocation) && exactAllocation.length === players.length;
  requireField("exactAllocation", exactAllocation, isListed, "a fraction for each player");
  claims.record("unchecked", "exact", "a new solve found no exact shares in time");
  return true;
}

/** Holds a result's fractions to those of a new solve, if that has any. */
export function compareFractions(
  { game, result, claims }: ResultUnderCheck<NucleolusResult<string>>,
  wanted: readonly string[] | undefined,
): void {
  if (!wanted || !claims.isOpen("exact")) return;
  const wrong = wanted.findIndex((fraction, i) => fraction !== result.exactAllocation?.[i]);
  const detail = `the share of ${game.players[wrong]} is ${wanted[wrong]}`;
  claims.decide(wrong < 0, "exact", "a new solve proves the same fractions", detail);
}
