// What some rules know of the players beside their values. Each is checked against the game's names.
import { InputError, quote } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import type { Game } from "./game.js";

/** How the players are organised. Results repeat what their rule took of it. */
export interface PlayerStructure {
  /** Each player's union, or its unions from the smallest up. Those that are not listed stand alone. */
  readonly unions?: Readonly<Record<string, string | readonly string[]>>;
  /** Each player's weight, above 0. Lower ranks always arrive first; the default is 0. */
  readonly weights?: Readonly<Record<string, number | { readonly weight: number; readonly rank?: number }>>;
  /** The pairs of players who can work together directly. */
  readonly links?: readonly (readonly [string | number, string | number])[];
}

export const STRUCTURES = ["unions", "weights", "links"] as const;

/** What changes in a structure where some players are absent. */
export function withoutPlayers(structure: PlayerStructure, absent: ReadonlySet<string>): PlayerStructure {
  if (absent.size === 0) return {};
  const { unions, weights, links } = structure;
  const present = <T>(given: Readonly<Record<string, T>>) =>
    Object.fromEntries(Object.entries(given).filter(([name]) => !absent.has(name)));
  return {
    unions: unions && present(unions),
    weights: weights && present(weights),
    links: links?.filter((link) => !link.some((name) => absent.has(String(name)))),
  };
}

/** Past this many players, no name is suggested. */
const MOST_COMPARED = 100_000;
/** Only the start of a long name is compared. */
const COMPARED_LETTERS = 60;

/** The fewest letters to add, drop or change. @see Levenshtein (1966) */
function editsBetween(a: string, b: string): number {
  let row = everyone(b.length + 1);
  for (let i = 0; i < a.length; i++) {
    const next = [i + 1];
    for (let j = 0; j < b.length; j++) next.push(Math.min(next[j] + 1, row[j + 1] + 1, row[j] + Number(a[i] !== b[j])));
    row = next;
  }
  return row[b.length];
}

const refuse = (option: string, problem: string, details = {}) =>
  new InputError("invalid-option", problem, { option, ...details });

/** Finds players by name. A stranger is an error that suggests the nearest name. */
function finderOf({ players }: Game, option: string): (name: unknown) => number {
  const indexOf = new Map(players.map((name, i) => [name, i]));
  return (name) => {
    const found = indexOf.get(String(name));
    if (found !== undefined) return found;
    const plain = (text: string) => text.slice(0, COMPARED_LETTERS).toLowerCase();
    const edits = players.slice(0, MOST_COMPARED).map((other) => editsBetween(plain(String(name)), plain(other)));
    const nearest = players[edits.indexOf(edits.reduce((a, b) => Math.min(a, b)))];
    const details = { choices: [nearest], remedy: `the nearest name is ${quote(nearest)}` };
    throw refuse(option, `the ${option} name ${quote(name)}, who is not a player`, details);
  };
}

function entriesOf<T>(option: string, given: Readonly<Record<string, T>> | undefined): [string, T][] {
  if (typeof given === "object" && given !== null && !Array.isArray(given)) return Object.entries(given);
  throw refuse(option, `${option} is ${quote(given)}, but must be an object with an entry for a player`);
}

/** A player, who has no parts, or a union of players and smaller unions. */
export interface Union {
  readonly members: Coalition;
  readonly parts: readonly Union[];
}

/** The union of everyone. */
export function unionsOf(game: Game, unions: PlayerStructure["unions"]): Union {
  const find = finderOf(game, "unions");
  const paths = game.players.map((): readonly string[] => []);
  const parents = new Map<string, string | undefined>();
  for (const [player, given] of entriesOf("unions", unions)) {
    const path = [given].flat();
    if (!path.every((name) => typeof name === "string" && name !== ""))
      throw refuse(
        "unions",
        `the union of ${quote(player)} is ${quote(given)}, but must be a name, or a list of names`,
      );
    for (const [level, name] of path.entries()) {
      const key = `${level} ${name}`;
      const parent = path[level + 1];
      const other = parents.has(key) ? parents.get(key) : parent;
      const shown = (union?: string) => (union === undefined ? "no larger one" : quote(union));
      if (parent !== other)
        throw refuse("unions", `the union ${quote(name)} is in ${shown(other)}, and also in ${shown(parent)}`);
      parents.set(key, parent);
    }
    paths[find(player)] = path;
  }
  // A player's path is read from its end: the largest union first.
  const unionOf = (members: Coalition, depth: number): Union => {
    if (members.length === 1) return { members, parts: [] };
    const parts = new Map<string | number, number[]>();
    for (const i of members) {
      const level = paths[i].length - 1 - depth;
      const key = level < 0 ? i : `${level} ${paths[i][level]}`;
      if (!parts.get(key)?.push(i)) parts.set(key, [i]);
    }
    return { members, parts: [...parts.values()].map((part) => unionOf(part, depth + 1)) };
  };
  return unionOf(everyone(game.size), 0);
}

/** A weight and a rank for every player. */
export function weightsOf(
  game: Game,
  given: PlayerStructure["weights"],
): { weights: Float64Array; ranks: Float64Array } {
  const find = finderOf(game, "weights");
  const weights = new Float64Array(game.size);
  const ranks = new Float64Array(game.size);
  for (const [player, entry] of entriesOf("weights", given)) {
    const { weight, rank = 0 } = typeof entry === "object" && entry !== null ? entry : { weight: entry };
    if (!(Number.isFinite(weight) && weight > 0))
      throw refuse("weights", `the weight of ${quote(player)} is ${quote(weight)}, but must be a number above 0`);
    if (!Number.isFinite(rank))
      throw refuse("weights", `the rank of ${quote(player)} is ${quote(rank)}, but must be a number`);
    weights[find(player)] = weight;
    ranks[find(player)] = rank;
  }
  const missing = weights.indexOf(0);
  if (missing >= 0) throw refuse("weights", `there is no weight for ${quote(game.players[missing])}`);
  return { weights, ranks };
}

/** Each player's neighbours. */
export function neighboursIn(game: Game, links: PlayerStructure["links"]): number[][] {
  if (!Array.isArray(links) || !links.every((link) => Array.isArray(link) && link.length === 2))
    throw refuse("links", `links is ${quote(links)}, but must be a list of pairs of players`);
  const find = finderOf(game, "links");
  const neighbours = game.players.map((): number[] => []);
  for (const [a, b] of links) {
    neighbours[find(a)].push(find(b));
    neighbours[find(b)].push(find(a));
  }
  return neighbours;
}
