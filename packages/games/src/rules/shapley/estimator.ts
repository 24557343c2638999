// Regression makes the most of few values, and random orders take the least work.
import type { Run } from "@leastcore/runtime";
import type { Game } from "../../model/game.js";
import { checkedSamples, type EstimateOptions } from "../../model/options.js";
import { isCostly, paceOf } from "../../oracles/planner.js";
import type { Estimator } from "../common/estimate.js";
import { byRegression, REGRESSION_LIMIT } from "./fitted/regression.js";
import { byOrders } from "./orders.js";

/** With `precision`, up to so many players are estimated by regression even where values are quick. */
const PRECISE_REGRESSION = 200;
/** With no limit of any kind, a regression draws so many splits for each player. */
const SPLITS_A_PLAYER = 50;

/** Random orders, unless their first values show that they will not end in time. */
function byOrdersOrElse(game: Game, total: number, orders: number, run: Run, fallback: () => Estimator): Estimator {
  const isTooSlow = paceOf(2 * game.size * checkedSamples(game, {}), run);
  const tooSlow = new Error("the values are too slow for random orders");
  const value: Game["value"] = (members) => {
    if (isTooSlow()) throw tooSlow;
    return game.value(members);
  };
  let current = byOrders({ ...game, value }, total, orders, run);
  return {
    get method() {
      return current.method;
    },
    get needs() {
      return current.needs;
    },
    sample: (before) =>
      current.sample(before).catch((error) => {
        if (error !== tooSlow) throw error;
        current = fallback();
        return current.sample(before);
      }),
    estimate: () => current.estimate(),
  };
}

export function estimatorFor(game: Game, total: number, options: EstimateOptions, run: Run): Estimator {
  const { size } = game;
  const { samples, precision } = options;
  const orders = checkedSamples(game, options);
  if (size > REGRESSION_LIMIT) return byOrders(game, total, orders, run);
  if ((game.allowance?.().left ?? Infinity) < Infinity) return byRegression(game, total, run, samples);
  if (samples !== undefined || !isCostly(game) || game.cursor) return byOrders(game, total, orders, run);
  const isOpenEnded = precision === undefined && run.timeLimit === Infinity;
  const fitted = () => byRegression(game, total, run, (isOpenEnded ? SPLITS_A_PLAYER : orders) * size);
  // Games that share their values must all draw alike, and only the first would find them slow.
  const isFitted = game.traits?.shared || (precision !== undefined && size <= PRECISE_REGRESSION);
  return isFitted ? fitted() : byOrdersOrElse(game, total, orders, run, fitted);
}
