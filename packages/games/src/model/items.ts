import { InputError, quote } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import type { Coalition } from "@leastcore/set-functions";
import { type Column, fieldWarnings } from "./columns.js";
import { fieldsBehind } from "./items-by-column.js";
import { nameOf, playerNames } from "./players.js";

/** What jobs, elements and matroid edges have in common. */
export interface Item {
  /** Default: the position, from "1". */
  readonly name?: string | number;
  /** If items have owners, the owners are the players, and a coalition pools its members' items. */
  readonly owner?: string | number;
  /** Default 1. */
  readonly weight?: number;
}

/** Who the players of a list of items are. */
export interface Ownership {
  /** The owners in order of first appearance, or the items' names if they have none. */
  readonly players: readonly string[];
  /** Each item's player; absent when each item is a player. */
  readonly ownerOf?: Int32Array;
  /** The fields that were left out. */
  readonly warnings?: readonly string[];
}

/**
 * Finds and checks the players of a list of items. `list` names the list in errors, as in `jobs[3]`. With `columns`,
 * any other field gets a warning.
 */
export function ownershipOf(
  items: readonly Item[],
  list: string,
  columns?: Readonly<Record<string, Column>>,
): Ownership {
  const ownership = playersOf(items, list);
  const warnings = columns && fieldWarnings(items, list, columns);
  return warnings ? { ...ownership, warnings } : ownership;
}

/** As {@link ownershipOf}, for items that have no owners. */
export function namedItems(
  items: readonly Pick<Item, "name">[],
  list: string,
  columns: Readonly<Record<string, Column>>,
): Ownership {
  checkItems(items, list);
  return { players: namesOf(items, list), warnings: fieldWarnings(items, list, columns) };
}

/** Refuses anything but a list of objects. */
export function checkItems(items: readonly unknown[], list: string): void {
  if (!Array.isArray(items)) throw new InputError("invalid-game", `${list} is ${quote(items)}, but must be a list`);
  const odd = fieldsBehind(items) ? -1 : items.findIndex((item) => typeof item !== "object" || item === null);
  if (odd >= 0) throw badField(`${list}[${odd}]`, `is ${quote(items[odd])}, but must be an object`);
}

function namesOf(items: readonly Pick<Item, "name">[], list: string): string[] {
  const fields = fieldsBehind(items);
  const names = fields ? (fields.get("name") as string[] | undefined) : items.map((item) => item.name);
  return playerNames(names ?? items.length, list);
}

function playersOf(items: readonly Item[], list: string): Ownership {
  checkItems(items, list);
  const fields = fieldsBehind(items);
  const owners = fields ? (fields.get("owner") ?? []) : items.map((item) => item.owner);
  const owned = owners.findIndex((owner) => owner != null);
  if (owned < 0) return { players: namesOf(items, list) };
  const indexOf = new Map<string, number>();
  const ownerOf = new Int32Array(items.length);
  for (let k = 0; k < ownerOf.length; k++) {
    if (owners[k] == null) {
      throw badField(
        `${list}[${k}]`,
        `has no owner, but ${list}[${owned}] has; give all or none one`,
        `${list}[${owned}]`,
      );
    }
    const owner = nameOf(owners[k], list, k);
    ownerOf[k] = indexOf.get(owner) ?? indexOf.set(owner, indexOf.size).size - 1;
  }
  if (indexOf.size < 2) {
    const cause = `all ${list} belong to ${quote(owners[0])}`;
    throw new InputError("invalid-game", `${cause}, but a game needs at least two players`);
  }
  return { players: playerNames([...indexOf.keys()], "owners"), ownerOf };
}

/** One field of every item, checked to be a finite number of at least 0. Without `fallback` it must be present. */
export function amountsOf<T>(
  items: readonly T[],
  list: string,
  field: keyof T & string,
  fallback?: number,
): Float64Array {
  const amounts = new Float64Array(items.length);
  const fields = fieldsBehind(items);
  const column = fields?.get(field);
  for (let k = 0; k < amounts.length; k++) {
    const given = fields ? column?.[k] : items[k][field];
    const amount = given === undefined ? fallback : given;
    if (typeof amount !== "number" || !(amount >= 0 && amount < Infinity)) {
      const found = amount === undefined ? "missing" : quote(amount);
      throw badField(`${list}[${k}].${field}`, `is ${found}, but must be a number of at least 0`);
    }
    amounts[k] = amount;
  }
  return amounts;
}

/** The items that a coalition of players holds, ascending. */
export function itemsOf({ players, ownerOf }: Ownership, members: Coalition): Coalition {
  if (!ownerOf) return members;
  const inside = new Uint8Array(players.length);
  for (const player of members) inside[player] = 1;
  const items: number[] = [];
  for (let k = 0; k < ownerOf.length; k++) if (inside[ownerOf[k]]) items.push(k);
  return items;
}
