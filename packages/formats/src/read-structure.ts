// The files that some rules take beside the game. They name players as a file of shares does.
import type { PlayerStructure } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import { edgeObjectOf } from "@leastcore/runtime/internal";
import { isObject } from "./bytes/json.js";
import type { ReadOptions } from "./core/read-options.js";
import { type Context, unreadable } from "./core/reader.js";
import { COLUMNS } from "./guesses/synonyms.js";
import { readGame } from "./read-game.js";
import { groupsOfJson } from "./read-groups.js";
import { nameAmong } from "./read-shares.js";
import { openSideFile, readPlayerTable } from "./tables/player-table.js";

type Input = Uint8Array | string;
type Read<Name extends keyof PlayerStructure> = Promise<NonNullable<PlayerStructure[Name]>>;

/** The options of {@link readUnions}, {@link readWeights} and {@link readLinks}. */
export interface StructureOptions extends Pick<ReadOptions, "decimal" | "encoding" | "name"> {
  /** The game's players. A name that differs from one of theirs only in case is taken for it. */
  readonly players?: readonly string[];
  /** Is told of what was left out. */
  warn?(warning: string): void;
}

/** A table of unions has at most so many levels. */
const MOST_LEVELS = 9;

const contextOf = ({ decimal, encoding, warn = () => {} }: StructureOptions): Context => ({
  options: { decimal, encoding },
  note() {},
  warn: (warning) => warn(warning),
});

function byPlayer<T>(entries: Iterable<readonly [string, T]>, { players = [] }: StructureOptions): Record<string, T> {
  const spelled = nameAmong(players);
  const named = new Map<string, T>();
  for (const [name, entry] of entries) {
    if (named.has(spelled(name))) throw unreadable(`the file lists ${quote(spelled(name))} twice`);
    named.set(spelled(name), entry);
  }
  return Object.fromEntries(named);
}

/** Reads a table of `player,union`, whose further columns are ever larger unions. JSON is as for `readGroups`. */
export async function readUnions(input: Input, options: StructureOptions = {}): Read<"unions"> {
  const context = contextOf(options);
  const file = await openSideFile(input, context);
  if ("json" in file) return byPlayer(Object.entries(groupsOfJson(file.json)), options);
  const levels = Array.from({ length: MOST_LEVELS - 1 }, (_, k) => [`union ${k + 2}`, { type: "text" }]);
  const { values, further } = readPlayerTable(file.grids, "union", COLUMNS.union, context, {
    further: Object.fromEntries(levels),
    byPlace: true,
  });
  const paths = [...values].flatMap(([player, union]) => {
    const path = [union, ...(further.get(player) ?? [])] as (string | undefined)[];
    // Whoever has no union at one level stands alone there, within the larger ones.
    const named = path
      .slice(0, path.findLastIndex((name) => name !== undefined) + 1)
      .map((name) => name ?? `${player} alone`);
    return named.length === 0 ? [] : [[player, named.length === 1 ? named[0] : named] as const];
  });
  return byPlayer<string | string[]>(paths, options);
}

/** Reads a table of `player,weight`, with an optional `rank`; or in JSON, an object with each player's weight. */
export async function readWeights(input: Input, options: StructureOptions = {}): Read<"weights"> {
  const context = contextOf(options);
  const file = await openSideFile(input, context);
  if ("json" in file) {
    if (isObject(file.json)) return byPlayer(Object.entries(file.json as Record<string, number>), options);
    throw unreadable('weights in JSON are an object, such as { "a": 2, "b": 1 }');
  }
  const { values, further } = readPlayerTable(file.grids, "weight", COLUMNS.playerWeight, context, {
    further: { rank: COLUMNS.rank },
  });
  const entries = [...(values as Map<string, number>)].map(([player, weight]) => {
    const [rank] = further.get(player) as (number | undefined)[];
    return [player, rank === undefined ? weight : { weight, rank }] as const;
  });
  return byPlayer(entries, options);
}

/** Reads any graph as links between players. The weights of its edges do not matter. */
export async function readLinks(input: Input, options: StructureOptions = {}): Read<"links"> {
  const { decimal, encoding, name, players = [] } = options;
  const read = (columns?: ReadOptions["columns"]) => readGame(input, { decimal, encoding, name, game: "cut", columns });
  // A table's other columns cannot be mistaken for weights that nothing uses.
  const { file } = await read().catch((error) => {
    if (error instanceof InputError && error.option === "columns") return read({ weight: "none" });
    throw error;
  });
  const spelled = nameAmong(players);
  const edges = (file.edges as ({ from: unknown; to: unknown } | unknown[])[]).map(edgeObjectOf);
  return edges.map(({ from, to }) => [spelled(String(from)), spelled(String(to))]);
}
