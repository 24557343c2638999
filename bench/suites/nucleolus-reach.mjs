// The prenucleolus of 1,000 players, for five games of each family whose excess is M♮-concave.
import { EXCHANGE_KINDS, gameOf } from "../games.mjs";
import { command, many, scratchFile, shown } from "../measure.mjs";

export default function (bench) {
  for (const kind of EXCHANGE_KINDS) {
    const size = kind === "linear-matroid" ? 200 : 1000;
    const runs = many(5, (k) =>
      command(
        "nucleolus",
        "--pre",
        "--partial",
        "--time-limit",
        60,
        scratchFile("game.json", gameOf(kind, size, k + 1)),
      ),
    ).sort((a, b) => a.seconds - b.seconds);
    const open = runs.filter(({ result }) => result.status !== "optimal").length;
    const measured = `median ${shown(runs[2])}; worst ${shown(runs[4])}${open > 0 ? `; ${open} open` : ""}`;
    bench.record(`\`${kind}\`, ${size} players`, "60 s", measured, open === 0);
  }
}
