import { nearestDouble } from "@leastcore/polyhedra";
import { type Random, Run } from "@leastcore/runtime";
import { type Coalition, maskOf, membersOfFlags, membersOfMask } from "@leastcore/set-functions";
import type Fraction from "fraction.js";
import { pointResult } from "../../model/build-result.js";
import { cannotForm, totalOf } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import { checkedSamples, unusedSamples } from "../../model/options.js";
import type { RuleResult } from "../../model/result.js";
import { evenedOut } from "../../model/shares.js";
import { baseOf } from "../../model/shift.js";
import type { PlayerStructure } from "../../model/structure.js";
import { wayForMean } from "../../oracles/planner.js";
import { tabulated } from "../../oracles/tabulated.js";
import { compareShares, openPointClaim } from "../../verify/verify-point.js";
import { byHand } from "../common/by-hand.js";
import { estimated, exactInTime } from "../common/estimate.js";
import { type Rule, required, type ShareOptions } from "../common/rule.js";
import { byOrders, type OrderPair } from "../shapley/orders.js";
import { byDividends } from "./by-hand.js";

/** The value of each set of blocks, by its mask, together with the players `before`. */
export type BlockValues = (blocks: readonly Coalition[], before?: Coalition) => Promise<Float64Array>;

/** How the players arrive under a rule that gives each what it adds on average. */
export interface Arrivals {
  /** Each member's chance to be the last of them, which is its part of their dividend. */
  lastOf(members: Coalition): Fraction[];
  /** How many values `exact` takes. */
  readonly count: number;
  exact(valuesOf: BlockValues, run: Run): Promise<Float64Array>;
  draw(random: Random): OrderPair;
}

interface OrderRule extends Pick<Rule, "name" | "meaning"> {
  readonly needs: "unions" | "weights";
  /** How it splits a dividend, in a sentence. */
  readonly split: string;
  arrivalsOf(game: Game, structure: PlayerStructure): Arrivals;
}

function blockValuesOf(game: Game, run: Run): BlockValues {
  const { table, size } = game;
  return async (blocks, before = []) => {
    const membersAt = (mask: number) => {
      const inside = new Uint8Array(size);
      for (const block of [before, ...membersOfMask(mask).map((k) => blocks[k])]) for (const i of block) inside[i] = 1;
      return membersOfFlags(inside);
    };
    const values = table
      ? fromTable(table, blocks, before)
      : await run.gather(2 ** blocks.length, (mask) => game.value(membersAt(mask), run));
    for (let mask = 0; mask < values.length; mask++)
      if (!Number.isFinite(values[mask])) throw cannotForm(game, membersAt(mask));
    return values;
  };
}

function fromTable(table: Float64Array, blocks: readonly Coalition[], before: Coalition): Float64Array {
  const masks = new Int32Array(2 ** blocks.length).fill(maskOf(before), 0, 1);
  for (const [k, block] of blocks.map(maskOf).entries())
    for (let mask = 0; mask < 1 << k; mask++) masks[(1 << k) + mask] = masks[mask] | block;
  const values = new Float64Array(masks.length);
  for (let mask = 0; mask < masks.length; mask++) values[mask] = table[masks[mask]];
  return values;
}

/** The shares without sampling, if they can be had. */
async function exactShares(game: Game, arrivals: Arrivals, run: Run) {
  if (game.dividends) {
    const shares = new Float64Array(game.size);
    for (const { members, value } of game.dividends())
      for (const [k, part] of arrivals.lastOf(members).entries()) shares[members[k]] += value * nearestDouble(part);
    return { shares, method: "closed-form" };
  }
  const way = await wayForMean(arrivals.count, game, run);
  if (way === "sample") return undefined;
  const shares = await arrivals.exact(blockValuesOf(way === "table" ? await tabulated(game, run) : game, run), run);
  return { shares, method: way === "table" ? "table" : "counting" };
}

/** The rule of a way to arrive: exact from dividends or from enough values, and else an estimate from random orders. */
export function orderRule({ name, meaning, needs, split, arrivalsOf }: OrderRule): Rule<RuleResult> {
  async function compute(game: Game, options: ShareOptions): Promise<RuleResult> {
    const run = new Run(options);
    const structure = { [needs]: required(name, needs, options) };
    const arrivals = arrivalsOf(game, structure);
    const samples = checkedSamples(game, options);
    const base = baseOf(game);
    const total = await run.complete(() => totalOf(base, run));
    const exact = await exactInTime(run, (part) => exactShares(base, arrivals, part));
    if (exact) return pointResult(game, name, { ...exact, total, run }, structure, unusedSamples(options));
    const estimator = byOrders(base, total, samples, run, () => arrivals.draw(run.random));
    return estimated(estimator, options, run, ({ mean, drawn, standardError }, warnings) => {
      const found = { total, shares: evenedOut(mean, total), method: estimator.method, run };
      const result = pointResult(game, name, found, { ...structure, seed: run.seed, samples: drawn }, ...warnings);
      return { ...result, status: "estimate", standardError };
    });
  }
  const rule: Rule<RuleResult> = {
    name,
    meaning,
    appliesTo: `any game, with \`--${needs}\``,
    takes: [needs, "samples", "precision"],
    onRequest: true,
    compute,
    async verify(check) {
      const { given, result, run } = check;
      openPointClaim(check, true);
      const arrivals = arrivalsOf(given, { [needs]: required(name, needs, result.input?.options ?? {}) });
      const exact = await exactShares(baseOf(given), arrivals, run);
      if (exact) await compareShares(check, exact.shares, "the rule, worked out again");
    },
  };
  return byHand(rule, {
    hand: (values, structure) => byDividends(values, arrivalsOf(values.game, structure).lastOf, split),
  });
}
