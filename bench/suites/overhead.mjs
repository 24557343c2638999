// The whole command against plain scripts that only read the file, and against Node's own start.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { Random } from "../../packages/runtime/dist/index.js";
import { COMMAND, command, many, node, quickest, scratchFile, shown } from "../measure.mjs";
import { randomValues } from "./tables.mjs";

const SORT_JOBS = `const lines = fs.readFileSync(process.argv[1], "utf8").trimEnd().split("\\n");
  const count = lines.length - 1;
  const players = new Array(count);
  const durations = new Float64Array(count);
  const weights = new Float64Array(count);
  const order = new Int32Array(count);
  for (let job = 0; job < count; job++) {
    const [name, duration, weight] = lines[job + 1].split(",");
    players[job] = name;
    durations[job] = Number(duration);
    weights[job] = Number(weight);
    order[job] = job;
  }
  const ratios = weights.map((weight, job) => weight / durations[job]);
  order.sort((a, b) => ratios[b] - ratios[a]);
  const allocation = new Array(count).fill(0.5);
  for (let k = 0, clock = 0; k < count; k++) {
    clock += durations[order[k]];
    allocation[order[k]] = (weights[order[k]] * clock) / 2;
  }
  fs.writeFileSync(1, JSON.stringify({ players, allocation }));`;
const PARSE = 'console.log(JSON.parse(fs.readFileSync(process.argv[1], "utf8")).values.length)';

function started(args, env) {
  const start = performance.now();
  if (spawnSync(process.execPath, args, { env }).status !== 0) throw new Error(`${args.join(" ")} failed`);
  return { seconds: (performance.now() - start) / 1000 };
}

export default async function (bench) {
  const compare = (input, most, [own, plain]) => {
    const ratio = own.seconds / plain.seconds;
    bench.record(input, `${most}×`, `${shown(own)}; plain ${shown(plain)}: ${ratio.toFixed(2)}×`, ratio <= most);
  };
  const against = (script, path, ...verb) =>
    quickest(
      5,
      () => command(...verb, path),
      () => node(["--eval", script, path]),
    );
  const random = new Random(1);
  const rows = many(1_000_000, (k) => `job${k + 1},${1 + random.below(100)},${1 + random.below(100)}\n`);
  const jobs = scratchFile("jobs.csv", `name,duration,weight\n${rows.join("")}`);
  compare("`solve`, a CSV of 1,000,000 jobs", 0.7, against(SORT_JOBS, jobs, "solve"));

  const values = Array.from(randomValues(24));
  const table = scratchFile("table.json", { game: "table", sense: "profit", order: "binary", values });
  compare("`nucleolus --pre`, a table of 24 players", 1.5, against(PARSE, table, "nucleolus", "--pre"));

  const teams = fileURLToPath(new URL("../../examples/teams.csv", import.meta.url));
  const startUp = (env) =>
    quickest(
      20,
      () => started([COMMAND, "solve", teams], env),
      () => started(["--eval", "0"], env),
    );
  // Node reads these certificates at every start, which adds the same time to both sides.
  const { NODE_EXTRA_CA_CERTS, ...bare } = process.env;
  compare("`solve examples/teams.csv`", 2, startUp(bare));
  if (NODE_EXTRA_CA_CERTS) compare("the same, with `NODE_EXTRA_CA_CERTS` set", 2, startUp(process.env));
}
