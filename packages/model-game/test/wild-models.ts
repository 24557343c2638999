// Small integer models whose numbers are far apart, and their values in exact fractions, by enumeration.
import Fraction from "fraction.js";
import { range } from "#testing/brute-force.js";
import { lpText } from "./models.js";

/** A number as the decimal that a file shows. */
export function fractionOf(value) {
  const [mantissa, exponent] = value.toExponential().split("e");
  const power = Number(exponent) - (mantissa.split(".")[1]?.length ?? 0);
  return new Fraction(BigInt(mantissa.replace(".", "")), 1n).mul(new Fraction(10).pow(power));
}

const shifted = (value, power) => Number(`${value}e${power}`);

/** Fourier-Motzkin elimination. A row holds coefficients and then a constant, and says that its sum is at least 0. */
function eliminated(rows, j) {
  const signed = (sign) => rows.filter((row) => row[j].compare(0) === sign);
  const combined = (up) => signed(-1).map((down) => up.map((entry, k) => down[k].mul(up[j]).sub(entry.mul(down[j]))));
  return [...signed(0), ...signed(1).flatMap(combined)];
}

/** The least cost with the players and the integers fixed, or nothing if there is no solution. */
function leastWith(fixed, { costs, rows }) {
  const free = costs.length - fixed.length;
  const reduced = (terms, constant, z) => [
    ...terms.slice(fixed.length),
    new Fraction(z),
    fixed.reduce((sum, value, j) => sum.add(terms[j].mul(value)), constant),
  ];
  const negated = costs.map((cost) => cost.neg());
  const system = [
    reduced(negated, new Fraction(0), 1),
    ...rows.map(({ terms, side }) => reduced(terms, side.neg(), 0)),
    ...range(free).map((j) => range(free + 2).map((k) => new Fraction(Number(j === k)))),
  ];
  const left = range(free).reduce(eliminated, system);
  if (left.some((row) => row[free].equals(0) && row[free + 1].lt(0))) return undefined;
  const bounds = left.filter((row) => row[free].gt(0)).map((row) => row[free + 1].neg().div(row[free]));
  return bounds.reduce((most, bound) => (bound.gt(most) ? bound : most));
}

/** Each gives costs and rows `terms ≥ side` over the players, three integers and two continuous variables. */
const KINDS = {
  "a big-M": ({ below, cents, needs }) => {
    const big = shifted(1, 5 + below(8));
    return {
      costs: [cents(50), cents(50), cents(50), cents(3), cents(3)],
      rows: [
        [needs(9), [0, 0, below(4), 1, 1]],
        [[], [big, 0, 0, -1, 0]],
        [[], [0, big, 0, 0, -1]],
        [[], [0, 0, 0, -1, 0], -below(20)],
      ],
    };
  },
  "a penalty": ({ below, cents, needs }) => {
    const penalty = shifted(1, 6 + below(7));
    return {
      costs: [cents(9), cents(9), cents(9), penalty, penalty],
      rows: [
        [needs(6), [1 + below(30), below(9), below(3), 1, 0]],
        [needs(6), [below(3), below(9), 1 + below(30), 0, 1]],
      ],
    };
  },
  "large costs that nearly tie": ({ below, cents, needs }) => {
    const base = shifted(1, 6 + below(5));
    const near = (times) => Number((times * base + cents(50)).toFixed(2));
    return {
      costs: [near(2), near(3), near(5), near(1), near(1)],
      rows: [
        [needs(7), [2, 3, 5, 1, 1]],
        [needs(3).map((need) => -1e6 * Math.ceil(need)), [0, 0, 0, -1, 0]],
      ],
    };
  },
  "rows that whole numbers barely meet": ({ below, cents, size }) => {
    const base = shifted(1, 3 + below(9));
    const near = () => base + below(3) - 1;
    return {
      costs: [cents(9), cents(9), cents(9), 10 + cents(9), cents(9)],
      rows: [
        [range(size).map(() => -near()), [near(), near(), 2 * near(), base, 0]],
        [[], [0, 0, 0, 0, 1], below(2)],
      ],
    };
  },
  "any numbers": ({ below, cents, needs }) => {
    const wild = () => (below(4) === 0 ? 0 : shifted(1 + below(99), below(9) - 5));
    return {
      costs: range(5).map((j) => (j < 3 && below(4) === 0 ? -wild() : wild())),
      rows: [
        [needs(9), [wild(), wild(), -wild(), cents(9), wild()]],
        [needs(9), [-wild(), wild(), wild(), 0, cents(9)]],
      ],
    };
  },
};

export const WILD_KINDS = Object.keys(KINDS);

/** Half of the models also have their rows, their continuous variables and their objective in wild units. */
export function wildModel(kind, size, random) {
  const below = (count) => random.below(count);
  const cents = (most) => (1 + below(100 * most)) / 100;
  const needs = (most) => range(size).map(() => (below(2) ? -cents(most) : -1 - below(most)));
  const drawn = KINDS[kind]({ below, cents, needs, size });
  const isScaled = below(2) === 0;
  const columnPowers = range(size + 5).map((j) => (isScaled && j >= size + 3 ? -below(13) : 0));
  const inUnits = (players, others, power) =>
    [...range(size).map((i) => players[i] ?? 0), ...others].map((value, j) =>
      shifted(value.toFixed(8), columnPowers[j] + power),
    );
  const costs = inUnits([], drawn.costs, isScaled ? 2 - below(9) : 0);
  const rows = drawn.rows.map(([players, others, side = 0]) => {
    const power = isScaled ? 2 - below(12) : 0;
    return { terms: inUnits(players, others, power), side: shifted(side, power) };
  });
  const names = [...range(size).map((i) => `join_${i}`), "a", "b", "c", "x", "y"];
  const named = (terms) => terms.map((coefficient, j) => [coefficient, names[j]]);
  const written = rows.map(({ terms, side }) => [named(terms), `>= ${side}`]);
  const exact = {
    costs: costs.map(fractionOf),
    rows: rows.map(({ terms, side }) => ({ terms: terms.map(fractionOf), side: fractionOf(side) })),
  };
  const value = (members) =>
    range(12)
      .map((choice) => [choice & 1, (choice >> 1) & 1, choice >> 2])
      .map((integers) => leastWith([...range(size).map((i) => Number(members.includes(i))), ...integers], exact))
      .filter(Boolean)
      .reduce((least, cost) => (cost.lt(least) ? cost : least));
  const rest = "Bounds\n a <= 1\n b <= 1\n c <= 2\nGeneral\n a b c";
  return { model: lpText("Minimize", named(costs), written, rest), value };
}
