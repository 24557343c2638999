import type { Coalition } from "@leastcore/set-functions";
import { everyone, tabulate } from "@leastcore/set-functions";
import { exactlyShifted } from "../../levels/exact-point.js";
import { kohlbergObjection } from "../../levels/kohlberg.js";
import { objectionsTo, PLAIN, toleranceOf } from "../../levels/levels.js";
import { standaloneValues, surplusOf, totalOf } from "../../model/excess.js";
import { isSlow } from "../../model/oracle.js";
import { describeCoalition } from "../../model/players.js";
import type { NucleolusResult } from "../../model/result.js";
import { signOf } from "../../model/sense.js";
import { evenedOut } from "../../model/shares.js";
import { baseOf } from "../../model/shift.js";
import { wayFor } from "../../oracles/planner.js";
import { spreadOf } from "../../oracles/spread.js";
import type { TabulatedGame } from "../../oracles/tabulated.js";
import { tabulated } from "../../oracles/tabulated.js";
import { requireField } from "../../verify/claims.js";
import type { ResultUnderCheck } from "../../verify/result-under-check.js";
import { compareFractions, compareShares, openExactClaim, openPointClaim } from "../../verify/verify-point.js";
import { findNucleolus } from "./find-nucleolus.js";
import { verifyLevels } from "./verify-levels.js";

type Check = ResultUnderCheck<NucleolusResult<string>>;

/** Checks the form of a nucleolus of any sort and opens its claims. A partial one claims nothing, and gives false. */
export function openNucleolusClaims(check: Check): boolean {
  const { result, claims } = check;
  const { witness, status } = result;
  if (status === "time-limit" || status === "aborted" || status === "budget-limit") {
    claims.record("unchecked", result.concept, "the run was stopped, and its shares are only the best so far");
    return false;
  }
  openPointClaim(check, false);
  requireField("witness", witness, witness === undefined || Array.isArray(witness), "a list of levels");
  if (witness) claims.record("unchecked", "witness", "the game's oracle did not confirm its levels in time");
  openExactClaim(check);
  return true;
}

/** Solves the game as it was given, and holds the shares and the fractions to that. */
async function checkBySolving(check: Check, table?: Float64Array): Promise<void> {
  const { given, result, claims, run } = check;
  const game = baseOf(given);
  const rational = result.concept === "nucleolus";
  const alone = await standaloneValues(game, { run });
  const total = await totalOf(game, run);
  const task = { game, total, alone, rational, exact: claims.isOpen("exact") };
  const found = await findNucleolus(task, { shares: evenedOut(alone, total), magnitude: 0 }, run);
  const oracle = table ? undefined : game.excessOracle;
  // Solving trusts a chance of 2^-47 a coalition, and a check trusts none.
  if (oracle && !isSlow(oracle)) {
    const problem = { game, oracle, alone, rational, types: found.types, measure: PLAIN };
    if ((await objectionsTo(problem, found, 100 * toleranceOf(oracle, found.shares), run))?.length !== 0) return;
  }
  await compareShares(check, found.shares, "a new solve that meets Kohlberg's criterion", table);
  compareFractions(check, exactlyShifted(given, found.exact));
}

async function checkByKohlberg(
  check: Check,
  game: TabulatedGame,
  atLimit: Coalition,
  tolerance: number,
): Promise<void> {
  const { result, shares, claims, run } = check;
  const objection = await kohlbergObjection(game, shares, atLimit, tolerance, run);
  if (!objection) return claims.record("proved", result.concept, "the shares meet Kohlberg's criterion");
  const group = describeCoalition(game.players, objection);
  const detail = `Kohlberg's criterion fails: the excess of ${group} can be lowered without raising any that is as large`;
  claims.record("refuted", result.concept, detail, objection);
}

export async function verifyNucleolus(check: Check): Promise<void> {
  const { game, given, result, alone, total, shares, claims, run } = check;
  if (!openNucleolusClaims(check)) return;
  const rational = result.concept === "nucleolus";
  const tolerance = check.slack + 2 * check.rounding;
  const above = (floor: number, of: Float64Array) =>
    rational ? everyone(game.size).filter((i) => signOf(game) * (of[i] - alone[i]) >= floor) : [];
  const [wronged] = above(tolerance + Number.MIN_VALUE, shares);
  if (wronged !== undefined)
    return claims.record("refuted", result.concept, `${game.players[wronged]} is worse off than alone`, [wronged]);
  if (rational && surplusOf(game, alone, total) > 0)
    return claims.record("refuted", result.concept, "any split leaves someone worse off than alone");
  if (rational && surplusOf(game, alone, total) === 0)
    claims.record("proved", result.concept, "no other allocation leaves everyone as well off as alone");
  const known = game.prenucleolus?.();
  const applies = known && above(tolerance + Number.MIN_VALUE, known).length === 0;
  const isOpen = () => [result.concept, "witness", "exact"].some((claim) => claims.isOpen(claim));
  const way = isOpen() && (await wayFor("balance", applies ? game : { ...game, prenucleolus: undefined }, run));
  const listed = way === "table" ? await tabulated(game, run) : undefined;
  const table = listed && (game === baseOf(given) ? listed.table : await tabulate(baseOf(given), { run }));
  // Ties that rounding has blurred say nothing in a wide table, so there the shares are held to exact ones first.
  const isWide = table !== undefined && spreadOf(table).isWide;
  // A closed form knows nothing of how the table's values were rounded.
  if (isWide && applies && !given.whole) await compareShares(check, known, "the closed form");
  if (isWide && isOpen()) await checkBySolving(check, table);
  const oracle = listed?.excessOracle ?? game.excessOracle;
  if (oracle && result.witness)
    await verifyLevels(check, { game: listed ?? game, oracle, alone, rational, measure: PLAIN });
  if (claims.isOpen(result.concept) && listed)
    await checkByKohlberg(check, listed, above(-tolerance, shares), tolerance);
  if (claims.isOpen(result.concept) && applies) await compareShares(check, known, "the closed form");
  if (oracle && (claims.isOpen(result.concept) || claims.isOpen("exact"))) await checkBySolving(check, table);
}
