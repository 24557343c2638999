import type { Run } from "@leastcore/runtime";
import { sum } from "@leastcore/runtime";
import { isExactlyBalanced } from "../../levels/exact-levels.js";
import type { Problem, Solution } from "../../levels/levels.js";
import { objectionsTo, PLAIN, settledBy } from "../../levels/levels.js";
import { LAST_DIGITS, PROJECTION_ERROR } from "../../model/accuracy.js";
import { excessOf } from "../../model/excess.js";
import { describeCoalition, isCoalition, isProper } from "../../model/players.js";
import type { Level, NucleolusResult } from "../../model/result.js";
import { magnitudeOf } from "../../model/shares.js";
import { Span } from "../../oracles/span.js";
import type { ResultUnderCheck } from "../../verify/result-under-check.js";

/** The weighted coalitions of a level may miss the span by this, as a part of the lightest that it settles. */
const IMBALANCE = 1e-4;

/** Up to this many players, the weights are checked in fractions. */
const IN_FRACTIONS = 64;

function isLevel(level: Level, size: number): boolean {
  const { excess, coalitions, settles = 1 } = level ?? {};
  const isPart = (part: Level["coalitions"][number]) =>
    Number.isFinite(part?.weight) && part.weight > 0 && isCoalition(part.members, size) && isProper(part.members, size);
  return (
    Number.isFinite(excess) &&
    Array.isArray(coalitions) &&
    coalitions.length > 0 &&
    coalitions.every(isPart) &&
    Number.isInteger(settles) &&
    settles >= 1
  );
}

/** A weight counts only if it is positive beyond the error of the balance, and that is never less than rounding. */
function isBalanced(span: Span, level: Level, isProved = false): boolean {
  const mixture = new Float64Array(span.size);
  for (const { weight, members } of level.coalitions) for (const i of members) mixture[i] += weight;
  const weights = sum(level.coalitions.map(({ weight }) => weight));
  const lightest = settledBy(level).reduce((least, { weight }) => Math.min(least, weight), Infinity);
  const allowed = Math.min(PROJECTION_ERROR * weights, isProved ? Infinity : IMBALANCE * lightest);
  return (
    allowed >= LAST_DIGITS * weights &&
    span.axes.every(
      ({ players, scaled }) => Math.abs(sum(scaled.map((entry, k) => entry * mixture[players[k]]))) <= allowed,
    )
  );
}

/** What is wrong with the levels themselves, before any oracle is asked. */
async function faultOf(
  { game, rational, measure }: Problem,
  { shares, levels }: Solution,
  slack: number,
  run: Run,
): Promise<string | undefined> {
  const span = new Span(game.size);
  for (const [k, level] of levels.entries()) {
    if (!isLevel(level, game.size)) return `witness[${k}] is not an excess with weighted coalitions`;
    const { excess, coalitions } = level;
    if (k > 0 && excess > levels[k - 1].excess + slack / (measure.unit ?? 1))
      return `witness[${k}] has a larger excess than the level before it`;
    const values = await run.gather(coalitions.length, (j) => game.value(coalitions[j].members));
    for (const [j, { members, atLimit }] of coalitions.entries()) {
      const group = describeCoalition(game.players, members);
      const size = measure.sizeOf(members, values[j]);
      if (atLimit && !(size === 0 || (rational && members.length === 1)))
        return `witness[${k}] puts ${group} at a limit that it does not have`;
      const wanted = atLimit ? 0 : excess * size;
      const found = excessOf(game, shares, members, values[j]);
      // A size magnifies the rounding of the level.
      const rounded = Math.abs(found) + (measure === PLAIN ? 0 : magnitudeOf(shares) + Math.abs(values[j]));
      if (!(Math.abs(found - wanted) <= slack + LAST_DIGITS * rounded))
        return `witness[${k}] gives ${group} the excess ${wanted}, but under these shares it has ${found}`;
    }
    const inFractions = game.size <= IN_FRACTIONS ? isExactlyBalanced(span, level) : undefined;
    // Exact weights may exist for the same coalitions, though these are far from them.
    if (!(inFractions ?? true) || !isBalanced(span, level, inFractions))
      return `the coalitions of witness[${k}] are not balanced`;
    for (const { members } of settledBy(level)) span.add(members);
    await run.checkpoint();
  }
  return span.isFull ? undefined : "its levels leave the shares room to move";
}

/**
 * Checks Kohlberg's criterion along a result's levels, with no LP. Records a verdict on the witness, and on the rule's
 * claim if the levels prove it.
 */
export async function verifyLevels(check: ResultUnderCheck<NucleolusResult<string>>, problem: Problem): Promise<void> {
  const { game, result, shares, claims, run } = check;
  const levels = result.witness as Level[];
  const slack = check.slack + 2 * check.rounding;
  const fault = await faultOf(problem, { shares, levels }, slack, run);
  if (fault) {
    // A solve by LPs passes the rounding of a huge level on to the later ones. That is no fault, and no proof either.
    const inherited = LAST_DIGITS * game.size * Math.abs(levels[0]?.excess) || 0;
    if (await faultOf(problem, { shares, levels }, slack + inherited, run)) claims.record("refuted", "witness", fault);
    return;
  }
  const ofLevels = problem.measure === PLAIN ? 0 : LAST_DIGITS * magnitudeOf(shares);
  const objections = await objectionsTo(problem, { shares, levels }, slack + ofLevels, run);
  if (!objections) return;
  if (objections.length === 0) {
    claims.record(
      "proved",
      "witness",
      `each of its ${levels.length} levels is balanced, and no open coalition is above one`,
    );
    return claims.record("proved", result.concept, "the witness shows that the shares meet Kohlberg's criterion");
  }
  const [{ members, level }] = objections;
  claims.record(
    "refuted",
    "witness",
    `${describeCoalition(problem.game.players, members)} is still open at the level ${level}, and has more`,
    members,
  );
}
