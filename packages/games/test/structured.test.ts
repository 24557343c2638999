import { bankruptcyGame } from "@leastcore/claims";
import { compare, defineGame, interactions, shapley, share, tableGame, verify } from "@leastcore/games";
import { forcedTo } from "@leastcore/games/internal";
import { dividendsGame } from "@leastcore/network";
import { Random } from "@leastcore/runtime";
import { votingGame } from "@leastcore/voting";
import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { maskAt, membersAt, range, tableOf, total } from "#testing/brute-force";
import { fractionsOf } from "#testing/exact";
import { exactAnswers } from "#testing/exact-rules";

const PROVED = { refuted: [], unchecked: [] };
const near = (shares, digits = 9) => [...shares].map((share) => expect.closeTo(Number(share), digits));
const lex = (sense, values) => tableGame({ sense, order: "lex", values });
const listed = (values, sense = "profit") => tableGame({ sense, order: "binary", values });
const byPlayer = (list) => Object.fromEntries(list.map((entry, i) => [i + 1, entry]));
const sharesOf = async (...args) => (await share(...args)).allocation;

function randomTable(seed, size) {
  const random = new Random(seed);
  return tableOf(size, ({ length }) => (length === 0 ? 0 : (random.below(400) + 300 * length ** 2) / 100));
}

const tableAmong = (game) => listed(tableOf(game.size, game.value));

// From the manuals of the R packages GameTheoryAllocation and CoopGame, of myerson, and of MatTuGames.
test.each([
  ["owen", lex("cost", [1, 1, 2, 1, 2, 2, 2]), { unions: { 1: "a", 2: "a" } }, [0.25, 0.25, 1.5]],
  [
    "myerson",
    lex("profit", [0, 0, 0, 1, 1, 0, 1]),
    {
      links: [
        [1, 2],
        [2, 3],
      ],
    },
    [0.5, 0.5, 0],
  ],
  [
    "weighted-shapley",
    lex("profit", [0, 43.9, 0, 94.9, 15.75, 125, 176]),
    { weights: byPlayer([2, 3, 1]) },
    [25.65, 127.45, 22.9],
  ],
  ["johnston", lex("profit", [0, 0, 0, 1, 1, 0, 1]), {}, [2 / 3, 1 / 6, 1 / 6]],
  ["modiclus", lex("profit", [0, 0, 0, 0, 5, 5, 8, 9, 10, 8, 13, 15, 16, 17, 21]), {}, [4.25, 5.25, 5.75, 5.75]],
  [
    "disruption-nucleolus",
    lex("profit", [0, 0, 0, 0, 2, 3, 4, 1, 3, 2, 8, 11, 6.5, 9.5, 14]),
    {},
    [3.193548, 4.754839, 2.129032, 3.922581],
  ],
])("%s has its published value", async (rule, game, options, wanted) => {
  expect(await sharesOf(game, rule, options)).toEqual(near(wanted, 5));
});

describe.each([
  [
    "owen",
    {
      unions: [
        ["a", "x"],
        ["b", "x"],
        ["a", "x"],
        ["c", "y"],
      ],
    },
  ],
  ["weighted-shapley", { weights: [2, 1, 5, 3].map((weight, i) => ({ weight, rank: Number(i === 2) })) }],
  ["nash", { weights: [2, 1, 5, 3].map((weight) => ({ weight })) }],
  ["leave-one-out", {}],
  ["modiclus", {}],
  ["modified-nucleolus", {}],
  ["disruption-nucleolus", {}],
])("%s", (rule, structure) => {
  const options = Object.fromEntries(Object.entries(structure).map(([option, list]) => [option, byPlayer(list)]));

  test("has the fractions of its definition, and verify refutes others", async () => {
    for (const seed of range(4)) {
      const table = randomTable(seed, 4);
      const game = listed(table);
      const result = await share(game, rule, { ...options, exact: true });
      const { shares } = exactAnswers("profit", fractionsOf(table)).rule(rule, structure);
      expect(result.exactAllocation).toEqual(shares.map((share) => share.toFraction()));
      expect(await verify(game, JSON.parse(JSON.stringify(result)))).toMatchObject(PROVED);
      const [a, b, ...rest] = result.allocation;
      const spoiled = [
        { allocation: [a + 0.001, b - 0.001, ...rest] },
        { exactAllocation: result.exactAllocation.with(0, "1/7") },
      ];
      for (const change of spoiled) expect((await verify(game, { ...result, ...change })).holds).toBe(false);
    }
  });
});

