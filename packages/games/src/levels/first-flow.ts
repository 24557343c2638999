// The least core's witness covers each player by some μ. Seen from one of its coalitions, the anchor, the others drop 1 - μ
// of each member and add μ of each outsider. That is a flow along neighbours that are as good as the anchor, and every
// neighbour that carries some is tight throughout the least core. So one flow settles what would take an LP long.
import { type Run, sum } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { LP_ERROR, NOISE } from "../model/accuracy.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { neighbour } from "../oracles/exchange.js";
import type { Problem } from "./levels.js";
import type { Round, Search } from "./round.js";

/** Sends all supplies to the demands along `routes`, by shortest augmenting paths. Gives what each sink gets from whom. */
async function transport(routes: readonly number[][], supplies: number[], demands: number[], run: Run) {
  const received = demands.map(() => new Map<number, number>());
  for (const start of routes.keys()) {
    while (supplies[start] > NOISE / 100) {
      /** For each source that is reached, the sink that it would send less to; and for each sink, who would send more. */
      const relieved = new Map([[start, -1]]);
      const fedBy = new Int32Array(demands.length).fill(-1);
      let end = -1;
      for (const source of relieved.keys()) {
        const fresh = routes[source].filter((sink) => fedBy[sink] < 0);
        for (const sink of fresh) fedBy[sink] = source;
        end = fresh.find((sink) => demands[sink] > NOISE / 1000) ?? -1;
        if (end >= 0) break;
        for (const sink of fresh)
          for (const other of received[sink].keys()) if (!relieved.has(other)) relieved.set(other, sink);
      }
      if (end < 0) return undefined;
      const path: number[] = [];
      for (let sink = end; sink >= 0; sink = relieved.get(fedBy[sink]) as number) path.push(sink);
      const backs = path.slice(1).map((sink, k) => received[sink].get(fedBy[path[k]]) as number);
      const amount = Math.min(supplies[start], demands[end], ...backs);
      supplies[start] -= amount;
      demands[end] -= amount;
      for (const [k, sink] of path.entries()) {
        received[sink].set(fedBy[sink], (received[sink].get(fedBy[sink]) ?? 0) + amount);
        if (k === 0) continue;
        if (backs[k - 1] - amount > NOISE / 1000) received[sink].set(fedBy[path[k - 1]], backs[k - 1] - amount);
        else received[sink].delete(fedBy[path[k - 1]]);
      }
      if (run.due) await run.checkpoint();
    }
  }
  return received;
}

/** The round after `first`, which has settled the anchor alone. Gives `undefined` where rounding leaves it to an LP. */
export async function roundByFlow(
  { game, oracle }: Problem,
  { anchor, shares }: Search,
  first: Round,
  run: Run,
): Promise<Round | undefined> {
  const around = anchor && (await oracle.neighboursOf?.(anchor, run));
  if (!around) return undefined;
  const { inside, outside, values } = around;
  const sign = signOf(game);
  const width = outside.length + 1;
  const slack = (LP_ERROR * magnitudeOf(shares)) / 10;
  const shareOf = (i: number | undefined) => (i === undefined ? 0 : shares[i]);
  const roomOf = (a: number, b: number) =>
    sign * (values[a * width + b] - values[values.length - 1] + shareOf(inside[a]) - shareOf(outside[b]));
  const routes = everyone(inside.length + 1).map((a) => everyone(width).filter((b) => roomOf(a, b) <= slack));
  routes[inside.length].pop();
  const coverage = sum(first.coalitions.map(({ weight, members }) => weight * members.length)) / game.size;
  // Nobody takes up the difference.
  const surplus = inside.length - coverage * game.size;
  const supplies = [...inside.map(() => 1 - coverage), Math.max(0, -surplus)];
  const received = await transport(routes, supplies, [...outside.map(() => coverage), Math.max(0, surplus)], run);
  const arcs = received?.flatMap((from, b) => [...from].map(([a, amount]) => ({ a, b, amount })));
  if (!arcs || arcs.some(({ amount }) => amount < 100 * NOISE)) return undefined;
  const flow = sum(arcs.map(({ amount }) => amount));
  const coalitions = arcs.map(({ a, b, amount }) => ({
    weight: amount / flow,
    members: neighbour(around, a, b),
    value: values[a * width + b],
  }));
  return { excess: first.excess, coalitions: coalitions.sort((x, y) => y.weight - x.weight) };
}
