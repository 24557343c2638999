import type { Groups } from "@leastcore/games";
import { firstRepeat, quote } from "@leastcore/runtime";
import { isObject } from "./bytes/json.js";
import { unreadable } from "./core/reader.js";
import { COLUMNS } from "./guesses/synonyms.js";
import { openSideFile, readPlayerTable } from "./tables/player-table.js";

/** JSON gives each player's group, or each group's list of players. */
export function groupsOfJson(json: unknown): Groups {
  if (!isObject(json)) throw unreadable('groups in JSON are an object, such as { "north": ["a", "b"] }');
  const pairs = Object.entries(json).flatMap(([key, value]) =>
    Array.isArray(value)
      ? value.map((player) => [String(player), key])
      : [[key, typeof value === "number" ? String(value) : value]],
  );
  const repeat = firstRepeat(pairs.map(([player]) => player as string));
  if (repeat >= 0) throw unreadable(`the groups list ${quote(pairs[repeat][0])} twice`);
  return Object.fromEntries(pairs);
}

/** Reads a table of `player,group`, as text, a workbook or JSON, for the `groups` option of `readGame`. */
export async function readGroups(input: Uint8Array | string): Promise<Groups> {
  const context = { options: {}, note() {}, warn() {} };
  const file = await openSideFile(input, context);
  if ("json" in file) return groupsOfJson(file.json);
  // A player whose cell is empty has no group.
  const listed = readPlayerTable(file.grids, "group", COLUMNS.group, context).values;
  return Object.fromEntries([...listed].filter(([, group]) => group !== undefined)) as Groups;
}
