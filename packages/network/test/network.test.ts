import { groupPlayers, inspect, leastCore, prenucleolus, shapley, share, tableGame, verify } from "@leastcore/games";
import { dividendsGame, matchingGame, spanningTreeGame, tourGame } from "@leastcore/network";
import { Random, Run } from "@leastcore/runtime";
import { tabulate } from "@leastcore/set-functions";
import { expect, test } from "vitest";
import { largestExcess, range, tableOf, total } from "#testing/brute-force.js";
import { conformance, expectExcessOracle, provedBy } from "#testing/conformance.js";
import { dividends, matching, tour, tree, treeCost } from "./definitions.js";

const PROVED = { refuted: [], unchecked: [] };
const near = (shares) => shares.map((share) => expect.closeTo(share, 7));
const listed = ({ sense }, values) => tableGame({ sense, order: "binary", values });

conformance("spanning-tree", tree);
conformance("tour", tour);
conformance("matching", matching);
conformance("dividends", dividends);

test.each([
  ["a tree", tree, 24],
  ["a tour", tour, 22],
  ["a tour with one-way distances", tour, 21],
  ["a matching", matching, 22],
])("the program of %s has the definition's values, and its oracle their largest excess", async (_, make, size) => {
  const random = new Random(size);
  const { game, value } = make(random, size, () => 1 + random.below(50));
  for (const count of [1, 2, 3, 6, 9]) {
    const members = [...random.permutation(size).slice(0, count)].sort((i, j) => i - j);
    expect(await game.value(members)).toBe(value(members));
  }
  // Six groups make a game that can be listed, while the program keeps its size.
  const grouped = groupPlayers(game, Object.fromEntries(game.players.map((name, i) => [name, `group ${i % 6}`])));
  const table = await Promise.all(
    tableOf(6, (groups) => game.value(range(size).filter((i) => groups.includes(i % 6)))),
  );
  await expectExcessOracle(grouped, table, random, 8);
});

test.each([21, 22])("past a table, the dividends of %i players have the least core of their table", async (size) => {
  const random = new Random(size);
  const { game } = dividends(random, size, () => 1 + random.below(50));
  const result = await leastCore(game);
  expect(result.upper).toBeCloseTo((await leastCore(listed(game, await tabulate(game)))).upper, 7);
  expect(result.status).toBe("optimal");
});

test("past a table, a tour's prenucleolus is proved", async () => {
  const random = new Random(4);
  const game = tourGame({
    sites: range(22).map((k) => ({ x: Math.cos(k / 3.5) * (90 + random.below(9)), y: Math.sin(k / 3.5) * 90 })),
  });
  const grouped = groupPlayers(game, Object.fromEntries(game.players.slice(0, 9).map((name) => [name, "near"])));
  expect(await verify(grouped, await prenucleolus(grouped, { witness: true }))).toMatchObject(PROVED);
});

test.each([1, 2, 3, 4, 5, 6])(
  "a matching's LP gives what cutting planes do, with a witness (seed %i)",
  async (seed) => {
    const random = new Random(seed);
    // Odd cycles, loosely tied together, leave the core empty.
    const cycles = [3, 5, 7, 3, 5].flatMap((length, c) =>
      range(length).map((k) => [`${c}.${k}`, `${c}.${(k + 1) % length}`]),
    );
    const nodes = cycles.map(([node]) => node);
    const ties = range(4 * seed).map(() => [
      nodes[random.below(23)],
      nodes[random.below(23)],
      1 + random.below(4 * seed),
    ]);
    const game = matchingGame({ edges: [...cycles.map((edge) => [...edge, 10 + random.below(3)]), ...ties] });
    const result = await leastCore(game, { witness: true });
    expect(result).toMatchObject({ status: "optimal", method: "matching-lp" });
    expect(result.upper).toBeCloseTo((await leastCore(game, { method: "cutting-planes" })).upper, 7);
    expect(await verify(game, result)).toMatchObject(PROVED);
  },
);

test("a tour game can have an empty core", async () => {
  // Tamir (1989): the depot is tied to the corners of one triangle, each of which is tied to a corner of another.
  const links = ["01", "02", "03", "14", "25", "36", "45", "56", "46"];
  const steps = range(7).map((a) =>
    range(7).map((b) => (a === b ? 0 : links.includes([a, b].sort().join("")) ? 1 : 9)),
  );
  for (const via of range(7))
    for (const row of steps) for (const b of range(7)) row[b] = Math.min(row[b], row[via] + steps[via][b]);
  const game = tourGame({ distances: steps });
  expect(await inspect(game)).toMatchObject({ total: 8, coreEmpty: true });
  const result = await leastCore(game, { witness: true });
  expect(provedBy(result.witness, result, game.value)).toBeGreaterThan(0.1);
});

