import { leastCore, verify } from "@leastcore/games";
import { modelGame } from "@leastcore/model-game";
import { matchingGame } from "@leastcore/network";
import { Random } from "@leastcore/runtime";
import { expect, test } from "vitest";
import { range } from "#testing/brute-force.js";

function edgesOf(size, count, amount, random) {
  return range(count)
    .map(() => [...random.permutation(size).slice(0, 2), amount(random)])
    .filter(([a, b]) => a < b);
}

const AMOUNTS = {
  "few distinct weights": (random) => 1 + random.below(4),
  "weights that nearly tie": (random) => 1e13 + random.below(9),
  cents: (random) => (1e11 + random.below(300)) / 100,
  "weights of any size": (random) => Math.PI * 10 ** (random.below(80) / 10 - 4),
};

test.each(Object.keys(AMOUNTS))("past a table, matchings with %s are worth what the table says", (name) => {
  const random = new Random(7);
  for (const trial of range(60)) {
    const edges = edgesOf(14, 30 + 3 * trial, AMOUNTS[name], random);
    const large = matchingGame({ nodes: range(21), edges });
    const listed = matchingGame({ nodes: range(14), edges });
    for (const _ of range(20)) {
      const members = range(14).filter(() => random.below(8) > 0);
      const wanted = listed.value(members);
      expect(Math.abs(large.value(members) - wanted)).toBeLessThanOrEqual(1e-15 * wanted);
    }
  }
});

test("a large matching, with blossoms within blossoms, is worth what an integer program finds", async () => {
  const random = new Random(2);
  for (const trial of range(12)) {
    const edges = edgesOf(61, 200 + 40 * trial, () => 80 + random.below(20), random);
    const names = edges.map((_, k) => `x${k}`);
    const rows = range(61).map((i) => [...names.filter((_, k) => edges[k].slice(0, 2).includes(i)), "0 join_a <= 1"]);
    const objective = edges.map(([, , weight], k) => `${weight} x${k}`).join(" + ");
    const limits = [...rows.map((row) => row.join(" + ")), `${names.join(" + ")} + 0 join_b <= 30`].join("\n");
    const model = `Maximize\n${objective}\nSubject To\n${limits}\nBinary\n${names.join("\n")}\nEnd`;
    expect(matchingGame({ nodes: range(61), edges }).value(range(61))).toBe(
      await (await modelGame({ model })).value([0]),
    );
  }
});

test("of two edges that agree in nine digits, the heavier is taken", async () => {
  const edges = [
    [0, 1, 10000000005],
    [0, 2, 10000000002],
  ];
  const game = matchingGame({ nodes: range(21), edges });
  const result = await leastCore(game, { witness: true });
  expect(result).toMatchObject({ status: "optimal", total: 10000000005, upper: 0 });
  expect(await verify(game, result)).toMatchObject({ refuted: [], unchecked: [] });
});
