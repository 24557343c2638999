import { interactionsToCsv } from "@leastcore/formats/internal";
import { interactions } from "@leastcore/games";
import { deliverAnswer } from "../deliver.js";
import { withGame, withSamples } from "../options.js";
import { stoppable } from "../stoppable.js";
import type { Subcommand } from "./subcommand.js";
import { prepare, runOptionsOf } from "./subcommand.js";

export const interactionsCommand: Subcommand = {
  name: "interactions",
  description: "how much more each two players add together than apart",
  configure: (command) => withGame(withSamples(command)),
  async run([path], flags, terminal) {
    const game = await prepare(path, flags, terminal);
    const found = await stoppable((signal) => interactions(game, runOptionsOf(game, flags, signal)));
    await deliverAnswer(game, found, flags, terminal, async () => interactionsToCsv(found));
  },
};
