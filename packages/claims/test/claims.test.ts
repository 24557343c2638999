import { airportGame, bankruptcyGame } from "@leastcore/claims";
import { leastCore, nucleolus, shapley, share, tableGame, verify } from "@leastcore/games";
import { Random } from "@leastcore/runtime";
import { expect, test } from "vitest";
import { range, tableOf, total } from "#testing/brute-force.js";
import { conformance, provedBy } from "#testing/conformance.js";

function bankruptcy(random, size, amount) {
  const claims = range(size).map(amount);
  const estate = (total(claims) * random.below(9)) / 8;
  const game = bankruptcyGame({ estate, claimants: claims.map((claim) => ({ claim })) });
  const left = (members) => estate - total(claims.filter((_, i) => !members.includes(i)));
  return { game, value: (members) => (left(members) > 1e-14 * estate ? left(members) : 0) };
}

function airport(_, size, amount) {
  const costs = range(size).map(amount);
  const value = (members) => Math.max(0, ...members.map((i) => costs[i]));
  return { game: airportGame(costs.map((cost) => ({ cost }))), value };
}

conformance("bankruptcy", bankruptcy);
conformance("airport", airport);

const near = (shares) => shares.map((share) => expect.closeTo(share, 9));

test.each([
  [100, [100 / 3, 100 / 3, 100 / 3]],
  [200, [50, 75, 75]],
  [300, [50, 100, 150]],
])("an estate of %i is split as in the Talmud", async (estate, shares) => {
  const game = bankruptcyGame({ estate, claimants: [100, 200, 300].map((claim) => ({ claim })) });
  expect(await nucleolus(game)).toMatchObject({ method: "closed-form", allocation: near(shares) });
});

test.each(Object.entries({ bankruptcy, airport }))("past a small table, %s has the table's rules", async (_, make) => {
  const random = new Random(5);
  for (let trial = 0; trial < 3; trial++) {
    const { game, value } = make(random, 13, () => 1 + random.below(20) ** 3);
    const listed = tableGame({ sense: game.sense, order: "binary", values: tableOf(13, value) });
    for (const rule of ["nucleolus", "per-capita-nucleolus", "banzhaf", "min-norm-least-core"]) {
      const result = await share(game, rule, { witness: true });
      expect(result.allocation).toEqual(near((await share(listed, rule)).allocation));
      expect(await verify(game, result)).toMatchObject({ refuted: [], unchecked: [] });
    }
  }
});

test.each(Object.entries({ bankruptcy, airport }))("a large %s game has a proved least core", async (_, make) => {
  const random = new Random(2);
  const { game } = make(random, 3000, () => 1 + random.below(1e6));
  const result = await leastCore(game, { witness: true });
  expect(result).toMatchObject({ status: "optimal", method: "closed-form" });
  expect(provedBy(result.witness, result, game.value)).toBeCloseTo(result.lower, 4);
  expect(await verify(game, result)).toMatchObject({ refuted: [], unchecked: [] });
});

test("a count stands for so many numbered players", async () => {
  const users = [
    { name: "glider", cost: 3, count: 2 },
    { name: "none", cost: 99, count: 0 },
    { name: "jet", cost: 9 },
  ];
  const result = await shapley(airportGame(users));
  expect(result).toMatchObject({ players: ["glider #1", "glider #2", "jet"], allocation: [1, 1, 7] });
});

test("decimal claims that use up the estate leave exactly nothing", () => {
  const claimants = [0.1, 0.7, 0.3].map((claim) => ({ claim }));
  expect(bankruptcyGame({ estate: 0.8, claimants }).value([2])).toBe(0);
});

test.each([
  [() => bankruptcyGame({ estate: 4, claimants: [{ claim: 1 }, { claim: 2 }] }), /estate of 4 is above the claims.*3/],
  [() => bankruptcyGame({ claimants: [{ claim: 1 }, { claim: 2 }] }), /estate is missing/],
  [() => bankruptcyGame({ estate: 1, claimants: [{ claim: 1 }, { claim: -2 }] }), /claimants\[1\].claim is -2/],
  [() => airportGame([{ cost: 1, count: 2.5 }]), /users\[0\].count is 2.5/],
  [() => airportGame([{ cost: 1, count: 1e12 }]), /above the limit/],
  [() => airportGame([{ cost: 1 }]), /at least two players/],
  [() => airportGame(range(2).map(() => ({ name: "a", cost: 1, count: 2 }))), /users\[0\] and users\[1\]/],
])("fault %# is named", (build, message) => {
  expect(build).toThrow(message);
});

test.each([0, 3.5, 12, 21.5, 28])("with an estate of %d, counting gives the values of the table", async (estate) => {
  const claims = [0, 0.5, 0.5, 0.5, 1, 1, 1, 1, 1, 1.5, 1.5, 1.5, 1.5, 2, 2, 2, 3, 3, 3.5];
  const game = bankruptcyGame({ estate, claimants: claims.map((claim) => ({ claim })) });
  const listed = tableGame({ sense: "profit", order: "binary", values: game.tabulate() });
  const near = (shares) => [...shares].map((amount) => expect.closeTo(amount, 11));
  const { allocation, method } = await shapley(game);
  expect(method).toBe("counting");
  expect([...allocation]).toEqual(near((await shapley(listed)).allocation));
  if (estate > 0) expect([...(await share(game, "banzhaf")).raw]).toEqual(near((await share(listed, "banzhaf")).raw));
});

test("an estate that only the first of 400 claimants can reach is split exactly", async () => {
  const game = bankruptcyGame({ estate: 4, claimants: range(400).map(() => ({ claim: 10 })) });
  for (const result of [await shapley(game), await share(game, "banzhaf")]) {
    expect(result.status).toBe("optimal");
    expect([...result.allocation]).toEqual(range(400).map(() => expect.closeTo(0.01, 13)));
  }
});
