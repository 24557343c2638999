import { leastCore } from "../../packages/games/dist/index.js";
import { graphicMatroid, matroidGame } from "../../packages/matroid/dist/index.js";
import { Random } from "../../packages/runtime/dist/index.js";
import { command, many, overSeeds, scratchFile, shown, timed } from "../measure.mjs";

/** Limits on the elements `from` to `to` - 1, and on the two parts of a random split, and so on. */
function nestedLimits(draw, from, to) {
  const count = to - from;
  if (count < 2) return [];
  const limit = { members: many(count, (k) => from + k + 1), capacity: draw(Math.ceil(count / 4), count - 1) };
  const middle = draw(from + 1, to - 1);
  return [limit, ...nestedLimits(draw, from, middle), ...nestedLimits(draw, middle, to)];
}

function gridEdges(n, draw) {
  const side = Math.ceil(Math.sqrt(n / 2)) + 1;
  const pairs = many(side * (side - 1), (k) => [k, k + side]);
  const turned = (node) => (node % side) * side + Math.floor(node / side);
  const edges = pairs.flatMap((pair) => [pair, pair.map(turned)]);
  return edges
    .sort((a, b) => a[1] - b[1])
    .slice(0, n)
    .map((ends) => [...ends, draw(1, 100)]);
}

const elementsOf = (n, draw, more = () => ({})) => many(n, () => ({ weight: draw(1, 100), ...more() }));

/** `draw(a, b)` is a uniform whole number from a to b. */
const INPUTS = {
  "random graph": (n, draw) => ({
    game: "graphic-matroid",
    edges: many(n, () => [draw(1, 2 + n / 4), draw(1, 2 + n / 4), draw(1, 100)]),
  }),
  grid: (n, draw) => ({ game: "graphic-matroid", edges: gridEdges(n, draw) }),
  "two hubs": (n, draw) => ({ game: "graphic-matroid", edges: many(n, (k) => [k & 1, 2 + (k >> 1), draw(1, 100)]) }),
  "grid with weights in row order": (n, draw) => ({
    game: "graphic-matroid",
    edges: gridEdges(n, draw).map(([from, to], k) => [from, to, n - k]),
  }),
  "grid with weights in reverse": (n, draw) => ({
    game: "graphic-matroid",
    edges: gridEdges(n, draw).map(([from, to], k) => [from, to, k + 1]),
  }),
  "grid with weights roughly in row order": (n, draw) => ({
    game: "graphic-matroid",
    edges: gridEdges(n, draw).map(([from, to], k) => [from, to, n - k + draw(0, n / 100)]),
  }),
  "transversal chain": (n) => ({
    game: "transversal-matroid",
    elements: many(n, (k) => ({ weight: n - k, slots: [k >> 1, (k >> 1) + 1] })),
  }),
  uniform: (n, draw) => ({ game: "uniform-matroid", rank: draw(1, n / 2), elements: elementsOf(n, draw) }),
  partition: (n, draw) => ({
    game: "partition-matroid",
    capacities: Object.fromEntries([..."abc"].map((block) => [block, draw(1, Math.ceil(n / 6))])),
    elements: elementsOf(n, draw, () => ({ block: "abc"[draw(0, 2)] })),
  }),
  laminar: (n, draw) => ({ game: "laminar-matroid", limits: nestedLimits(draw, 0, n), elements: elementsOf(n, draw) }),
  transversal: (n, draw) => ({
    game: "transversal-matroid",
    elements: elementsOf(n, draw, () => ({ slots: many(draw(1, 3), () => `s${draw(1, Math.ceil(n / 3))}`) })),
  }),
  linear: (n, draw) => ({
    game: "linear-matroid",
    elements: elementsOf(n, draw, () => ({ vector: many(20, () => (draw(0, 2) ? 0 : draw(-2, 2))) })),
  }),
};

