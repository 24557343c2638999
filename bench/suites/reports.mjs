// What writing a report adds to a run.
import { fileURLToPath } from "node:url";
import { Random } from "../../packages/runtime/dist/index.js";
import { command, many, quickest, scratchFile, shown } from "../measure.mjs";

const example = (name) => fileURLToPath(new URL(`../../examples/${name}`, import.meta.url));

export default async function (bench) {
  for (const verb of ["nucleolus", "compare"]) {
    const args = [verb, example("coalitions.csv")];
    const [plain, written] = quickest(
      5,
      () => command(...args),
      () => command(...args, "--out", scratchFile("report.html", "")),
    );
    const added = written.seconds - plain.seconds;
    bench.record(`\`${verb}\` of three players, as a page`, "0.5 s more", `${added.toFixed(2)} s more`, added <= 0.5);
  }
  const random = new Random(1);
  const rows = many(100_000, (k) => `job${k + 1},${1 + random.below(100)},${1 + random.below(100)}\n`);
  const jobs = scratchFile("jobs.csv", `name,duration,weight\n${rows.join("")}`);
  const [run] = quickest(3, () => command("solve", jobs, "--currency", "EUR", "--out", scratchFile("shares.xlsx", "")));
  bench.record("`solve` of 100,000 jobs, as a workbook", "5 s", shown(run), run.seconds <= 5);
}
