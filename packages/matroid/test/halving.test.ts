import { descendingOrder, Random, Run, sum } from "@leastcore/runtime";
import { expect, test } from "vitest";
import { range } from "../../../testing/brute-force.js";
import { graphicMatroid, heaviestBasis, transversalMatroid } from "../src/index.js";
import { Numbering } from "../src/matroid.js";
import { graphMinors, noFlow } from "../src/pouring/graph-minors.js";
import { tightSetsByHalving } from "../src/pouring/halving.js";
import { choicesOf, slotMinors } from "../src/pouring/slot-minors.js";

function graph(ends) {
  const nodes = 1 + Math.max(...ends.flat());
  const minorsIn = (order) => {
    const parts = noFlow(order.length);
    return () => graphMinors({ nodes, from: order.map((e) => ends[e][0]), to: order.map((e) => ends[e][1]) }, parts);
  };
  return { matroid: graphicMatroid(ends), minorsIn };
}

function slots(lists) {
  const starts = Int32Array.from(range(lists.length + 1), (e) => lists.slice(0, e).flat().length);
  const all = { slots: 1 + Math.max(0, ...lists.flat()), starts, choices: Int32Array.from(lists.flat()) };
  const minorsIn = (order) => () => slotMinors({ ...all, ...choicesOf(all, order, (slot) => slot) });
  return { matroid: transversalMatroid(lists.map((list) => ({ slots: list }))), minorsIn };
}

const SHAPES = {
  "random graph": (random, n) => graph(range(n).map(() => range(2).map(() => random.below(2 + n / 3)))),
  "two hubs": (_, n) => graph(range(n).map((e) => [e & 1, 2 + (e >> 1)])),
  grid: (_, n) => graph(range(n).map((e) => [e >> 1, (e >> 1) + (e & 1 ? 7 : 1)])),
  "chain of clumps": (random, n) =>
    graph(range(n).map((e) => range(2).map(() => 4 * Math.floor(e / 12) + random.below(5)))),
  "random slots": (random, n) => slots(range(n).map(() => range(random.below(4)).map(() => random.below(1 + n / 3)))),
  "chain of slots": (_, n) => slots(range(n).map((e) => [e >> 1, (e >> 1) + 1])),
};

test.each(Object.keys(SHAPES))(
  "halving the levels of a %s gives a tangent as low as pouring in turn",
  async (shape) => {
    for (const seed of range(60)) {
      const random = new Random(seed);
      const size = 3 * (2 + random.below(seed % 12 === 0 ? 250 : 60));
      const { matroid, minorsIn } = SHAPES[shape](random, size);
      const top = [1, 5, 1000][seed % 3];
      const weights = Float64Array.from(range(size), (e) => (seed % 4 === 0 ? size - e : random.below(top + 1)));
      const order = descendingOrder(weights);
      const halved = tightSetsByHalving(minorsIn, 0);
      for (const _ of range(8)) {
        const unit = 2 + random.below(seed % 2 ? 8 : size);
        const pouring = { order, weights, unit, mass: 1 + random.below(unit - 1), run: Run.unlimited() };
        const heightOf = ({ intercept, thresholds }) =>
          unit * intercept + pouring.mass * sum(weights.map((weight, e) => Math.max(0, weight - thresholds[e])));
        const found = await halved(pouring);
        expect(heightOf(found)).toBe(heightOf(await tightSetsByHalving(minorsIn, 1e6)(pouring)));
        // The greedy algorithm, which shares nothing with either, shows that the tangent bounds every coalition.
        expect(sum(heaviestBasis(matroid, found.thresholds).map((e) => found.thresholds[e]))).toBe(found.intercept);
      }
    }
  },
);

test.each([
  [1, 0],
  [-1, 0],
  [1, 150],
  [-1, 150],
])(
  "a grid that fills row by row, in direction %i and up to %i out of turn, takes a few large flows and not a dozen",
  async (sign, noise) => {
    const side = 30;
    const neighbours = (node) => [...(node % side ? [node - 1] : []), ...(node >= side ? [node - side] : [])];
    const ends = range(side * side).flatMap((node) => neighbours(node).map((other) => [other, node]));
    const { minorsIn } = graph(ends);
    let flows = 0;
    const counted = (order) => () => {
      const minors = minorsIn(order)();
      const pourAtOnce = (batch, dose) => {
        if (batch.elements.length > ends.length / 2) flows++;
        return minors.pourAtOnce(batch, dose);
      };
      return { ...minors, pourAtOnce };
    };
    const random = new Random(1);
    const weights = Float64Array.from(ends, (_, e) => ends.length + sign * e + noise * random.next());
    const pouring = { order: descendingOrder(weights), weights, mass: 525, unit: 1009, run: Run.unlimited() };
    const { thresholds } = await tightSetsByHalving(counted, 0)(pouring);
    expect(thresholds).toEqual((await tightSetsByHalving(minorsIn, 1e6)(pouring)).thresholds);
    expect(flows).toBeGreaterThan(0);
    expect(flows).toBeLessThan(6);
  },
);

test("a number and its plain text are one name, and no other spelling is", () => {
  const numbering = new Numbering(10);
  const names = [1, "1", "01", "1.0", 1.5, "1.5", -0, "0", "", -1, "-1", 500, "500"];
  expect(names.map((name) => numbering.of(name))).toEqual([0, 0, 1, 2, 3, 3, 4, 4, 5, 6, 6, 7, 7]);
});
