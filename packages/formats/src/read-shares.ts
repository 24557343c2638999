import type { Game, Proposal } from "@leastcore/games";
import { InputError, Run } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { isObject } from "./bytes/json.js";
import { fractionOf, numberOf } from "./cells/numbers.js";
import { mendTyped } from "./cells/typed-numbers.js";
import type { ReadOptions } from "./core/read-options.js";
import { type Context, unreadable } from "./core/reader.js";
import { COLUMNS } from "./guesses/synonyms.js";
import { openSideFile, readPlayerTable } from "./tables/player-table.js";

/** Shares as a file has them. */
export interface WrittenShares {
  readonly proposal: Proposal;
  readonly arePerCents?: boolean;
}

type ShareOptions = Pick<ReadOptions, "decimal" | "encoding">;

/** JSON has a fraction or a per cent as text. What is neither stays, for `check` to refuse. */
function sharesOfTexts(json: Record<string, unknown> | unknown[], context: Context): WrittenShares {
  const names = Object.keys(json);
  const given = Object.values(json);
  if (!given.some((share) => typeof share === "string")) return { proposal: json as Proposal };
  const cells = given.map((share) => (typeof share === "number" ? share : String(share).trim()));
  const arePerCents = mendTyped(
    { role: "share", label: "", cells, placeOf: (k) => `entry ${k + 1}` },
    undefined,
    context,
  );
  const shares = cells.map((cell) => (Number.isNaN(numberOf(cell, ".")) ? fractionOf(cell) : numberOf(cell, ".")));
  return { proposal: Array.isArray(json) ? shares : new Map(names.map((name, k) => [name, shares[k]])), arePerCents };
}

function sharesOfJson(json: unknown, context: Context): WrittenShares {
  if (Array.isArray(json)) return sharesOfTexts(json, context);
  if (!isObject(json))
    throw unreadable("shares in JSON are a saved result, or an object with a number for each player");
  const { players, allocation } = json;
  if (!Array.isArray(players) || !Array.isArray(allocation)) return sharesOfTexts(json, context);
  if (players.length !== allocation.length)
    throw unreadable(`the result has ${players.length} players, but ${allocation.length} shares`);
  return { proposal: new Map(players.map((player, i) => [String(player), allocation[i]])) };
}

export async function openShares(
  input: Uint8Array | string,
  { decimal, encoding }: ShareOptions,
): Promise<WrittenShares> {
  const context = { options: { decimal, encoding }, note() {}, warn() {} };
  const file = await openSideFile(input, context);
  if ("json" in file) return sharesOfJson(file.json, context);
  const { values, arePerCents } = readPlayerTable(file.grids, "share", COLUMNS.share, context);
  // Our own CSV puts an apostrophe before a name that would be a formula.
  const shares = [...values].map(
    ([name, share]) => [name.replace(/^'(?=\s*[=+\-@＝＋－＠])/, ""), share as number] as const,
  );
  return { proposal: new Map(shares), arePerCents };
}

/** A name that is no player's stands for the one player whose name differs only in case, unless that is `taken`. */
export function nameAmong(players: readonly string[], taken = (_player: string) => false): (name: string) => string {
  const alike = new Map<string, string[]>();
  for (const player of players.filter((name) => !taken(name)))
    alike.set(player.toLowerCase(), [...(alike.get(player.toLowerCase()) ?? []), player]);
  const exact = new Set(players);
  return (name) => {
    const found = exact.has(name) ? undefined : alike.get(name.toLowerCase());
    return found?.length === 1 ? found[0] : name;
  };
}

function byPlayer(shares: ReadonlyMap<string, number>, players: readonly string[]): Map<string, number> {
  const playerOf = nameAmong(players, (player) => shares.has(player));
  const named = new Map<string, number>();
  for (const [name, share] of shares) named.set(named.has(playerOf(name)) ? name : playerOf(name), share);
  return named;
}

/** The shares under the players' own names, and as amounts. */
export async function sharesFor(game: Game, { proposal, arePerCents }: WrittenShares): Promise<Proposal> {
  const total = arePerCents ? await game.value(everyone(game.size), new Run({})) : undefined;
  const amountOf = (share: number) => (total === undefined ? share : (share * total) / 100);
  if (Array.isArray(proposal)) return proposal.map(amountOf);
  const shares = proposal instanceof Map ? [...proposal] : Object.entries(proposal);
  return byPlayer(new Map(shares.map(([name, share]) => [name, amountOf(share)])), game.players);
}

/**
 * Reads proposed shares for `check`: a table of `player,share` as text or a workbook, a saved result, or JSON by name.
 * With the `game`, they may be per cents of its total, and names may be in another case.
 */
export async function readShares(
  input: Uint8Array | string,
  options: ShareOptions & { readonly game?: Game } = {},
): Promise<Proposal> {
  const written = await openShares(input, options);
  if (typeof options.game === "object") return sharesFor(options.game, written);
  if (!written.arePerCents) return written.proposal;
  throw new InputError("invalid-option", "the shares are per cents, so they need the game", { option: "game" });
}