test("bird and folk are in the core, and folk is the Shapley value of the irreducible matrix", async () => {
  const random = new Random(8);
  for (let trial = 0; trial < 10; trial++) {
    const { game, value, distances } = tree(random, 6, () => random.below(6));
    for (const rule of ["bird", "folk"]) {
      const { allocation } = await share(game, rule);
      expect(total(allocation)).toBeCloseTo(value(range(6)), 9);
      expect(largestExcess("cost", tableOf(6, value), allocation)).toBeLessThan(1e-9);
    }
    for (const via of range(7))
      for (const row of distances)
        for (const b of range(7)) row[b] = Math.min(row[b], Math.max(row[via], distances[via][b]));
    const irreducible = listed(
      game,
      tableOf(6, (members) => treeCost(distances, members)),
    );
    expect((await share(game, "folk")).allocation).toEqual(near((await shapley(irreducible)).allocation));
  }
});

test("bird breaks ties by the order of the sites", async () => {
  const sites = [0, 0, 1, -1].map((x, k) => ({ x, y: k === 0 ? -9 : k === 1 ? 9 : 0 }));
  const [, first, second] = (await share(spanningTreeGame({ sites }), "bird")).allocation;
  expect([first, second]).toEqual([Math.hypot(1, 9), 2]);
});

test.each([
  [30, "optimal"],
  [300, "method-limit"],
])("a tree of %i sites with one branch ends as %s, with a witness", async (count, status) => {
  const random = new Random(count);
  const sites = range(count).map((k) => (k === 0 ? { x: -500, y: 0 } : { x: random.below(999), y: random.below(999) }));
  const game = spanningTreeGame({ sites });
  const result = await leastCore(game, { witness: true });
  expect([result.status, result.upper <= 0]).toEqual([status, true]);
  expect(provedBy(result.witness, result, (members) => game.value(members, Run.unlimited()))).toBeCloseTo(
    result.lower,
    7,
  );
});

test("a degree of the equator is 111.195 kilometres", () => {
  const game = tourGame({ sites: [179.5, -179.5, 0].map((lon) => ({ lat: 0, lon })) });
  expect([game.value([0]) / 2, game.unit]).toEqual([expect.closeTo(111.195, 3), "kilometres"]);
});

test("directions that differ only by rounding are one distance", () => {
  const distances = [
    [0, 0.3, 1],
    [0.1 + 0.2, 0, 1],
    [1, 1, 0],
  ];
  expect(spanningTreeGame({ distances }).value([0])).toBe(0.3);
});

const line = (count) => range(count).map((x) => ({ x, y: 0 }));

test.each([
  [
    () =>
      tourGame({
        distances: [
          [0, 1, 2],
          [1, 0],
          [2, 1, 0],
        ],
      }),
    /not square.*distances\[1\] has 2/,
  ],
  [() => tourGame({ distances: range(3).map(() => [0, -1, 2]) }), /distances\[0\]\[1\] is -1/],
  [
    () => spanningTreeGame({ distances: range(3).map(() => [0, 1, 2]) }),
    /symmetric.*"1" to "2" it is 1, but back it is 0/,
  ],
  [() => tourGame({ sites: line(2) }), /a source and two more/],
  [() => tourGame({ sites: line(201) }), /at most 200 sites/],
  [() => tourGame({ sites: [...line(2), { x: 1 }] }), /sites\[2\].y is missing/],
  [() => tourGame({ sites: range(3).map(() => ({ lat: 91, lon: 0 })) }), /lat is 91/],
  [() => tourGame({ sites: line(4), distances: range(3).map(() => [0, 1, 2]) }), /4 sites, but 3 rows/],
  [() => matchingGame({ edges: range(2000).map((k) => [k, k + 1]) }), /at most 2000 nodes/],
  [() => dividendsGame({ sense: "cost", players: [1, 2], terms: [{ members: [], value: 1 }] }), /empty coalition/],
  [() => dividendsGame({ terms: [{ members: [1, 2], value: 1 }] }), /sense is missing/],
])("fault %# is named", (build, message) => {
  expect(build).toThrow(message);
});

test("a coalition that a later round of the nucleolus finds is put to the earlier ones", async () => {
  const groups = "10, 3 9, 4 5 11, 7 10 11, 1 5 11, 0 9 10, 1 4 7".split(", ");
  const values = [100006.64, 100007.91, 100008.33, 100008.13, 100002, 100000.21, 100005.91];
  const terms = groups.map((group, k) => ({ members: group.split(" "), value: values[k] }));
  const [large, small] = [22, 12].map((size) => dividendsGame({ sense: "profit", players: range(size), terms }));
  const { allocation } = await share(large, "nucleolus");
  expect(allocation.slice(0, 12)).toEqual(near((await share(small, "nucleolus")).allocation));
});
