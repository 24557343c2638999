import { ExactEquations, exactFraction, nearestDouble, overCommonDenominator } from "@leastcore/polyhedra";
import { OPTIMAL_GAP } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import type { Bracket, Game } from "../model/game.js";
import { signOf } from "../model/sense.js";
import type { Separator } from "./separator.js";

/** Above this many players, elimination in BigInt costs more than the solve. */
const EXACT_LIMIT = 64;

export function indicator(members: Coalition, size: number): bigint[] {
  const entries = new Array<bigint>(size).fill(0n);
  for (const i of members) entries[i] = 1n;
  return entries;
}

/** A coalition's excess under the shares `point`, for a game of whole values. */
export async function exactExcess(game: Game, point: readonly Fraction[], members: Coalition): Promise<Fraction> {
  const paid = members.reduce((total, i) => total.add(point[i]), new Fraction(0));
  return paid.sub(BigInt(await game.value(members))).mul(signOf(game));
}

/** The bound that the bracket's witness proves once its weights are solved for exactly, if they can be. */
async function exactLower(bracket: Bracket, game: Game): Promise<Fraction | undefined> {
  const witness = bracket.witness();
  // The unknowns are the weights, and last the amount by which they cover each player.
  const equations = new ExactEquations(witness.length + 1);
  equations.add([...witness.map(() => 1n), 0n], 1n);
  for (let i = 0; i < game.size; i++) {
    const row = [...witness.map(({ members }) => BigInt(members.includes(i))), -1n];
    if (equations.add(row, 0n) === "contradicted") return undefined;
  }
  const solution = equations.solve(equations.free.map((k) => exactFraction(witness[k]?.weight ?? 0)));
  if (solution.some((weight) => weight.s < 0n)) return undefined;
  let mean = solution[witness.length].mul(BigInt(bracket.total));
  for (const [k, { members }] of witness.entries()) mean = mean.sub(solution[k].mul(BigInt(await game.value(members))));
  return mean.mul(signOf(game));
}

/**
 * Turns a closed bracket into a proved fraction, for whole values and an oracle that can work exactly.
 *
 * The witness gives the fraction. An exact allocation is then fitted to the coalitions that are tight at the bracket's,
 * and the oracle confirms that no excess is larger. If any step fails, the bracket stays as it is.
 */
export async function proveExactValue(bracket: Bracket, { game, oracle, assumes, separate }: Separator): Promise<void> {
  if (!game.whole || !oracle?.findExact || game.size > EXACT_LIMIT || bracket.exact !== undefined) return;
  const near = Math.max(bracket.rounding, OPTIMAL_GAP * Math.abs(bracket.upper));
  const value = bracket.upper - bracket.lower <= near ? await exactLower(bracket, game) : undefined;
  if (!value) return;
  const { allocation, upper } = bracket;
  const equations = new ExactEquations(game.size);
  const tighten = async (members: Coalition) =>
    equations.add(indicator(members, game.size), value.mul(signOf(game)).add(BigInt(await game.value(members))));
  equations.add(indicator(everyone(game.size), game.size), BigInt(bracket.total));
  for (const { members } of bracket.witness()) await tighten(members);
  for (const { members, excess } of await separate(allocation))
    if (excess >= upper - bracket.rounding) await tighten(members);

  for (;;) {
    const point = equations.solve(equations.free.map((i) => exactFraction(allocation[i])));
    const { numerators, denominator } = overCommonDenominator(point);
    const worst = await oracle.findExact(numerators, denominator, bracket.run);
    if ((await exactExcess(game, point, worst)).lte(value)) {
      return bracket.settle(value.s * value.n, value.d, Float64Array.from(point, nearestDouble), assumes);
    }
    // The coalition was tight but for rounding. Each one takes a dimension away, so this ends.
    if ((await tighten(worst)) !== "added") return;
    await bracket.run.checkpoint();
  }
}
