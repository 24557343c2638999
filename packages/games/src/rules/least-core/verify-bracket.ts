import { nearestDouble } from "@leastcore/polyhedra";
import { OPTIMAL_GAP, type Progress, relativeGap, sum } from "@leastcore/runtime";
import Fraction from "fraction.js";
import { largestExcesses } from "../../methods/largest-excesses.js";
import { leastCore } from "../../methods/least-core.js";
import { LAST_DIGITS, LP_ERROR, NOISE, RERUN_ERROR } from "../../model/accuracy.js";
import { type CoalitionExcess, rankByExcess } from "../../model/excess.js";
import { describeCoalition, isCoalition, isProper } from "../../model/players.js";
import type { LeastCoreResult, Witness } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { magnitudeOf } from "../../model/shares.js";
import { baseOf, withoutShift } from "../../model/shift.js";
import { requireField } from "../../verify/claims.js";
import type { ResultUnderCheck } from "../../verify/result-under-check.js";

type Check = ResultUnderCheck<LeastCoreResult> & {
  readonly upper: number;
  /** Each bound, eased by what counts as its rounding. */
  readonly least: number;
  readonly most: number;
};

const STATUSES = ["optimal", "gap-reached", "method-limit", "time-limit", "aborted", "budget-limit"];

function coverageOf(witness: Witness, size: number): Float64Array {
  const coverage = new Float64Array(size);
  for (const { weight, members } of witness) for (const i of members) coverage[i] += weight;
  return coverage;
}

function faultOf(witness: Witness, size: number): string | undefined {
  const odd = witness.findIndex(
    (part) =>
      !(
        Number.isFinite(part?.weight) &&
        part.weight > 0 &&
        isCoalition(part.members, size) &&
        isProper(part.members, size)
      ),
  );
  if (odd >= 0) return `witness[${odd}] is not a positive weight with some, but not all, players in ascending order`;
  const weights = sum(witness.map(({ weight }) => weight));
  if (Math.abs(weights - 1) > NOISE) return `its weights sum to ${weights}, not 1`;
  const coverage = coverageOf(witness, size);
  return coverage.some((covered) => Math.abs(covered - coverage[0]) > NOISE)
    ? "it covers the players unequally"
    : undefined;
}

/** The bound that a witness proves. It comes from the values alone, so that no allocation can blur it. */
async function boundOf({ game, total, alone, run }: Check, witness: Witness): Promise<{ mean: number; error: number }> {
  const values = await run.gather(witness.length, (k) => game.value(witness[k].members));
  const coverage = coverageOf(witness, game.size);
  const most = coverage.reduce((a, b) => Math.max(a, b));
  // Single players make up for any coverage that is short by more than rounding.
  const topUps = coverage.map((covered) => (most - covered > RERUN_ERROR ? most - covered : 0));
  const terms = [
    most * total,
    ...witness.map(({ weight }, k) => -weight * values[k]),
    ...topUps.map((weight, i) => -weight * alone[i]),
  ];
  const weights = sum(witness.map(({ weight }) => weight)) + sum(topUps);
  return {
    mean: (signOf(game) * sum(terms)) / weights,
    error: (game.table ? LAST_DIGITS : LP_ERROR) * magnitudeOf(terms),
  };
}

/** Returns the witness's coalitions, if it is one. */
async function checkWitness(check: Check) {
  const {
    game,
    result: { witness, lower },
    least,
    claims,
  } = check;
  if (witness === undefined) return [];
  requireField("witness", witness, Array.isArray(witness), "a list");
  const fault = faultOf(witness, game.size);
  if (fault) {
    claims.record("refuted", "witness", fault);
    return [];
  }
  const { mean, error } = await boundOf(check, witness);
  const said = `its coalitions cover every player equally, with a mean excess of ${mean}`;
  const holds = claims.decide(mean + error >= least, "witness", said, `${said}, which is below lower`);
  // Where large values leave the mean in doubt, a new solve decides.
  if (holds && mean - error >= 2 * least - lower) {
    claims.record("proved", "lower", `the witness shows that z* is at least ${lower}`);
  }
  return witness.map(({ members }) => members);
}

function checkExcess({ game, upper, most, rounding, claims }: Check, worst: CoalitionExcess | undefined): void {
  if (!worst || worst.excess <= most + 2 * rounding) return;
  const detail = `${describeCoalition(game.players, worst.members)} has an excess of ${worst.excess}, above ${upper}`;
  claims.record("refuted", "upper", detail, worst.members);
}

