import { greedyVertex } from "@leastcore/polyhedra";
import type { Run } from "@leastcore/runtime";
import { sideBySide, type Task } from "@leastcore/runtime/internal";
import { everyone } from "@leastcore/set-functions";
import { cannotForm } from "../../model/excess.js";
import type { Game } from "../../model/game.js";
import { magnitudeOf } from "../../model/shares.js";
import { streamValues } from "../../model/stream-values.js";
import { tooWide } from "../../oracles/spread.js";
import { DrawWatch } from "../common/error-floor.js";
import type { Estimator } from "../common/estimate.js";

/** Rounding may take this part of an estimate. */
const VISIBLE_ERROR = 1e-6;

/** Two random orders, of which the second tends to be the reverse of the first. */
export type OrderPair = readonly [forth: Int32Array, back: Int32Array];

type Take = (forth: Float64Array, back: Float64Array) => void;

/** What each player adds in this order, unless one of its coalitions cannot form. */
async function marginalsAlong(game: Game, order: ArrayLike<number>, run: Run): Promise<Float64Array> {
  const added = await greedyVertex(game, order, { run });
  if (added.every(Number.isFinite)) return added;
  const arrivals = Array.from(order);
  const barred = arrivals.findIndex((i) => !Number.isFinite(added[i]));
  throw cannotForm(
    game,
    arrivals.slice(0, barred + 1).sort((i, j) => i - j),
  );
}

export const bothWays: Task<Game, OrderPair, [forth: Float64Array, back: Float64Array]> = {
  name: "games/order",
  run: async (game, [forth, back], run) => [
    await marginalsAlong(game, forth, run),
    await marginalsAlong(game, back, run),
  ],
};

function drawInTurn(game: Game, count: number, run: Run, inputOf: () => OrderPair, take: Take): Promise<void> {
  return sideBySide(bothWays, game, { count, inputOf, take: ([forth, back]) => take(forth, back) }, run);
}

/** The same draws, with no worker waiting for an order to end. */
function drawAsStream(game: Game, samples: number, run: Run, drawPair: () => OrderPair, take: Take): Promise<void> {
  const { size } = game;
  const players = everyone(size);
  const orders: Int32Array[] = [];
  const position = new Int32Array(size);
  const added: Float64Array[] = [];
  let before = 0;
  const draw = (index: number) => {
    const step = index % size;
    if (index % (2 * size) === 0) orders.push(...drawPair());
    if (step === 0)
      for (const [k, i] of orders[orders.length - (index % (2 * size) ? 1 : 2)].entries()) position[i] = k;
    return players.filter((i) => position[i] <= step);
  };
  return streamValues(game, run, 2 * size * samples, draw, (value, index) => {
    const step = index % size;
    if (step === 0) added.push(new Float64Array(size));
    added[added.length - 1][orders[added.length - 1][step]] = step === 0 ? value : value - before;
    before = value;
    if (step < size - 1 || added.length < 2) return;
    const [forth, back] = added.splice(0);
    orders.splice(0, 2);
    take(forth, back);
  });
}

export const withReverse = (order: Int32Array): OrderPair => [order, order.toReversed()];

/** The mean marginal values over random orders and their reverses, with Welford's running variance. */
export function byOrders(
  game: Game,
  total: number,
  samples: number,
  run: Run,
  drawPair = () => withReverse(run.random.permutation(game.size)),
): Estimator {
  const mean = new Float64Array(game.size);
  const squares = new Float64Array(game.size);
  let drawn = 0;
  let largest = 0;
  const watch = new DrawWatch(game.size);
  const take: Take = (forth, back) => {
    drawn++;
    watch.add(forth, back);
    for (let i = 0; i < game.size; i++) {
      const surprise = (forth[i] + back[i]) / 2 - mean[i];
      largest = Math.max(largest, Math.abs(forth[i]), Math.abs(back[i]));
      mean[i] += surprise / drawn;
      squares[i] += (surprise * surprise * (drawn - 1)) / drawn;
    }
  };
  return {
    method: "sampling",
    needs: "two random orders",
    async sample(before) {
      await watch.seeEnds(game, total, run);
      await (game.allowance && !game.cursor ? drawAsStream : drawInTurn)(
        game,
        samples,
        run,
        drawPair,
        (forth, back) => {
          before(drawn);
          take(forth, back);
        },
      );
    },
    estimate() {
      if (drawn < 2) return undefined;
      const standardError = Array.from(squares, (square) => Math.sqrt(square / (drawn - 1) / drawn));
      // Huge values that cancel leave no trace in the variance, but take the digits of the small ones with them.
      if (!(Number.EPSILON * largest <= VISIBLE_ERROR * (magnitudeOf(mean) + magnitudeOf(standardError))))
        throw tooWide(`a player adds ${largest} to some coalition`);
      return { mean, drawn, ...watch.widened(mean, standardError, drawn) };
    },
  };
}
