import type { ReadOptions } from "@leastcore/formats";
import { readOptionsOf, readResult } from "@leastcore/formats";
import { openShares, sharesFor } from "@leastcore/formats/internal";
import { check } from "@leastcore/games";
import { deliverAnswer } from "../deliver.js";
import { about, readBytes } from "../files.js";
import { gameAndOther } from "../load-game.js";
import { withGame } from "../options.js";
import { stoppable } from "../stoppable.js";
import type { Subcommand } from "./subcommand.js";
import { prepare, runOptionsOf } from "./subcommand.js";

/** A saved result knows how its game was read. */
function savedOptionsOf(bytes: Uint8Array): ReadOptions {
  try {
    return readOptionsOf(readResult(bytes).input?.options ?? {});
  } catch {
    return {};
  }
}

export const checkCommand: Subcommand = {
  name: "check",
  description: "whether proposed shares add up, and who would leave",
  configure: (command) => withGame(command).argument("[shares]", "a table of player,share, or a saved result"),
  async run(args, flags, terminal) {
    const [path, sharesPath] = gameAndOther(args, flags, "check", "shares");
    const bytes = await readBytes(sharesPath);
    const written = await about(sharesPath, () => openShares(bytes, flags));
    const game = await prepare(path, flags, terminal, {
      csvFits: false,
      others: [sharesPath],
      saved: savedOptionsOf(bytes),
    });
    const checked = await about(sharesPath, () =>
      stoppable(async (signal) => check(game, await sharesFor(game, written), runOptionsOf(game, flags, signal))),
    );
    await deliverAnswer(game, checked, flags, terminal);
  },
};
