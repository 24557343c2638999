import { modelGame } from "@leastcore/model-game";
import { nearestDouble } from "@leastcore/polyhedra";
import { Random, Run } from "@leastcore/runtime";
import { expect, test } from "vitest";
import { maskAt, membersAt, range, total } from "#testing/brute-force.js";
import { WILD_KINDS, wildModel } from "./wild-models.js";

/** How many models are tried, over all kinds. */
const COUNT = Number(process.env.LEASTCORE_WILD_MODELS ?? 60);
const SIZE = 3;

/** What is wrong with a model's values, and with its oracle's bound at shares that leave many coalitions close. */
async function faultsOf({ model, value }, random) {
  const coalitions = range(2 ** SIZE).map((mask) => membersAt(mask, SIZE));
  const table = coalitions.map((members) => (members.length > 0 ? nearestDouble(value(members)) : 0));
  const faults = [];
  const game = await modelGame({ model });
  const scale = Math.max(...table.map(Math.abs));
  const shares = Float64Array.from(range(SIZE), (i) =>
    random.below(2) ? table[1 << i] : table.at(-1) - table.at(-1 - (1 << i)),
  );
  const excessOf = (members) => total(members.map((i) => shares[i])) - table[maskAt(members)];
  const largest = Math.max(...coalitions.slice(1, -1).map(excessOf));
  const answer = await game.excessOracle.largest({ shares, count: 1, floor: -Infinity }, Run.unlimited());
  for (const found of [answer.bound, excessOf(answer.coalitions[0])])
    if (!(Math.abs(found - largest) <= 1e-12 * scale)) faults.push(`the largest excess is ${largest}, not ${found}`);
  for (const [mask, members] of coalitions.entries()) {
    const found = await game.value(members);
    if (!(Math.abs(found - table[mask]) <= 1e-12 * Math.abs(table[mask])))
      faults.push(`{${members}} costs ${table[mask]}, not ${found}`);
  }
  return faults;
}

test.each(WILD_KINDS)(
  "models with %s have the values and excesses of enumeration",
  async (kind) => {
    const faults = [];
    for (const seed of range(COUNT / WILD_KINDS.length)) {
      const random = new Random(seed);
      const drawn = wildModel(kind, SIZE, random);
      const found = await faultsOf(drawn, random).catch((error) => [error.message]);
      if (found.length > 0) faults.push(`seed ${seed}: ${found.join("; ")}\n${drawn.model}`);
    }
    expect(faults.slice(0, 3), `${faults.length} models are wrong`).toEqual([]);
  },
  1000 * COUNT,
);

test("rows that disagree only in the last digit of their rounded numbers can be met", async () => {
  const model = (side) => `Minimize\n x + 0 join_a + 0 join_b\nSubject To\n x = 2222.34033333\n 3 x = ${side}\nEnd`;
  const game = await modelGame({ model: model("6667.021") });
  expect(await game.value([0])).toBeCloseTo(2222.34033333, 7);
  expect(game.warnings).toEqual([]);
  await expect(modelGame({ model: model("6667.03") })).rejects.toThrow(/infeasible/);
});

test("an integer variable with no whole number between its bounds makes the model infeasible", async () => {
  const model = "Minimize\n x + 0 join_a + 0 join_b\nSubject To\n x >= 0\nBounds\n 0.2 <= x <= 0.8\nGeneral\n x\nEnd";
  await expect(modelGame({ model })).rejects.toThrow(/infeasible/);
});