/** Shapes with long searches, and how many times a random graph's time each may take. */
const SHAPES = {
  "two hubs": 2,
  "transversal chain": 2,
  "grid with weights in row order": 2,
  "grid with weights in reverse": 3,
  "grid with weights roughly in row order": 3,
};

function fileOf(input, n, seed = n) {
  const random = new Random(seed);
  return INPUTS[input](n, (a, b) => a + random.below(b - a + 1));
}

const solve = (input, n, ...flags) => command("solve", scratchFile("matroid.json", fileOf(input, n)), ...flags);
const solveSeeds = (input, n) =>
  overSeeds((seed) => command("solve", scratchFile("matroid.json", fileOf(input, n, seed)), "--time-limit", 100));
const areOptimal = ({ runs }) => runs.every(({ result }) => result.status === "optimal");
const count = (n) => n.toLocaleString("en-US");

async function compareMethods(bench, input) {
  const game = matroidGame(graphicMatroid(fileOf(input, 200).edges));
  const planes = await timed(() => leastCore(game, { method: "cutting-planes", timeLimit: 60 }));
  const coverage = await timed(() => leastCore(game, { method: "coverage" }));
  const ratio = planes.seconds / coverage.seconds;
  const agree = Math.abs(planes.result.upper / coverage.result.upper - 1) < 1e-8;
  const figures = `${shown(coverage)}; cutting planes ${shown(planes)}: ${ratio.toFixed(0)}×`;
  bench.record(`${input}, 200 edges`, "coverage 100× cutting planes", figures, agree && ratio >= 100);
}

export default async function (bench) {
  const within = (input, n, noun, seconds, megabytes = Infinity) => {
    const run = solve(input, n);
    const met = run.result.status === "optimal" && run.seconds < seconds && run.megabytes < megabytes;
    bench.record(
      `${input}, ${count(n)} ${noun}`,
      `${seconds} s${megabytes < Infinity ? ", 1 GB" : ""}`,
      shown(run),
      met,
    );
    return run.seconds;
  };
  for (const input of ["random graph", "grid"]) {
    await compareMethods(bench, input);
    const [tenth, full] = [within(input, 10_000, "edges", 1), within(input, 100_000, "edges", 20, 1024)];
    bench.record(`${input}, 10,000 to 100,000 edges`, "", `${(full / tenth).toFixed(1)}×`);
  }
  const usual = solveSeeds("random graph", 100_000);
  bench.record("random graph, 100,000 edges, five seeds", "", usual.shown);
  for (const [input, most] of Object.entries(SHAPES)) {
    const seeds = solveSeeds(input, 100_000);
    const ratio = seeds.median.seconds / usual.median.seconds;
    const figures = `${seeds.shown}: ${ratio.toFixed(1)}× a random graph`;
    bench.record(`${input}, 100,000 elements`, `${most}×`, figures, areOptimal(seeds) && ratio <= most);
  }
  const whole = solveSeeds("random graph", 1_000_000);
  bench.record("random graph, 1,000,000 edges", "20 s", whole.shown, areOptimal(whole) && whole.median.seconds <= 20);
  const stopped = solve("random graph", 1_000_000, "--time-limit", 20);
  const gap = 1 - stopped.result.lower / stopped.result.upper;
  bench.record(
    "the same, with a limit of 20 s",
    "1%",
    `a gap of ${(100 * gap).toPrecision(2)}%, ${shown(stopped)}`,
    gap <= 0.01,
  );
  for (const input of ["uniform", "partition"]) within(input, 1_000_000, "elements", 5);
  for (const input of ["laminar", "transversal"]) within(input, 10_000, "elements", 2);
  within("linear", 120, "elements of rank 20", 20);
  for (const input of ["random graph", "transversal", "linear"]) {
    const run = solve(input, 200, "--witness");
    const met = run.result.status === "optimal" && run.result.witness !== undefined;
    bench.record(`${input}, 200 players, \`--witness\``, "a witness", shown(run), met);
  }
}
