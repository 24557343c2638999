// Five models of each hard kind, and our branch and bound beside HiGHS's own on their separation problems.
import { createRequire } from "node:module";
import { modelGame } from "../../packages/model-game/dist/index.js";
import { Run, sum } from "../../packages/runtime/dist/index.js";
import { command, many, scratchFile, shown, timed } from "../measure.mjs";
import { modelOf } from "../models.mjs";

const SIZE = 60;
const TARGETS = { facility: 5, energy: 30 };
const LIMIT = 30;

/** The largest excess under these shares, as a model for HiGHS: its optimum is that excess, negated. */
function separationOf(model, players, shares) {
  const charges = players.map((name, i) => `${shares[i] < 0 ? "+" : "-"} ${Math.abs(shares[i])} join_${name}`);
  const count = players.map((name) => `join_${name}`).join(" + ");
  return model
    .replace("Subject To", `${charges.join("\n")}\nSubject To\n${count} >= 1\n${count} <= ${players.length - 1}`)
    .replace("Binaries", `Binaries\n${players.map((name) => `join_${name}`).join("\n")}`);
}

/** Both start cold, and prove the largest excess under a run's shares. */
async function bothSearches(highs, model, { players, allocation }) {
  const game = await modelGame({ model });
  const question = { shares: Float64Array.from(allocation), count: 1, floor: -Infinity };
  const ours = await timed(() => game.excessOracle.largest(question, Run.unlimited()));
  const options = { mip_rel_gap: 0, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9, output_flag: false };
  const theirs = await timed(() => highs.solve(separationOf(model, players, allocation), options));
  const agree = Math.abs(ours.result.bound + theirs.result.ObjectiveValue) < 1e-5;
  return { ours: ours.seconds, theirs: theirs.seconds, agree };
}

export default async function (bench) {
  const highs = await createRequire(new URL("../../packages/polyhedra/", import.meta.url))("highs")();
  for (const [kind, target] of Object.entries(TARGETS)) {
    const models = many(5, (k) => modelOf(kind, SIZE, k + 1));
    const runs = models.map((model) => command("solve", scratchFile("model.lp", model), "--time-limit", LIMIT));
    const [, , median, , worst] = runs.toSorted((a, b) => a.seconds - b.seconds);
    const open = runs.filter(({ result }) => result.status !== "optimal").length;
    const measured = `median ${shown(median)}; worst ${shown(worst)}${open > 0 ? `; ${open} open` : ""}`;
    bench.record(`least core, ${kind}, ${SIZE} players`, `${target} s`, measured, open === 0 && worst.seconds < target);
    const pairs = [];
    for (const [k, model] of models.entries()) pairs.push(await bothSearches(highs, model, runs[k].result));
    const [ours, theirs] = ["ours", "theirs"].map((side) => sum(pairs.map((pair) => pair[side])));
    const wins = pairs.filter((pair) => pair.ours < pair.theirs).length;
    const times = `ours ${ours.toFixed(2)} s, HiGHS ${theirs.toFixed(2)} s; ours is quicker on ${wins}`;
    bench.record(
      `five separation problems, ${kind}`,
      "the same optima",
      times,
      pairs.every(({ agree }) => agree),
    );
  }
}
