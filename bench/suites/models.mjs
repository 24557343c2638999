import { readFileSync } from "node:fs";
import { leastCore, tableGame } from "../../packages/games/dist/index.js";
import { modelGame } from "../../packages/model-game/dist/index.js";
import { tabulate } from "../../packages/set-functions/dist/index.js";
import { command, scratchFile, shown, timed } from "../measure.mjs";
import { MODELS, modelOf } from "../models.mjs";

const bracketOf = ({ lower, upper, status }) =>
  status === "optimal" ? `z\\* = ${Number(upper.toFixed(6))}` : `${lower.toFixed(2)} to ${upper?.toFixed(2)}`;

function record(bench, kind, size, concept, seconds) {
  const args = concept === "least core" ? ["solve"] : ["nucleolus", "--pre", "--partial"];
  const run = command(...args, scratchFile("model.lp", modelOf(kind, size)), "--time-limit", seconds);
  const { status, lower } = run.result;
  const measured = `${lower === undefined ? status : bracketOf(run.result)}; ${shown(run)}`;
  const met = status === "optimal" && run.seconds < seconds && run.megabytes < 1536;
  bench.record(`${concept}, ${kind}, ${size} players`, `${seconds} s, 1.5 GB`, measured, met);
}

async function compareWithTable(bench, kind) {
  const model = modelOf(kind, 16);
  const direct = await timed(async () => leastCore(await modelGame({ model })));
  const listed = await timed(async () => {
    const game = await modelGame({ model });
    return leastCore(tableGame({ sense: game.sense, order: "binary", values: await tabulate(game) }));
  });
  const agrees = Math.abs(direct.result.upper - listed.result.upper) < 1e-9 * direct.result.total;
  const measured = `${shown(direct)}; all values ${shown(listed)}: ${Math.round(listed.seconds / direct.seconds)}×`;
  bench.record(`least core, ${kind}, 16 players, library`, "the table's z\\*", measured, agrees);
}

export default async function (bench) {
  for (const kind of Object.keys(MODELS))
    for (const concept of ["least core", "prenucleolus"]) record(bench, kind, 30, concept, 30);
  record(bench, "production", 60, "least core", 60);
  // The first model also loads the solver.
  await modelGame({ model: readFileSync(new URL("../../examples/bakeries.lp", import.meta.url), "utf8") });
  for (const kind of Object.keys(MODELS)) await compareWithTable(bench, kind);

  const path = bench.data("models/cap71.lp");
  if (!path) return;
  const run = command("solve", path);
  const { total, upper, status } = run.result;
  const isKnown = total === 932615.75 && Math.abs(upper) < 1e-6 && status === "optimal";
  const measured = `v(N) = ${total}, ${bracketOf(run.result)}; ${shown(run)}`;
  bench.record("`models/cap71.lp`, 50 players", "932615.75, 0", measured, isKnown);
}
