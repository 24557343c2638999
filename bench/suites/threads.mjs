// Two threads against one. Both must give the same result.
import { isDeepStrictEqual } from "node:util";
import { Random } from "../../packages/runtime/dist/index.js";
import { denseGraph, gameOf } from "../games.mjs";
import { command, many, scratchFile, shown } from "../measure.mjs";

const random = new Random(1);
const ownedEdges = gameOf("graphic-matroid", 60).edges.map((edge, k) => ({ ...edge, owner: k % 21 }));
const vectors = many(100, () => ({ weight: 1 + random.below(100), vector: many(8, () => random.below(5) - 2) }));

const WORK = [
  ["branch and bound, a dense cut of 100 nodes", denseGraph(100, 5), "solve"],
  ["sampling, 1,000 orders of 600 edges", gameOf("graphic-matroid", 600), "shapley"],
  [
    "sampling, 4,000 coalitions of 100 vectors",
    { game: "linear-matroid", elements: vectors },
    "share",
    "--rule=banzhaf",
    "--samples=4000",
  ],
  ["a table of 21 owners of 60 edges", { game: "graphic-matroid", edges: ownedEdges }, "solve"],
];

export default async function (bench) {
  for (const [input, game, verb, ...flags] of WORK) {
    const path = scratchFile("game.json", game);
    const [one, two] = [1, 2].map((count) => command(verb, path, ...flags, "--threads", count, "--time-limit", 120));
    const gain = one.seconds / two.seconds;
    const isSame = isDeepStrictEqual(one.result, two.result);
    const figures = `${shown(two)}; one thread ${shown(one)}: ${gain.toFixed(2)}×${isSame ? "" : ", another result"}`;
    bench.record(input, "1.7×", figures, isSame && gain >= 1.7);
  }
}