function checkStatus({ result: { lower, upper, status, exact, input }, slack, least, claims }: Check): void {
  const gap = relativeGap(lower, upper, slack);
  const allowed =
    status === "optimal" ? OPTIMAL_GAP : status === "gap-reached" ? Number(input?.options?.gap ?? Infinity) : Infinity;
  if (least > (upper ?? Infinity)) claims.record("refuted", "status", "lower is above upper");
  else
    claims.decide(
      gap <= allowed,
      "status",
      `the gap of ${gap} fits "${status}"`,
      `the gap of ${gap} is too large for "${status}"`,
    );
  if (exact === undefined) return;
  const fraction =
    typeof exact === "string" && /^-?\d{1,999}(\/[1-9]\d{0,999})?$/.test(exact) ? new Fraction(exact) : undefined;
  if (fraction?.toFraction() === exact && nearestDouble(fraction) === lower && lower === upper) {
    claims.record("unchecked", "exact", "a new solve found no exact value in time");
  } else claims.record("refuted", "exact", "it is not a fraction in lowest terms whose nearest double is both bounds");
}

/** Solves again, until that settles the open claims. Its `upper` carries over to shares that are as good as the same. */
async function checkBySolving(check: Check): Promise<void> {
  const { game, given, result, shares, least, most, rounding, claims, run } = check;
  const enough = new AbortController();
  const onProgress = (now: Progress) => {
    const lowerReached = !claims.isOpen("lower") || now.lower >= least;
    const upperReached = !claims.isOpen("upper") || (now.upper ?? Infinity) <= most;
    if (lowerReached && upperReached && !claims.isOpen("exact")) enough.abort();
  };
  const options = run.part();
  const signal = options.signal ? AbortSignal.any([options.signal, enough.signal]) : enough.signal;
  const settings = {
    gap: claims.isOpen("exact") ? 0 : OPTIMAL_GAP,
    witness: claims.isOpen("upper"),
  };
  const base = baseOf(given);
  const again = await leastCore(
    { ...base, shape: base.shapeDeclared ? undefined : base.shape },
    { ...options, ...settings, signal, onProgress },
  );
  const sureUpper = again.assumes.some(({ code }) => code !== "solver-tolerance")
    ? Infinity
    : (again.upper ?? Infinity);
  if (again.lower >= least) claims.record("proved", "lower", `a new solve proves that z* is at least ${again.lower}`);
  if (sureUpper < least) claims.record("refuted", "lower", `a new solve proves that z* is at most ${sureUpper}`);
  if (again.exact !== undefined && claims.isOpen("exact")) {
    claims.decide(
      again.exact === result.exact,
      "exact",
      "a new solve proves the same fraction",
      `a new solve proves ${again.exact}`,
    );
  }
  if (!claims.isOpen("upper")) return;
  const moved = magnitudeOf(withoutShift(given, result.allocation).map((share, i) => share - again.allocation[i])) / 2;
  if (sureUpper + moved <= most + 2 * rounding)
    claims.record("proved", "upper", "a new solve proves the bound for the same shares");
  checkExcess(check, (await rankByExcess(game, shares, again.witness?.map(({ members }) => members) ?? [], run))[0]);
  if (again.lower > most) claims.record("refuted", "upper", `a new solve proves that z* is at least ${again.lower}`);
}

export async function verifyBracket(opened: ResultUnderCheck<LeastCoreResult>): Promise<void> {
  const { game, result, shares, slack, rounding, claims, run } = opened;
  const { lower, upper, status } = result;
  requireField("lower", lower, Number.isFinite(lower), "a number");
  requireField("upper", upper, upper === null || Number.isFinite(upper), "a number or null");
  requireField("status", status, STATUSES.includes(status), `one of ${STATUSES.join(", ")}`);
  const check = {
    ...opened,
    upper: upper ?? Infinity,
    least: lower - OPTIMAL_GAP * Math.abs(lower) - slack,
    most: upper === null ? Infinity : upper + OPTIMAL_GAP * Math.abs(upper) + slack,
  };
  claims.record("unchecked", "lower", "no witness proves it, and a new solve did not get as far");
  if (upper !== null)
    claims.record("unchecked", "upper", "no coalition was found above it, but the game has no exact oracle");
  checkStatus(check);
  const candidates = await checkWitness(check);

  const search = { ...run.part(0.5), candidates, count: 1 };
  const {
    coalitions: [worst],
    proved,
  } = await largestExcesses(game, shares, search);
  checkExcess(check, worst);
  if (proved !== "none") {
    if (upper !== null) claims.record("proved", "upper", `the largest excess is ${worst.excess}`);
    if (worst.excess < check.least - 2 * rounding)
      claims.record("refuted", "lower", `no excess is above ${worst.excess}`);
  }
  const open = (["lower", "upper", "exact"] as const).some((claim) => claims.isOpen(claim));
  if (open) await checkBySolving(check);
}