describe("the axioms", () => {
  const table = randomTable(1, 6);
  const game = listed(table);

  test("Owen's unions get the Shapley value of the game among them, and without unions it is the Shapley value", async () => {
    const unions = [[0, 3], [1, 4, 5], [2]];
    const shares = await sharesOf(game, "owen", {
      unions: byPlayer(range(6).map((i) => `${unions.findIndex((union) => union.includes(i))}`)),
    });
    const among = listed(tableOf(3, (members) => table[maskAt(members.flatMap((k) => unions[k]))]));
    expect(unions.map((union) => total(union.map((i) => shares[i])))).toEqual(near((await shapley(among)).allocation));
    expect(await sharesOf(game, "owen", { unions: {} })).toEqual(near((await shapley(game)).allocation));
  });

  test("under the weighted Shapley value, two players' gains from each other are as their weights", async () => {
    const weights = [1, 2.5, 4, 1, 7, 3];
    const without = (gone) =>
      sharesOf(listed(table.map((_, mask) => table[mask & ~(1 << gone)])), "weighted-shapley", {
        weights: byPlayer(weights),
      });
    const all = await sharesOf(game, "weighted-shapley", { weights: byPlayer(weights) });
    expect((all[1] - (await without(4))[1]) / weights[1]).toBeCloseTo((all[4] - (await without(1))[4]) / weights[4], 9);
  });

  test("under the Myerson value, a link is worth the same to both ends, and each connected part keeps its value", async () => {
    const links = [
      [1, 2],
      [2, 3],
      [3, 4],
      [1, 3],
      [5, 6],
    ];
    const result = await share(game, "myerson", { links });
    const cut = await sharesOf(game, "myerson", { links: links.slice(1) });
    expect(result.allocation[0] - cut[0]).toBeCloseTo(result.allocation[1] - cut[1], 9);
    expect([total(result.allocation.slice(0, 4)), result.total]).toEqual(near([table[15], table[15] + table[48]]));
    expect(await verify(game, result)).toMatchObject(PROVED);
  });

  test("the modiclus of a game is that of its dual, past the players of a small table", async () => {
    const values = randomTable(2, 8);
    const dual = values.map((_, mask) => values[255] - values[255 ^ mask]);
    expect(await sharesOf(listed(values), "modiclus")).toEqual(near(await sharesOf(listed(dual), "modiclus")));
  });

  test.each(["modiclus", "modified-nucleolus"])("no transfer narrows the largest difference under %s", async (rule) => {
    // Seven players are the fewest whose two copies get no table.
    const values = randomTable(3, 7);
    const own = await sharesOf(listed(values), rule);
    const largestGap = (shares) => {
      const excesses = values.map((value, mask) => value - total(membersAt(mask, 7).map((i) => shares[i])));
      const counted = rule === "modiclus" ? excesses.slice(1, -1) : excesses;
      return Math.max(...counted) - Math.min(...counted);
    };
    for (const [i, j] of range(7).flatMap((i) => range(7).map((j) => [i, j])))
      expect(largestGap(own.map((share, k) => share + 1e-3 * ((k === i) - (k === j))))).toBeGreaterThan(
        largestGap(own) - 1e-9,
      );
  });

  test("the modified nucleolus of a convex game is in its core, and symmetric players get the same", async () => {
    const loads = [1, 1, 2, 3, 3, 5, 8];
    const convex = listed(tableOf(7, (members) => total(members.map((i) => loads[i])) ** 2));
    const {
      rules: [{ inCore, allocation }],
    } = await compare(convex, { rules: ["modified-nucleolus"] });
    expect([inCore, allocation[1], allocation[4]]).toEqual([true, ...near([allocation[0], allocation[3]])]);
  });
});

describe("past a table", () => {
  const random = new Random(5);
  const terms = range(40).map(() => ({
    members: [...random.permutation(30).slice(0, 1 + random.below(5))].map((i) => i + 1),
    value: 1 + random.below(9),
  }));
  const game = dividendsGame({ sense: "profit", players: range(30).map((i) => i + 1), terms });
  const own = (limits) => defineGame({ sense: "profit", players: 30, value: game.value }, limits);
  const unions = byPlayer(range(30).map((i) => `u${i % 6}`));
  const weights = byPlayer(range(30).map((i) => 1 + (i % 4)));

  test("the Owen value of 30 players in six unions is exact from 6,144 coalitions", async () => {
    const { allocation, status } = await share(own({ budget: 6200 }), "owen", { unions });
    expect([status, allocation]).toEqual(["optimal", near(await sharesOf(game, "owen", { unions }))]);
  });

  test.each([
    ["owen", { unions }],
    ["weighted-shapley", { weights }],
  ])("an estimate of %s is within its errors of the dividends' closed form", async (rule, options) => {
    const wanted = await share(game, rule, options);
    for (const sampled of [forcedTo(game, "values"), forcedTo(own(), "values")]) {
      const { allocation, standardError, status } = await share(sampled, rule, { ...options, samples: 300 });
      expect([wanted.method, status]).toEqual(["closed-form", "estimate"]);
      for (const i of range(30))
        expect(Math.abs(allocation[i] - wanted.allocation[i])).toBeLessThanOrEqual(4.5 * standardError[i] + 1e-9);
      expect(Math.max(...standardError)).toBeLessThan(0.4);
    }
  });

  test.each(["shapley", "banzhaf"])(
    "an estimate of %s ends at its precision, or says that it did not",
    async (rule) => {
      const [rough, fine] = [
        await share(own(), rule, { precision: 0.5 }),
        await share(own(), rule, { precision: 0.2 }),
      ];
      expect(Math.max(...fine.standardError)).toBeLessThanOrEqual(0.2);
      expect(rough.input.options.samples).toBeLessThan(fine.input.options.samples);
      const short = await share(own(), rule, { precision: 0.001, samples: 50 });
      expect(short.warnings).toContainEqual(expect.stringContaining("above the precision of 0.001"));
    },
  );

  test("estimated interactions are within their errors of the closed form", async () => {
    const wanted = await interactions(game);
    const { pairs, status } = await interactions(own(), { samples: 100 });
    expect([wanted.method, status]).toEqual(["closed-form", "estimate"]);
    for (const [k, { value, standardError }] of pairs.entries())
      expect(Math.abs(value - wanted.pairs[k].value)).toBeLessThanOrEqual(5 * standardError + 1e-9);
  });
});

