import { firstRepeat, InputError, quote } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import type { Coalition } from "@leastcore/set-functions";
import { everyone } from "@leastcore/set-functions";
import type { Sense } from "./sense.js";

/** The most players that a game may have. */
export const PLAYER_LIMIT = 5_000_000;

function checkCount(count: number): void {
  if (count > PLAYER_LIMIT) {
    throw new InputError("limit-exceeded", `the game has ${count} players, above the limit of ${PLAYER_LIMIT}`);
  }
  if (count < 2) throw new InputError("invalid-game", `a game needs at least two players, and this one has ${count}`);
}

/** Checked player names, from names or a count. A missing name is the position, from "1". `list` names the input in errors. */
export function playerNames(players: number | readonly (string | number | undefined)[], list = "players"): string[] {
  if (!Array.isArray(players) && !Number.isInteger(players)) {
    throw new InputError("invalid-game", `${list} is ${quote(players)}, but must be a list of names or a count`);
  }
  const given = typeof players === "number" ? [] : players;
  const count = typeof players === "number" ? players : players.length;
  checkCount(count);
  const names = (given.length === count ? given.slice() : new Array(count)) as string[];
  for (let i = 0; i < count; i++) if (typeof names[i] !== "string") names[i] = nameOf(given[i] ?? i + 1, list, i);
  const repeat = given.some((name) => name !== undefined) ? firstRepeat(names) : -1;
  if (repeat < 0) return names;
  const other = `${list}[${repeat}]`;
  const fault = `and ${other} are both named ${quote(names[repeat])}; give each its own name`;
  throw badField(`${list}[${names.indexOf(names[repeat])}]`, fault, other);
}

/** A name or owner as text. */
export function nameOf(name: unknown, list: string, index: number): string {
  if (typeof name === "string" || typeof name === "number") return String(name);
  throw badField(`${list}[${index}]`, `has ${quote(name)} for a name, but a name must be text`);
}

/** Refuses anything but a game's sense. */
export function checkSense(sense: unknown): Sense {
  if (sense === "cost" || sense === "profit") return sense;
  const found = sense === undefined ? "missing" : quote(sense);
  throw new InputError("invalid-game", `sense is ${found}, but must be "cost" or "profit"`);
}

/** A coalition for a message, such as `{a, b}`. It is cut short after `shown` names. */
export function describeCoalition(players: readonly string[], members: Coalition, shown = 12): string {
  const names = members.slice(0, shown).map((i) => players[i]);
  if (members.length > shown) names.push(`and ${(members.length - shown).toLocaleString("en-US")} more`);
  return `{${names.join(", ")}}`;
}

/** A coalition from its members' names, in any order. */
export function coalitionNamed(players: readonly string[], names: readonly string[]): Coalition {
  const wanted = new Set(names);
  const members = everyone(players.length).filter((i) => wanted.delete(players[i]));
  if (wanted.size === 0) return members;
  throw new InputError(
    "invalid-argument",
    `the coalition has the member ${quote([...wanted][0])}, who is not a player`,
  );
}

export const isProper = (members: Coalition, size: number) => members.length > 0 && members.length < size;

export function isCoalition(members: Coalition, size: number): boolean {
  return (
    Array.isArray(members) &&
    members.every((i, k) => Number.isInteger(i) && i > (k > 0 ? members[k - 1] : -1) && i < size)
  );
}

export function checkCoalition(members: Coalition, size: number, place: string): Coalition {
  if (isCoalition(members, size)) return members;
  throw new InputError("invalid-argument", `${place} must list players by ascending index, from 0 to ${size - 1}`);
}
