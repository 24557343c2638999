import type { CoalitionsDefinition, Family, Game } from "@leastcore/games";
import { groupPlayers, listedGame } from "@leastcore/games";
import { builtItems, groupWarnings, partitionBy } from "@leastcore/games/internal";
import { InputError } from "@leastcore/runtime";
import { withArticle } from "@leastcore/runtime/internal";
import { withBuiltIns } from "./built-in/families.js";
import { areFamilies } from "./core/families.js";
import type { GameFile } from "./core/game-file.js";
import { type ReadOptions, shapingOptions } from "./core/read-options.js";
import { type Advice, type Context, counted } from "./core/reader.js";
import { buildGame } from "./game-files/build-game.js";
import { groupedFingerprint } from "./game-files/fingerprint.js";
import { regrouped } from "./game-files/owners.js";
import { describeSkipped } from "./logs/select-jobs.js";
import { readContents } from "./opening/read-contents.js";

/** A game, and how it was read. */
export interface Reading {
  readonly game: Game;
  /** The same game as the contents of a JSON game file. Where items cannot have owners, it is without the `groups`. */
  readonly file: GameFile;
  /** The family that built the game. */
  readonly family: Family;
  /** What was inferred, for the user to check. */
  readonly notes: readonly string[];
  /** What was left out or changed. */
  readonly warnings: readonly string[];
  /** The parts of those warnings that an option would settle. @internal */
  readonly advice?: ReadonlyMap<string, Advice>;
}

/** The family of tables, for one in which only the listed coalitions can form. */
function withGaps(family: Family, file: GameFile, groups: unknown): Family {
  if (family.kind !== "table" || file.coalitions === undefined)
    throw new InputError("invalid-option", "--listed-only needs a table that names its coalitions", {
      option: "listedOnly",
    });
  if (groups) throw new InputError("invalid-option", "--listed-only cannot go with --groups", { option: "listedOnly" });
  return { ...family, build: (table) => listedGame(table as unknown as CoalitionsDefinition) };
}

function withBuiltItems(file: GameFile, { items }: Family): GameFile {
  const built = items && builtItems(file[items.list] as object);
  return items && built !== file[items.list] ? { ...file, [items.list]: built } : file;
}

/** Builds the file's game among the players that `groups` and `top` ask for. */
async function buildAsAsked(given: GameFile, family: Family, { options, warn }: Context) {
  const { groups, top, listedOnly } = options;
  const read = groups || top !== undefined ? withBuiltItems(given, family) : given;
  const whole = await buildGame(read, listedOnly ? withGaps(family, read, groups) : family, warn);
  const file = regrouped(read, family, options);
  if (file !== read) return { file, game: await buildGame(file, family, warn) };
  if (!groups) return { file, game: whole };
  const { players, ownerOf } = partitionBy(whole.players, groups);
  const fingerprint = await groupedFingerprint(whole.input?.fingerprint, players, ownerOf);
  return { file, game: { ...groupPlayers(whole, groups), input: { fingerprint } } };
}

/** The options among these that shape how a file is read, such as those of a saved result's `input`. */
export function readOptionsOf(options: object): ReadOptions {
  const { families } = options as ReadOptions;
  return shapingOptions(withBuiltIns({ ...options, families: areFamilies(families) ? families : [] }));
}

/**
 * Reads a game from a file's bytes or text, or from JSON that is already parsed. The format is told from the contents.
 * What cannot be told for certain is refused with an `InputError` that names the option that settles it.
 */
export async function readGame(
  input: Uint8Array | ArrayBuffer | string | object,
  options: ReadOptions | (ReadOptions & Readonly<Record<string, unknown>>) = {},
): Promise<Reading> {
  return readingOf(await readContents(input, withBuiltIns(options)), options);
}

/** Builds the game of a file's contents. */
export async function readingOf(
  opened: Awaited<ReturnType<typeof readContents>>,
  options: ReadOptions,
): Promise<Reading> {
  const { file: read, family, contents, context, clauses, warned, advice, locate } = opened;
  const { summary, skipped = {} } = contents;
  if (Object.keys(skipped).length > 0) context.warn(`skipped ${describeSkipped(skipped)}`);
  const { game: built, file } = await buildAsAsked(read, family, context).catch((error) => {
    throw locate(error);
  });
  const warnings = [...warned, ...groupWarnings(context.options.groups ?? {})];
  const game = { ...built, warnings, input: { ...built.input, options: { ...readOptionsOf(options) } } };
  const kind = `${game.kind === "table" ? game.sense : game.kind} game of ${counted(game.size, "player")}`;
  const notes = summary === undefined ? [] : [`Read ${summary}, as ${[withArticle(kind), ...clauses].join("; ")}.`];
  let plain: GameFile | undefined;
  return {
    game,
    get file() {
      plain ??= withBuiltItems(file, family);
      return plain;
    },
    family,
    notes,
    warnings,
    advice,
  };
}
