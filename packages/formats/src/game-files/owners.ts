import type { Family, FileItem, Groups, ItemList } from "@leastcore/games";
import { ownershipOf } from "@leastcore/games";
import { partitionBy } from "@leastcore/games/internal";
import { InputError } from "@leastcore/runtime";
import { edgeObjectOf } from "@leastcore/runtime/internal";
import { isObject } from "../bytes/json.js";
import type { GameFile } from "../core/game-file.js";
import { badOption, type ReadOptions } from "../core/read-options.js";

/** The player of the owners that `--top` leaves over, unless an owner has that name. */
const OTHERS = "others";

/** `--owner` for items that are already objects: one of their fields, or none. */
export function withOwners(file: GameFile, { items }: Family, owner: string): GameFile {
  const list = items && file[items.list];
  if (owner === "none" && !Array.isArray(list)) return file;
  const has = (item: unknown) => isObject(item) && Object.hasOwn(item, owner);
  if (!items || !Array.isArray(list) || (owner !== "none" && !(items.columns.owner && list.some(has))))
    throw badOption("owner", owner, `nothing in this ${file.game} game has such an owner`);
  const moved = owner === "none" || Object.hasOwn(items.columns, owner) ? {} : { [owner]: undefined };
  const owned = (item: unknown) =>
    isObject(item) ? { ...item, ...moved, owner: owner === "none" ? undefined : item[owner] } : item;
  return { ...file, [items.list]: list.map(owned) };
}

const rowsOf = (file: GameFile, { list }: ItemList) => (file[list] as unknown[]).map(edgeObjectOf) as FileItem[];

/** The file in which groups own their members' items. It keeps the family's fast methods for owners. */
function withGroupsAsOwners(file: GameFile, items: ItemList, groups: Groups): GameFile {
  const rows = rowsOf(file, items);
  const { players, ownerOf } = ownershipOf(rows, items.list);
  const partition = partitionBy(players, groups);
  const owned = rows.map((row, k) => ({ ...row, owner: partition.players[partition.ownerOf[ownerOf?.[k] ?? k]] }));
  return { ...file, [items.list]: owned };
}

/** The file in which only the `count` owners with the most work stay. The first to appear wins a tie. */
function withTopOwners(file: GameFile, { items, kind }: Family, count: number): GameFile {
  const rows = items?.columns.owner ? rowsOf(file, items) : [];
  if (!items || rows[0]?.owner == null) {
    const remedy = items?.columns.owner ? "name their column with --owner, or use --groups" : "use --groups";
    throw new InputError("invalid-option", `--top picks among owners, but this ${kind} game has none`, {
      option: "top",
      remedy,
    });
  }
  const work = new Map<string, number>();
  for (const row of rows) {
    const owner = String(row.owner);
    work.set(owner, (work.get(owner) ?? 0) + (items.workOf?.(row) ?? Number(row.weight ?? 1)));
  }
  if (work.size <= count) return file;
  let pool = OTHERS;
  while (work.has(pool)) pool += " (pooled)";
  const kept = new Set(
    [...work]
      .sort((a, b) => b[1] - a[1])
      .slice(0, count)
      .map(([owner]) => owner),
  );
  return { ...file, [items.list]: rows.map((row) => (kept.has(String(row.owner)) ? row : { ...row, owner: pool })) };
}

/** The file with the owners that `groups` and `top` ask for. Where items cannot have owners, `groups` is left to the caller. */
export function regrouped(given: GameFile, family: Family, { groups, top }: ReadOptions): GameFile {
  const { items } = family;
  const file = groups && items?.columns.owner ? withGroupsAsOwners(given, items, groups) : given;
  return top === undefined ? file : withTopOwners(file, family, top);
}
