import { greedyVertex } from "@leastcore/polyhedra";
import type { Bracket } from "../model/game.js";
import { hurtingShape } from "../model/sense.js";
import { requireHurtingShape } from "../model/shape-check.js";
import { evenedOut } from "../model/shares.js";
import type { GeneralMethod } from "./method.js";
import { chooseSeparator, type Separator } from "./separator.js";

const MOST_ORDERS = 4;

/** The mean of greedy vertices of B_v, for a few random orders and their reverses. It estimates the Shapley value. */
export async function meanVertex({ game, run, total }: Bracket): Promise<Float64Array> {
  const { left = Infinity, known = 0 } = game.allowance?.() ?? {};
  // Costly values are better spent on bounds: an order and its reverse take 2n of them.
  const affordable = Math.min(left, (known * run.remaining) / run.elapsed || Infinity) / (8 * game.size);
  const orders = game.size > 1000 ? 1 : Math.max(1, Math.min(MOST_ORDERS, Math.floor(affordable)));
  const mean = new Float64Array(game.size);
  for (let drawn = 0; drawn < orders; drawn++) {
    const order = run.random.permutation(game.size);
    for (const way of [order, order.toReversed()]) {
      const vertex = await greedyVertex(game, way, { run });
      for (let i = 0; i < game.size; i++) mean[i] += vertex[i] / (2 * orders);
    }
  }
  return evenedOut(mean, total);
}

/** Bounds z* from one allocation in B_v: the oracle's coalition gives `upper`, and splitting it from the rest `lower`. */
export async function boundAtBasePoint(
  bracket: Bracket,
  separator: Separator,
  allocation: Float64Array,
): Promise<number> {
  const [worst] = await separator.separate(allocation, { inBase: true });
  await bracket.trySplit(worst.members);
  return worst.excess;
}

/**
 * Fixes an allocation in B_v and asks the oracle once. With an oracle of ratio ρ, `upper` ≤ 2ρ × `lower` (Theorems 3.3
 * and 3.4, Corollary 3.5), and ρ × `lower` if the game knows a least core allocation (Theorem 4.5).
 */
async function solveByFixedAllocation(bracket: Bracket): Promise<void> {
  const { game, run } = bracket;
  const known = game.leastCoreAllocation?.();
  if (!known) await requireHurtingShape(game, run, "fixed-allocation");
  const separator = await chooseSeparator(bracket);
  const excess = await boundAtBasePoint(bracket, separator, known ?? (await meanVertex(bracket)));
  // Under a least core allocation the largest excess is z* itself.
  if (known) bracket.raiseLower(excess);
}

export const fixedAllocationMethod: GeneralMethod = {
  name: "fixed-allocation",
  guarantee: "within 2ρ, or ρ if the game knows a least core allocation",
  takesOracle: true,
  fits: (game) =>
    game.table !== undefined || game.shape === hurtingShape(game) || game.leastCoreAllocation !== undefined,
  run: solveByFixedAllocation,
};