test.each([2, 3, 6])("the interactions of %i players are those of their definition", async (size) => {
  const table = randomTable(size, size);
  const factorial = (k) => (k < 2 ? 1 : k * factorial(k - 1));
  const indexOf = ([i, j]) =>
    total(
      [...table.keys()]
        .filter((mask) => !(mask & maskAt([i, j])))
        .map((mask) => {
          const { length } = membersAt(mask, size);
          const beyond = table[mask | maskAt([i, j])] - table[mask | (1 << i)] - table[mask | (1 << j)] + table[mask];
          return (beyond * factorial(length) * factorial(size - length - 2)) / factorial(size - 1);
        }),
    );
  const pairs = range(size).flatMap((i) =>
    range(size)
      .slice(i + 1)
      .map((j) => [i, j]),
  );
  expect((await interactions(listed(table))).pairs).toEqual(
    pairs.map((members) => ({ members, value: expect.closeTo(indexOf(members), 10) })),
  );
});

test.each(["deegan-packel", "johnston", "public-good"])(
  "counting gives the %s index of a vote's table",
  async (rule) => {
    for (const seed of range(40)) {
      const random = new Random(seed);
      const weights = range(3 + (seed % 8)).map((i) => random.below(9) + Number(i === 0));
      const vote = {
        voters: weights.map((weight) => ({ weight })),
        quota: Math.max(Math.min(...weights) + 1, random.below(total(weights) + 1)),
        minimum: (seed % 2) * random.below(weights.length + 1),
      };
      const game = votingGame(vote);
      const counted = await share(game, rule);
      const { exactAllocation } = await share(tableAmong(game), rule, { exact: true });
      expect([counted.method, counted.allocation]).toEqual([
        "counting",
        near(
          exactAllocation.map((text) => new Fraction(text)),
          12,
        ),
      ]);
    }
  },
);

test.each([
  ["equal-awards", 500, [100, 200, 200]],
  ["equal-awards", 150, [50, 50, 50]],
  ["equal-losses", 500, [200 / 3, 500 / 3, 800 / 3]],
  ["equal-losses", 150, [0, 25, 125]],
])("%s shares an estate of %i", async (rule, estate, wanted) => {
  const game = bankruptcyGame({ estate, claimants: [100, 200, 300].map((claim) => ({ claim })) });
  expect(await sharesOf(game, rule)).toEqual(near(wanted));
  expect((await compare(game)).rules.map((row) => row.rule)).not.toContain(rule);
});

test("a rule joins a comparison with its structure", async () => {
  const game = listed(randomTable(1, 3));
  const namesOf = async (options) => (await compare(game, options)).rules.map(({ rule }) => rule);
  const usual = await namesOf({});
  expect(await namesOf({ unions: { 1: "a" }, weights: byPlayer([1, 2, 3]) })).toEqual([
    ...usual,
    "owen",
    "weighted-shapley",
    "nash",
  ]);
  const {
    rules: [apart],
  } = await compare(game, { rules: ["myerson"], links: [[1, 2]] });
  expect([apart.inCore, apart.warnings]).toEqual([false, [expect.stringContaining("not what all together have")]]);
});

test.each([
  ["owen", { unions: { nort: "a" } }, 'the unions name "nort", who is not a player; the nearest name is "north"'],
  ["myerson", { links: [["east", "Wests"]] }, 'the nearest name is "west"'],
  ["nash", { weights: { north: 1, east: 2 } }, 'there is no weight for "west"'],
  ["weighted-shapley", { weights: { north: 0 } }, "must be a number above 0"],
  ["owen", { unions: { north: ["a", "x"], east: ["a", "y"] } }, 'the union "a" is in "x", and also in "y"'],
  ["owen", {}, "the rule owen needs the players' unions"],
])("%s refuses %j", async (rule, options, words) => {
  const game = tableGame({
    sense: "cost",
    order: "lex",
    players: ["north", "east", "west"],
    values: [1, 1, 1, 2, 2, 2, 2],
  });
  await expect(share(game, rule, options)).rejects.toThrow(words);
});
