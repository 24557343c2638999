import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { defineGame, shapley } from "../../packages/games/dist/index.js";
import { Random, sum } from "../../packages/runtime/dist/index.js";
import { timed } from "../measure.mjs";

const BUDGETS = [500, 4000];
const SEEDS = 20;
/** The least error among shapiq 1.6's approximators at each budget, in per cent, over 5 to 12 seeds. */
const PEER = {
  digits16: [3.1, 0.44],
  trees30: [2.1, 0.086],
  knn100: [108, 14],
  vote51: [86, 30],
  airport100: [77, 7.1],
};

/** For each kind of game in the data, its value of a set of players. */
const VALUES = {
  table(_, path) {
    const bytes = readFileSync(path);
    return (present) => bytes.readDoubleLE(8 * sum([...present].map((i) => 2 ** i)));
  },
  max: (game) => (present) => Math.max(0, ...[...present].map((i) => game.c[i])),
  vote: (game) => (present) => (sum([...present].map((i) => game.w[i])) < 270 ? 0 : 1),
  knn: (game) => (present) => {
    const hitsOf = (neighbours, row) =>
      sum(neighbours.flatMap((i, rank) => (present.has(i) ? game.ok[row][rank] : [])).slice(0, 5));
    return sum(game.order.map(hitsOf)) / (5 * game.order.length);
  },
  leaves: (game) => (present) => {
    const isReached = ([members, absentees]) =>
      members.every((i) => present.has(i)) && absentees.every((i) => !present.has(i));
    return present.size > 0 ? sum(game.leaves.filter(isReached).map((leaf) => leaf[2])) - game.base : 0;
  },
};

/** One estimate, with the players shuffled. `own` is the time outside the value function. */
async function estimate({ n, exact }, worth, budget, seed) {
  const order = new Random(seed).permutation(n);
  let inValues = 0;
  const value = (members) => {
    const start = performance.now();
    const found = worth(new Set(members.map((i) => order[i])));
    inValues += (performance.now() - start) / 1000;
    return found;
  };
  const { seconds, result } = await timed(() =>
    shapley(defineGame({ sense: "profit", players: n, value }, { budget }), { seed }),
  );
  const misses = result.allocation.map((share, i) => Math.abs(share - exact[order[i]]));
  return {
    squares: sum(misses.map((miss) => miss ** 2)),
    covered: misses.filter((miss, i) => miss <= 1.96 * result.standardError[i]).length / n,
    own: seconds - inValues,
  };
}

export default async function (bench) {
  const path = bench.data("estimates/games.json");
  if (!path) return;
  for (const [name, game] of Object.entries(JSON.parse(readFileSync(path, "utf8")))) {
    const worth = VALUES[game.kind](game, join(dirname(path), `${name}.bin`));
    const perCent = (squares) => 100 * Math.sqrt(squares / sum(game.exact.map((share) => share ** 2)));
    const even = perCent(sum(game.exact.map((share) => (share - sum(game.exact) / game.n) ** 2)));
    for (const [k, budget] of BUDGETS.entries()) {
      const runs = [];
      for (let seed = 1; seed <= SEEDS; seed++) runs.push(await estimate(game, worth, budget, seed));
      const error = perCent(sum(runs.map(({ squares }) => squares)) / SEEDS);
      const covered = (100 * sum(runs.map((run) => run.covered))) / SEEDS;
      const own = Math.max(...runs.map((run) => run.own));
      bench.record(
        `\`${name}\`, ${budget} values`,
        `peer ${PEER[name][k]}, even split ${even.toFixed(0)}; 92%; 2 s`,
        `${Number(error.toFixed(2))}; ${covered.toFixed(0)}% within 1.96 errors; ${own.toFixed(2)} s of its own at worst`,
        error <= Math.min(PEER[name][k], even) && covered >= 92 && own < 2,
      );
    }
  }
}
