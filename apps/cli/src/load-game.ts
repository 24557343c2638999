import { type ReadOptions, readGame, readGames, readGroups, readOptionsOf } from "@leastcore/formats";
import { flagOf } from "@leastcore/formats/internal";
import type { Groups } from "@leastcore/games";
import { type Game, type GameList, groupPlayers } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { about, readBytes } from "./files.js";
import type { Flags } from "./options.js";
import { checkSourceFlags, openGame, openGames, sourceFlagOf } from "./source.js";
import type { Terminal } from "./terminal.js";
import { offerCopies } from "./threads.js";

export async function loadGroups(path: string): Promise<Groups> {
  const bytes = await readBytes(path);
  return about(path, () => readGroups(bytes));
}

/** What the arguments name: a file with the options to read it with, or else the options of a module or program. */
async function sourceOf(path: string | undefined, flags: Flags, saved: ReadOptions) {
  const { baseline = saved.baseline, ...given } = readOptionsOf({ ...flags, columns: flags.column, groups: undefined });
  const groups = flags.groups === undefined ? saved.groups : await loadGroups(flags.groups);
  checkSourceFlags(flags);
  const sourceFlag = sourceFlagOf(flags);
  if (sourceFlag) {
    const unused = path === undefined ? Object.keys(given).map(flagOf)[0] : path;
    if (unused)
      throw new InputError("invalid-option", `${sourceFlag} defines the whole game, so ${unused} cannot go with it`);
    Object.assign(flags, { baseline });
    const input = { options: { groups, baseline, budget: flags.budget } };
    const { planned = (game) => game } = flags;
    return { asAsked: (game: Game) => planned({ ...(groups ? groupPlayers(game, groups) : game), input }) };
  }
  if (path === undefined)
    throw new InputError("invalid-option", "name a game file, or - for standard input, or use --module or --program");
  if (/\.[cm]?js$/i.test(path) && flags.format === undefined)
    throw new InputError("invalid-option", `${path} is named like code, which is only run with --module ${path}`);
  const bytes = await readBytes(path);
  return { path, bytes, options: { ...saved, ...given, baseline, groups, name: path === "-" ? undefined : path } };
}

/** The games that the arguments and `--each` name. */
export async function loadGames(
  path: string | undefined,
  flags: Flags & { each: string },
  terminal: Terminal,
  saved: ReadOptions = {},
): Promise<GameList> {
  const { each, gameList } = flags;
  if (gameList) return gameList;
  if (sourceFlagOf(flags) && each !== "value") {
    const details = { option: "each", choices: ["value"] };
    throw new InputError("invalid-option", `with ${sourceFlagOf(flags)}, --each must be value`, details);
  }
  const source = await sourceOf(path, flags, saved);
  if (source.asAsked) {
    const games = await openGames(flags, terminal);
    return {
      ...games,
      input: { options: { each, baseline: flags.baseline } },
      at: async (index) => source.asAsked(await games.at(index)),
    };
  }
  const { bytes, options } = source;
  const { games, notes } = await about(source.path, () => readGames(bytes, { ...options, each }));
  for (const note of notes) terminal.note(note);
  offerCopies(games, { bytes, options, each });
  return games;
}

/** The game that the arguments name. `saved` are the options that an earlier run read it with. */
export async function loadGame(
  path: string | undefined,
  flags: Flags,
  terminal: Terminal,
  saved: ReadOptions = {},
): Promise<Game> {
  const source = await sourceOf(path, flags, saved);
  if (source.asAsked) return source.asAsked(await openGame(flags, terminal));
  const { bytes, options } = source;
  const { game, notes, warnings } = await about(source.path, () => readGame(bytes, options));
  for (const note of notes) terminal.note(note);
  for (const warning of warnings) terminal.warn(warning);
  offerCopies(game, { bytes, options });
  return game;
}

/** The paths of a game and of a second file. With `--module` or `--program`, the only path is the second's. */
export function gameAndOther(
  args: readonly (string | undefined)[],
  flags: Flags,
  command: string,
  noun: string,
): [string | undefined, string] {
  const [path, other] = sourceFlagOf(flags) && args[1] === undefined ? [undefined, args[0]] : args;
  if (other !== undefined && !(path === "-" && other === "-")) return [path, other];
  const cause =
    other === undefined ? `as in ${command} FILE ${noun.toUpperCase()}` : "and only one of them can be standard input";
  throw new InputError(
    "invalid-option",
    `${command} needs a game and ${noun.endsWith("s") ? noun : `a ${noun}`}, ${cause}`,
  );
}
