import { rangesToCsv } from "@leastcore/formats/internal";
import { ranges } from "@leastcore/games";
import { deliverAnswer } from "../deliver.js";
import { number, withGame } from "../options.js";
import { stoppable } from "../stoppable.js";
import type { Subcommand } from "./subcommand.js";
import { prepare, runOptionsOf } from "./subcommand.js";

export const rangesCommand: Subcommand<{ fee?: number; vertices?: boolean }> = {
  name: "ranges",
  description: "how far each share can move without any group leaving",
  configure: (command) =>
    withGame(
      command
        .option("--fee <fee>", "the exit fee; 0 is the core (default: the least core value)", number)
        .option("--vertices", "list the corners of those splits, for up to 6 players"),
    ),
  async run([path], flags, terminal) {
    const game = await prepare(path, flags, terminal);
    const found = await stoppable((signal) => ranges(game, runOptionsOf(game, flags, signal)));
    await deliverAnswer(game, found, flags, terminal, async () => rangesToCsv(found));
  },
};
