import type { Column, Proposal } from "@leastcore/games";
import { isObject } from "./bytes/json.js";
import type { ReadOptions } from "./core/read-options.js";
import { unreadable } from "./core/reader.js";
import { openSideFile, readPlayerTable } from "./tables/player-table.js";

const SHARE: Column = {
  type: "number",
  required: true,
  also: ["shares", "allocation"],
  rarely: ["amount", "payoff", "payment", "pays", "charge", "cost", "profit", "value"],
};

function sharesOfJson(json: unknown): Proposal {
  if (Array.isArray(json)) return json;
  if (!isObject(json))
    throw unreadable("shares in JSON are a saved result, or an object with a number for each player");
  const { players, allocation } = json;
  if (!Array.isArray(players) || !Array.isArray(allocation)) return json as Record<string, number>;
  if (players.length !== allocation.length)
    throw unreadable(`the result has ${players.length} players, but ${allocation.length} shares`);
  return new Map(players.map((player, i) => [String(player), allocation[i]]));
}

/** Reads proposed shares for `check`: a table of `player,share` as text or a workbook, a saved result, or JSON by name. */
export async function readShares(
  input: Uint8Array | string,
  options: Pick<ReadOptions, "decimal" | "encoding"> = {},
): Promise<Proposal> {
  const context = { options, note() {}, warn() {} };
  const file = await openSideFile(input, context);
  if ("json" in file) return sharesOfJson(file.json);
  const listed = readPlayerTable(file.grids, "share", SHARE, context);
  // Our own CSV puts an apostrophe before a name that would be a formula.
  return new Map(
    [...listed].map(([player, share]) => [player.replace(/^'(?=\s*[=+\-@＝＋－＠])/, ""), share as number]),
  );
}
