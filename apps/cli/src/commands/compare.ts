import { comparisonToCsv } from "@leastcore/formats/internal";
import { compare } from "@leastcore/games";
import { deliverAnswer } from "../deliver.js";
import { withExact, withGame, withSamples } from "../options.js";
import { stoppable } from "../stoppable.js";
import { loadStructure, withStructure } from "../structure.js";
import type { Subcommand } from "./subcommand.js";
import { prepare, runOptionsOf } from "./subcommand.js";

const list = (text: string) => text.split(",").map((name) => name.trim());

export const compareCommand: Subcommand<{ rules?: string[] }> = {
  name: "compare",
  description: "several rules side by side, and who would leave under each",
  configure: (command) =>
    withGame(
      withStructure(
        withSamples(
          withExact(command).option("--rules <list>", "such as nucleolus,shapley (default: the usual ones)", list),
        ),
      ),
    ),
  async run([path], flags, terminal) {
    const game = await prepare(path, flags, terminal);
    const structure = await loadStructure(game, flags, terminal);
    const comparison = await stoppable((signal) =>
      compare(game, { ...runOptionsOf(game, flags, signal), ...structure }),
    );
    await deliverAnswer(game, comparison, flags, terminal, async () => comparisonToCsv(comparison));
  },
};
