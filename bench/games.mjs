// Seeded game files with whole numbers up to 100.
import { Random } from "../packages/runtime/dist/index.js";
import { many } from "./measure.mjs";

const weighted = (random, size, more = () => ({})) =>
  many(size, (k) => ({ weight: 1 + random.below(100), ...more(k) }));

function nestedLimits(random, from, to) {
  if (to - from < 4) return [];
  const middle = (from + to) >> 1;
  const own = {
    members: many(to - from, (k) => `${from + k + 1}`),
    capacity: 1 + ((to - from) >> 2) + random.below((to - from) >> 2),
  };
  return [own, ...nestedLimits(random, from, middle), ...nestedLimits(random, middle, to)];
}

const FIELDS = {
  "graphic-matroid": (random, size) => ({
    edges: weighted(random, size, () => ({ from: random.below(size >> 2), to: random.below(size >> 2) })),
  }),
  "uniform-matroid": (random, size) => ({ rank: size >> 2, elements: weighted(random, size) }),
  "partition-matroid": (random, size) => ({
    capacities: { ...many(10, () => 1 + random.below(size >> 4)) },
    elements: weighted(random, size, () => ({ block: random.below(10) })),
  }),
  "laminar-matroid": (random, size) => ({ limits: nestedLimits(random, 0, size), elements: weighted(random, size) }),
  "transversal-matroid": (random, size) => ({
    elements: weighted(random, size, () => ({ slots: many(3, () => random.below(size >> 2)) })),
  }),
  "linear-matroid": (random, size) => ({
    elements: weighted(random, size, () => ({ vector: many(10, () => random.below(5) - 2) })),
  }),
  "uniform-machines": (random, size) => ({ speeds: [1, 2, 3], jobs: weighted(random, size) }),
  "unit-jobs": (random, size) => ({
    machines: 2,
    jobs: weighted(random, size, () => ({ release: random.below(size >> 2) })),
  }),
  "parallel-machines": (random, size) => ({
    machines: 4,
    jobs: many(size, () => ({ duration: 1 + random.below(100) })),
  }),
};

export const EXCHANGE_KINDS = Object.keys(FIELDS);

export const gameOf = (kind, size, seed = size) => ({ game: kind, ...FIELDS[kind](new Random(seed), size) });

/** A cut game in which each pair has an edge with chance 1/2, as in the Biq Mac Library's `g05`. */
export function denseGraph(size, seed) {
  const random = new Random(seed);
  return { game: "cut", edges: many(size, (i) => many(i, (j) => [i, j]).filter(() => random.below(2))).flat() };
}
