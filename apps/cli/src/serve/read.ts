import { playersOfAll } from "@leastcore/games/internal";
import type { Subcommand } from "../commands/subcommand.js";
import { loadGame, loadGames } from "../load-game.js";
import { withShareOptions } from "../options.js";

/** Says what a file holds. It is what `leastcore.read` runs. */
export const readCommand: Subcommand = {
  name: "read",
  description: "a game from a file, a DataFrame or a dict",
  configure: withShareOptions,
  async run([path], flags, terminal) {
    const { each } = flags;
    if (each === undefined) {
      const { kind, sense, players } = await loadGame(path, flags, terminal);
      return terminal.print(JSON.stringify({ kind, sense, players }));
    }
    const list = await loadGames(path, { ...flags, each }, terminal);
    // One bad game is no fault of the file.
    const first = await (async () => list.at(0))().catch(() => undefined);
    terminal.print(JSON.stringify({ kind: first?.kind, sense: first?.sense, players: await playersOfAll(list) }));
  },
};
