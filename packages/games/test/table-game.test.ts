import { leastCore, tableGame } from "@leastcore/games";
import { Random } from "@leastcore/runtime";
import { expect, test } from "vitest";
import { largestExcess, maskAt, range, tableOf, total } from "#testing/brute-force";
import { conformance, expectSound } from "#testing/conformance";
import { fullLp } from "#testing/full-lp";

const fromTable = (sense, table) => tableGame({ sense, order: "binary", values: table });

for (const sense of ["cost", "profit"]) {
  conformance(`${sense} tables`, (random, size, amount) => {
    const table = tableOf(size, (members) =>
      members.length === 0 ? 0 : amount() * (random.below(members.length + 3) - 1),
    );
    return { game: fromTable(sense, table), value: (members) => table[maskAt(members)] };
  });
  conformance(
    `nearly additive ${sense} tables`,
    (random, size, amount) => {
      const alone = range(size).map(amount);
      const part = 10 ** (Math.floor(Math.log10(Math.max(...alone, 1e-11))) - 8 * Number(Math.max(...alone) > 1e6));
      const table = tableOf(
        size,
        (members) => total(members.map((i) => alone[i])) + (members.length > 1 ? part * (random.below(9) - 4) : 0),
      );
      return { game: fromTable(sense, table), value: (members) => table[maskAt(members)] };
    },
    { sizes: [3, 4] },
  );
}

test("Example 4.3 has the least core value 3/2", async () => {
  const values = [1, 2, 3, 4, 3, 4, 5, 5, 6, 7, 7, 8, 9, 11, 13];
  const result = await leastCore(tableGame({ sense: "cost", order: "lex", values }));
  expect(result).toMatchObject({ exact: "3/2", lower: 1.5, upper: 1.5, total: 13, status: "optimal", assumes: [] });
});

test("the least core value and a share can be negative", async () => {
  const savings = await leastCore(tableGame({ sense: "profit", order: "lex", values: [0, 0, 0, 2, 0, 2, 8] }));
  expect(savings.exact).toBe("-8/3");
  const spoiler = await leastCore(tableGame({ sense: "profit", order: "lex", values: [0, 0, 0, 10, 0, 0, 2] }));
  expect(spoiler.allocation[2]).toBe(-4);
});

test("whole tables get a proved fraction, also with heavy ties", async () => {
  const random = new Random(5);
  for (const trial of range(150)) {
    const sense = trial % 2 ? "cost" : "profit";
    const top = [2, 4, 1000][trial % 3];
    const table = tableOf(2 + (trial % 8), (members) =>
      members.length === 0 ? 0 : random.below(top * members.length),
    );
    const result = await leastCore(fromTable(sense, table), { witness: true, gap: 0 });
    expect(result.exact).toBeDefined();
    expectSound(result, table, await fullLp(sense, table));
  }
});

test("a huge cost that rules some coalitions out, or a huge part of each share, leaves the value as it is", async () => {
  const random = new Random(6);
  for (const trial of range(30)) {
    const table = tableOf(3 + (trial % 5), (members) => (members.length === 0 ? 0 : random.below(50 * members.length)));
    const plain = await leastCore(fromTable("cost", table));
    const shifted = tableOf(plain.players.length, (members) => table[maskAt(members)] + 1e10 * members.length);
    expect((await leastCore(fromTable("cost", shifted), { gap: 0 })).exact).toBe(plain.exact);
    const binding = new Set(
      (await leastCore(fromTable("cost", table), { witness: true })).witness.map((part) => maskAt(part.members)),
    );
    const ruledOut = table.map((value, mask) =>
      mask === 0 || mask === table.length - 1 || binding.has(mask) || random.below(2) ? value : 1e14,
    );
    const result = await leastCore(fromTable("cost", ruledOut));
    expect(result.exact).toBe(plain.exact);
    expect(largestExcess("cost", ruledOut, result.allocation)).toBeCloseTo(plain.lower, 1);
  }
});

test.each([
  [{ sense: "cost", order: "lex", values: [1] }, /at least two players/],
  [{ sense: "cost", order: "lex", values: [1, 2, 3, 4, 5] }, /5 numbers.*3 for 2 players or 7 for 3/],
  [{ sense: "cost", values: [1, 2, 3] }, /order is missing/],
  [{ order: "lex", values: [1, 2, 3] }, /sense is missing/],
  [{ sense: "cost", order: "lex", values: [1, "two", 3] }, /values\[1\] is "two"/],
  [{ sense: "cost", order: "lex", values: [1, 1, 2, 3] }, /values\[0\] is 1.*empty coalition/],
  [{ sense: "cost", order: "lex", values: [1, 2, 3], players: ["a", "a"] }, /players\[0\] and players\[1\].*"a"/],
  [{ sense: "cost", order: "lex", values: [1, 2, 3], players: ["a", "b", "c"] }, /3 names.*2 players/],
])("refuses %j", (definition, message) => {
  expect(() => tableGame(definition)).toThrow(message);
});
