import {
  cuttingPlanes,
  exactFraction,
  greedyOptimum,
  greedyVertex,
  LinearProgram,
  nearestDouble,
  optimalValueFunction,
} from "@leastcore/polyhedra";
import { Random } from "@leastcore/runtime";
import { findCounterexample } from "@leastcore/set-functions";
import fc from "fast-check";
import Fraction from "fraction.js";
import { describe, expect, test } from "vitest";
import { membersAt, range, total } from "#testing/brute-force";

async function solve(objective, rows) {
  const program = await LinearProgram.create(objective);
  program.addRows(rows);
  return program.solve().finally(() => program.dispose());
}

test.each([1e-11, 1, 1e10])("an LP's optimum and duals do not depend on a scale of %d", async (scale) => {
  const rows = [
    { normal: [-1, -2], bound: -4 * scale },
    { normal: [-3, -1], bound: -7 * scale },
  ];
  const { point, multipliers } = await solve([1, 1], rows);
  expect(point.map((x) => x / scale)).toEqual([expect.closeTo(2, 13), expect.closeTo(1, 13)]);
  expect([...multipliers]).toEqual([expect.closeTo(0.4, 13), expect.closeTo(0.2, 13)]);
});

test("an LP tells infeasible from unbounded", async () => {
  const [atMost, atLeast] = [
    { normal: [1], bound: 1 },
    { normal: [-1], bound: -2 },
  ];
  expect([await solve([1], [atMost, atLeast]), await solve([1], [atMost])]).toEqual([
    { status: "infeasible" },
    { status: "unbounded" },
  ]);
});

test("cutting planes minimise over a disc", async () => {
  const oracle = (point) => (Math.hypot(...point) <= 1 + 1e-10 ? [] : [{ normal: point, bound: Math.hypot(...point) }]);
  const constraints = [
    [1, 0],
    [-1, 0],
    [0, 1],
    [0, -1],
  ].map((normal) => ({ normal, bound: 2 }));
  expect((await cuttingPlanes({ objective: [3, 4], constraints, oracle })).value).toBeCloseTo(-5, 8);
});

describe.each([
  ["supermodular", 1, 2],
  ["submodular", -1, 0.5],
])("for a %s function", (shape, sign, power) => {
  const random = new Random(1);
  const [loads, weights] = [1, 0].map((least) => range(5).map(() => least + random.below(9)));
  const u = { size: 5, value: (members) => total(members.map((i) => loads[i])) ** power };
  /** The LP over the polyhedron of u within `members`. */
  const optimum = async (members) => {
    const rows = range(2 ** members.length)
      .slice(1)
      .map((mask) => ({
        normal: members.map((_, k) => -sign * ((mask >> k) & 1)),
        bound: -sign * u.value(membersAt(mask, members.length).map((k) => members[k])),
      }));
    return (
      sign *
      (
        await solve(
          members.map((i) => sign * weights[i]),
          rows,
        )
      ).value
    );
  };

  test("greedy vertices lie in the base polytope, and the sorted one is optimal", async () => {
    const vertex = await greedyVertex(u, random.permutation(5));
    expect(total(vertex)).toBeCloseTo(u.value(range(5)), 10);
    for (const members of range(32).map((mask) => membersAt(mask, 5))) {
      expect(sign * (total(members.map((i) => vertex[i])) - u.value(members))).toBeGreaterThanOrEqual(-1e-10);
    }
    expect(total((await greedyOptimum(u, weights)).map((x, i) => x * weights[i]))).toBeCloseTo(
      await optimum(range(5)),
      8,
    );
  });

  test("the optimal value function equals the LP and keeps the shape", async () => {
    const v = optimalValueFunction(u, weights);
    const promised = optimalValueFunction({ ...u, value: async (members) => u.value(members) }, weights);
    for (const members of range(31).map((mask) => membersAt(mask + 1, 5))) {
      expect(v.value(members)).toBeCloseTo(await optimum(members), 8);
      expect(await promised.value(members)).toBe(v.value(members));
    }
    expect(await findCounterexample(v, shape)).toBeUndefined();
  });
});

test("a fraction rounds as division does, and a double is its own fraction", () => {
  const whole = fc.maxSafeInteger().filter((n) => n !== 0);
  fc.assert(
    fc.property(whole, whole, (a, b) => nearestDouble(new Fraction(BigInt(a), BigInt(b))) === a / b),
    { seed: 1 },
  );
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => nearestDouble(exactFraction(x)) === x),
    { seed: 1 },
  );
});

test("a far row does not hide a near one from a feasible origin", async () => {
  const rows = [
    { normal: [-1], bound: 3 },
    { normal: [1], bound: 1e100 },
  ];
  expect((await solve([1], rows)).value).toBe(-3);
});

test("an LP whose entries are too small for the solver to see is solved in fractions", async () => {
  const program = await LinearProgram.create([1]);
  program.addRows([{ normal: [-1e-13], bound: 3e-13 }]);
  expect(await program.solve()).toMatchObject({ status: "optimal", value: -3, multipliers: Float64Array.of(1e13) });
  program.dispose();
});
