import { readLinks, readUnions, readWeights } from "@leastcore/formats";
import type { Game, PlayerStructure } from "@leastcore/games";
import type { Command } from "commander";
import { about, readBytes } from "./files.js";
import type { Flags } from "./options.js";
import type { Terminal } from "./terminal.js";

const READERS = { unions: readUnions, weights: readWeights, links: readLinks };

export function withStructure(command: Command): Command {
  return command
    .option("--unions <file>", "for owen: a table of player,union; further columns are ever larger unions")
    .option("--weights <file>", "for weighted-shapley and nash: a table of player,weight, with an optional rank")
    .option("--links <file>", "for myerson: any graph on the players");
}

/** What the files of `--unions`, `--weights` and `--links` say. */
export async function loadStructure(
  { players }: Pick<Game, "players">,
  flags: Flags,
  terminal: Terminal,
): Promise<PlayerStructure> {
  const { decimal, encoding } = flags;
  const structure: Record<string, unknown> = {};
  for (const [option, read] of Object.entries(READERS)) {
    const path = flags[option as keyof typeof READERS];
    if (path === undefined) continue;
    const bytes = await readBytes(path);
    const warn = (warning: string) => terminal.warn(`${path}: ${warning}`);
    structure[option] = await about<unknown>(path, () => read(bytes, { players, decimal, encoding, name: path, warn }));
  }
  return structure;
}
