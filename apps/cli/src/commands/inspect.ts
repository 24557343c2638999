import { inspect } from "@leastcore/games";
import { deliverAnswer } from "../deliver.js";
import { withGame } from "../options.js";
import { stoppable } from "../stoppable.js";
import type { Subcommand } from "./subcommand.js";
import { prepare, runOptionsOf } from "./subcommand.js";

export const inspectCommand: Subcommand<{ dividends?: boolean }> = {
  name: "inspect",
  description: "what kind of game this is",
  configure: (command) => withGame(command.option("--dividends", "list what each group adds beyond its parts")),
  async run([path], flags, terminal) {
    const game = await prepare(path, flags, terminal, { csvFits: false });
    const inspection = await stoppable((signal) => inspect(game, runOptionsOf(game, flags, signal)));
    await deliverAnswer(game, inspection, flags, terminal);
  },
};
