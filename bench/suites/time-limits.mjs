// Large games under a limit of one second, which the whole command should pass by little.
import { Random } from "../../packages/runtime/dist/index.js";
import { gameOf } from "../games.mjs";
import { command, many, overSeeds, scratchFile } from "../measure.mjs";

const SIZE = 2000;

function dividends(seed) {
  const random = new Random(seed);
  const term = () => ({ members: many(1 + random.below(4), () => random.below(SIZE)), value: random.below(126) - 25 });
  return { game: "dividends", sense: "profit", players: many(SIZE, String), terms: many(3 * SIZE, term) };
}

function vote(seed) {
  const random = new Random(seed);
  const voters = many(SIZE, () => ({ weight: 1 + random.below(50) }));
  return { game: "voting", voters, quota: `${51 + random.below(35)}%` };
}

const WORK = [
  ["compare", "dividends", dividends],
  ["compare", "a laminar matroid", (seed) => gameOf("laminar-matroid", SIZE, seed)],
  ["compare", "a vote", vote],
  ["solve", "a vote", vote],
];

export default async function (bench) {
  for (const [verb, input, fileOf] of WORK) {
    const seeds = overSeeds((seed) => command(verb, scratchFile("game.json", fileOf(seed)), "--time-limit", 1));
    const gaps = seeds.runs.map(({ result }) => result.upper - result.lower);
    const gap = verb === "solve" ? `; bounds within ${Math.max(...gaps).toPrecision(2)}` : "";
    bench.record(`\`${verb}\`, ${input} of 2,000 players`, "2 s", seeds.shown + gap, seeds.worst.seconds <= 2);
  }
}
