import { readFileSync } from "node:fs";
import { Random } from "../../packages/runtime/dist/index.js";
import { command, many, quickest, scratchFile, shown } from "../measure.mjs";
import { TABLES } from "./nucleolus.mjs";

/** Four homes whose joint cost is concave in their load, with a tenth of noise. */
function hoursOf(count) {
  const random = new Random(1);
  const rows = many(count, (hour) => {
    const loads = many(4, () => 10 + random.below(90));
    return many(15, (k) => {
      const members = [0, 1, 2, 3].filter((i) => ((k + 1) >> i) & 1);
      const cost = members.reduce((sum, i) => sum + loads[i], 0) ** 0.8 * (1 + random.below(100) / 1000);
      return `${hour},${members.map((i) => "abcd"[i]).join("+")},${cost.toFixed(2)}`;
    }).join("\n");
  });
  return scratchFile("hours.csv", `hour,coalition,cost\n${rows.join("\n")}\n`);
}

const tableOf = (size) =>
  scratchFile("table.json", { game: "table", sense: "profit", order: "binary", values: TABLES.random(size) });

/** The published answers that are a rule's shares. */
function checkPublished(bench) {
  const path = bench.data("published-more-rules.json");
  if (!path) return;
  const csv = (name, header, rows) => scratchFile(name, [header, ...rows].join("\n"));
  const agreements = JSON.parse(readFileSync(path, "utf8")).flatMap(({ file, expect, tolerance, ...given }) => {
    const { baseline, unions, weights, links } = given;
    const game = baseline ? { ...file, values: [0, ...file.values].map((value) => value + baseline) } : file;
    const flagsFor = {
      owen: () => [
        "--unions",
        csv(
          "u.csv",
          "player,union",
          unions.flatMap((union, k) => union.map((i) => `${i},u${k}`)),
        ),
      ],
      "weighted-shapley": () => [
        "--weights",
        csv(
          "w.csv",
          "player,weight",
          weights.map((weight, i) => `${i + 1},${weight}`),
        ),
      ],
      myerson: () => ["--links", csv("l.csv", "from,to", links)],
    };
    return Object.entries(expect)
      .filter(([rule]) => rule !== "core-vertices" && rule !== "dividends")
      .map(([rule, wanted]) => {
        const flags = [...(flagsFor[rule]?.() ?? []), ...(baseline ? ["--baseline"] : [])];
        const { allocation } = command("share", scratchFile("game.json", game), "--rule", rule, ...flags).result;
        return wanted.every((value, i) => Math.abs(value - allocation[i]) <= tolerance);
      });
  });
  const agreeing = agreements.filter(Boolean).length;
  bench.record("published shares", "all", `${agreeing} of ${agreements.length}`, agreeing === agreements.length);
}

export default function (bench) {
  const [year, decade] = [8760, 87_600].map((count) =>
    command("nucleolus", "--pre", hoursOf(count), "--each", "hour", "--time-limit", 300),
  );
  bench.record("prenucleoli of 8,760 games of 4 players", "5 s", shown(year), year.seconds < 5);
  const growth = decade.seconds / year.seconds;
  bench.record("ten times as many", "10×", `${shown(decade)}: ${growth.toFixed(1)}×`, growth <= 10);
  const path = tableOf(20);
  const unions = scratchFile("unions.csv", `player,union\n${many(20, (i) => `${i + 1},u${i % 5}`).join("\n")}`);
  const [plain, ...others] = quickest(
    3,
    () => command("shapley", path),
    () => command("share", path, "--rule", "owen", "--unions", unions),
    () => command("interactions", path),
  );
  for (const [k, name] of ["`owen`", "`interactions`"].entries()) {
    const ratio = others[k].seconds / plain.seconds;
    bench.record(
      `${name} against \`shapley\`, a table of 20`,
      "3×",
      `${shown(others[k])}: ${ratio.toFixed(2)}×`,
      ratio < 3,
    );
  }
  const modiclus = command("share", tableOf(14), "--rule", "modiclus");
  bench.record("`modiclus`, a random table of 14", "10 s", shown(modiclus), modiclus.seconds < 10);
  const college = bench.data("classic/electoral-college.csv");
  if (college) {
    const flags = ["--game", "voting", "--quota", 270, "--rules", "deegan-packel,johnston,public-good"];
    const indices = command("compare", college, ...flags);
    const isWhole = indices.result.rules.every(({ status }) => status === "optimal");
    bench.record("three power indices of the Electoral College", "5 s", shown(indices), isWhole && indices.seconds < 5);
  }
  checkPublished(bench);
}
