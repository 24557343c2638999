import type { Constraint } from "@leastcore/polyhedra";
import { descendingOrder, sum } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { PROJECTION_ERROR } from "../../model/accuracy.js";
import { evenedOut } from "../../model/shares.js";
import type { Terms } from "../common/formula-rule.js";
import { formulaRule, UnfitRule } from "../common/formula-rule.js";
import type { Region } from "../common/region.js";
import { minimizeOver, nearestIn, regionsOf } from "../common/region.js";
import { proportionalShares } from "../proportional/proportional.js";
import { equalProfitByHand, equalProfitInFractions } from "./in-fractions.js";

const NAME = "equal-profit";
/** From this ratio of the largest cost to a small one, to the step between two, or to the surplus, fractions are used if they can be. */
const ILL_SCALED = 1e4;
const FRACTIONS_LIMIT = 30;

const negativeShare = () => new UnfitRule(NAME, "every split that keeps all groups in has a negative share");

function rowOf(size: number, entries: [at: number, entry: number][], bound: number): Constraint {
  const normal = new Float64Array(size);
  for (const [at, entry] of entries) normal[at] += entry;
  return { normal, bound };
}

function isIllScaled(costs: Float64Array, surplus: number): boolean {
  const sorted = costs.toSorted();
  const steps = sorted.map((cost, k) => cost - (sorted[k - 1] ?? 0)).filter((step) => step > 0);
  return sorted[sorted.length - 1] > ILL_SCALED * Math.min(Math.abs(surplus), ...steps);
}

/** The least difference between the largest and the smallest ratio of share to cost alone. */
async function leastSpread({ alone, shift, run }: Terms, costs: Float64Array, region: Region): Promise<number> {
  const size = costs.length;
  // The last two variables are the lowest and the highest ratio less 1, times a middling cost.
  const unit = Math.sqrt(costs.reduce((a, b) => Math.max(a, b)) * costs.reduce((a, b) => Math.min(a, b)));
  const rows = everyone(size).flatMap((i) => [
    rowOf(size + 2, [[i, -1]], shift[i]),
    rowOf(
      size + 2,
      [
        [i, -1],
        [size, costs[i] / unit],
      ],
      -alone[i],
    ),
    rowOf(
      size + 2,
      [
        [i, 1],
        [size + 1, -costs[i] / unit],
      ],
      alone[i],
    ),
  ]);
  const point = await minimizeOver(region, [...new Array<number>(size).fill(0), -1, 1], rows, [], run);
  if (!point) throw negativeShare();
  const ratios = Array.from(costs, (cost, i) => (point[i] - alone[i]) / cost);
  return ratios.reduce((a, b) => Math.max(a, b)) - ratios.reduce((a, b) => Math.min(a, b));
}

/** @see Frisk, Göthe-Lundgren, Jörnsten and Rönnqvist (2010), "Cost allocation in collaborative forest transportation" */
export const equalProfitRule = formulaRule({
  name: NAME,
  meaning:
    "The savings in per cent are as alike as they can be in the core, or in the least core if the core is empty.",
  appliesTo: "cost games in which every player has a cost alone",
  method: "active-set",
  byHand: { hand: equalProfitByHand, isStepless: true },
  tolerance: PROJECTION_ERROR,
  async shares(terms) {
    const { game, total, alone, shift, run } = terms;
    if (game.sense !== "cost") throw new UnfitRule(NAME, "it shares costs, and this game has profits");
    const costs = alone.map((own, i) => own + shift[i]);
    const free = costs.findIndex((cost) => !(cost > 0));
    if (free >= 0)
      throw new UnfitRule(
        NAME,
        `${game.players[free]} has a cost of ${costs[free]} alone, so its saving in per cent has no meaning`,
      );
    if (game.size <= FRACTIONS_LIMIT && isIllScaled(costs, total - sum(alone))) {
      const shares = await equalProfitInFractions(terms, `the rule ${NAME}`);
      if (shares) return shares;
      throw negativeShare();
    }
    const { leastFee, at } = await regionsOf(terms, `the rule ${NAME}`);
    const region = (await at(Math.max(0, leastFee))) as Region;
    const spread = await leastSpread(terms, costs, region);
    const further = (shares: Float64Array) => {
      const order = descendingOrder(shares.map((share, i) => (share - alone[i]) / costs[i]));
      const high = order[0];
      const low = order[order.length - 1];
      const unit = Math.min(costs[high], costs[low]);
      const bound = unit * (spread + alone[high] / costs[high] - alone[low] / costs[low]);
      const negative = everyone(game.size).filter((i) => shares[i] + shift[i] < -2 * region.slack);
      const rows = negative.map((i) => rowOf(game.size, [[i, -1]], shift[i]));
      const width = unit * (shares[high] / costs[high] - shares[low] / costs[low]);
      return width > bound + 2 * region.slack
        ? [
            ...rows,
            rowOf(
              game.size,
              [
                [high, unit / costs[high]],
                [low, -unit / costs[low]],
              ],
              bound,
            ),
          ]
        : rows;
    };
    return evenedOut(await nearestIn(region, proportionalShares(terms), run, further), total);
  },
});
