import { InputError, quote } from "@leastcore/runtime";
import { everyone, tableFunction } from "@leastcore/set-functions";
import { derive } from "./derive.js";
import type { Game } from "./game.js";
import { describeCoalition } from "./players.js";
import { poolItems } from "./pool-items.js";
import { baseOf } from "./shift.js";

/** The group of each player that has one, by the player's name. */
export type Groups = Readonly<Record<string, string>>;

/** The groups in the order of their first members, and each player's. A player without one is a group of its own. */
export function partitionBy(players: readonly string[], groups: Groups): { players: string[]; ownerOf: Int32Array } {
  const known = new Set(players);
  const names = new Set<string>();
  for (const [player, group] of Object.entries(groups)) {
    if (!known.has(player)) {
      const some = describeCoalition(players, everyone(Math.min(players.length, 5)));
      throw new InputError(
        "invalid-option",
        `the groups list ${quote(player)}, who is not a player; the first are ${some}`,
      );
    }
    if (typeof group !== "string" || group === "")
      throw new InputError("invalid-option", `the group of ${quote(player)} is ${quote(group)}, but must be a name`);
    names.add(group);
  }
  const indexOf = new Map<string, number>();
  const ownerOf = Int32Array.from(players, (player) => {
    const isListed = Object.hasOwn(groups, player);
    if (!isListed && names.has(player)) {
      const cause = `a group and a player outside it are both named ${quote(player)}`;
      throw new InputError("invalid-option", `${cause}; list the player, or rename the group`);
    }
    const name = isListed ? groups[player] : player;
    return indexOf.get(name) ?? indexOf.set(name, indexOf.size).size - 1;
  });
  if (indexOf.size < 2)
    throw new InputError("invalid-option", "all players are in one group, but a game needs at least two");
  return { players: [...indexOf.keys()], ownerOf };
}

/** Groups that differ only in case or spaces are most often one group, typed twice. */
export function groupWarnings(groups: Groups): string[] {
  const spellings = new Map<string, string>();
  for (const name of Object.values(groups)) {
    const key = name.toLowerCase().replace(/\s/g, "");
    const other = spellings.get(key) ?? name;
    if (other !== name)
      return [`${quote(other)} and ${quote(name)} count as two groups; spell them alike if they are one`];
    spellings.set(key, name);
  }
  return [];
}

function groupedTable(game: Game, table: Float64Array, players: string[], ownerOf: Int32Array): Game {
  const members = new Int32Array(players.length);
  for (const [player, group] of ownerOf.entries()) members[group] |= 1 << player;
  const masks = new Int32Array(2 ** players.length);
  for (let mask = 1; mask < masks.length; mask++)
    masks[mask] = masks[mask & (mask - 1)] | members[31 - Math.clz32(mask & -mask)];
  const values = new Float64Array(masks.length).map((_, mask) => table[masks[mask]]);
  return derive(game, "pool", { ...tableFunction(values, "binary"), players });
}

/** The game in which groups of players act as one: a coalition of groups is worth what all their members are. */
export function groupPlayers(game: Game, groups: Groups): Game {
  const { players, ownerOf } = partitionBy(game.players, groups);
  const grouped =
    game.grouped?.({ players, ownerOf }) ??
    (game.table
      ? groupedTable(game, game.table, players, ownerOf)
      : poolItems(baseOf(game), { players, ownerOf }, game.shifted?.shift));
  const own = groupWarnings(groups);
  const warnings = own.length > 0 ? [...(game.warnings ?? []), ...own] : game.warnings;
  // A family makes its grouped game anew, and knows nothing of what was said of this one since.
  const { unit, assumes = grouped.assumes } = game;
  return { ...grouped, unit, assumes, warnings };
}
