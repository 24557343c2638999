import { InputError, type InputErrorDetails, quote } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import { keyOf, membersOfMask } from "@leastcore/set-functions";
import { NEEDS_BASELINE } from "./baseline.js";
import { describeCoalition, playerNames } from "./players.js";

/** The most players that a table in a file may have. */
export const FILE_TABLE_LIMIT = 25;

/** One row of a table that names its coalitions. */
export interface CoalitionValue {
  readonly members: readonly (string | number)[];
  readonly value: number;
}

const invalid = (problem: string, details?: InputErrorDetails) => new InputError("invalid-game", problem, details);

const notEmpty = (k: number, value: number) =>
  invalid(`coalitions[${k}] is the empty coalition, which is worth 0 and not ${value}`, {
    ...NEEDS_BASELINE,
    place: { field: `coalitions[${k}]` },
  });

const neverAlone = (name: string | number, k: number) =>
  invalid(
    `the coalition {${name}} is missing: coalitions[${k}] has the member ${quote(name)}, who is never listed alone`,
    { place: { field: `coalitions[${k}]` } },
  );

function checkEntries(coalitions: unknown): readonly CoalitionValue[] {
  if (!Array.isArray(coalitions)) throw invalid(`coalitions is ${quote(coalitions)}, but must be a list`);
  for (const [k, entry] of coalitions.entries()) {
    const { members, value } = (entry ?? {}) as Partial<CoalitionValue>;
    if (!Array.isArray(members) || !members.every((name) => typeof name === "string" || typeof name === "number"))
      throw badField(`coalitions[${k}]`, "needs members, a list of names");
    if (!Number.isFinite(value))
      throw badField(
        `coalitions[${k}].value`,
        `is ${value === undefined ? "missing" : quote(value)}, but must be a finite number`,
      );
  }
  return coalitions;
}

/** In the order in which they stand alone, so that the order of members inside a coalition changes nothing. */
function playersOf(entries: readonly CoalitionValue[]): string[] {
  const names = new Set(entries.flatMap(({ members }) => (members.length === 1 ? [String(members[0])] : [])));
  for (const [k, { members }] of entries.entries()) {
    const stranger = members.find((name) => !names.has(String(name)));
    if (stranger !== undefined) throw neverAlone(stranger, k);
  }
  return [...names];
}

/** Gives the mask of the members of `coalitions[k]`. Unless the players are `given`, they are those that stand alone. */
export function maskOfMembers(players: readonly string[], given: boolean) {
  if (players.length > FILE_TABLE_LIMIT)
    throw new InputError(
      "limit-exceeded",
      `the coalitions have ${players.length} players, but a table in a file holds at most ${FILE_TABLE_LIMIT}`,
    );
  const bitOf = new Map(players.map((name, i) => [name, 1 << i]));
  return (members: CoalitionValue["members"], k: number): number => {
    let mask = 0;
    for (const name of members) {
      const bit = bitOf.get(String(name));
      if (bit === undefined && !given) throw neverAlone(name, k);
      if (bit === undefined || mask & bit)
        throw badField(
          `coalitions[${k}]`,
          `has the member ${quote(name)}${bit ? " twice" : ", who is not among the players"}`,
        );
      mask |= bit;
    }
    return mask;
  };
}

/** Names a coalition that is repeated or missing. */
function checkMasks(players: readonly string[], masks: Int32Array): void {
  const shown = (mask: number) => describeCoalition(players, membersOfMask(mask), FILE_TABLE_LIMIT);
  // Sorting finds the gaps without allocating a table that a short list only claims.
  const sorted = masks.slice().sort();
  const repeated = sorted.find((mask, k) => mask === sorted[k + 1]);
  if (repeated !== undefined) {
    const first = masks.indexOf(repeated);
    const other = `coalitions[${masks.indexOf(repeated, first + 1)}]`;
    throw badField(`coalitions[${first}]`, `and ${other} both give the coalition ${shown(repeated)}`, other);
  }
  const listed = sorted.subarray(sorted[0] === 0 ? 1 : 0);
  const lacking = 2 ** players.length - 1 - listed.length;
  if (lacking > 0) {
    const gap = listed.findIndex((mask, k) => mask !== k + 1);
    throw invalid(
      `the coalition ${shown((gap < 0 ? listed.length : gap) + 1)} is missing${lacking > 1 ? `, and ${lacking - 1} more` : ""}`,
      { remedy: "a table needs them all, unless you solve it with --listed-only", option: "listedOnly" },
    );
  }
}

/**
 * The values in binary order, from the masks and values of a list that must name every coalition once. `roomFor` makes
 * the list that they go into.
 */
export function tableOfMasks<Table extends number[] | Float64Array>(
  players: readonly string[],
  masks: Int32Array,
  values: readonly number[],
  roomFor: (size: number) => Table,
  hasBaseline = false,
): Table {
  const empty = masks.indexOf(0);
  if (empty >= 0 && values[empty] !== 0 && !hasBaseline) throw notEmpty(empty, values[empty]);
  const size = 2 ** players.length;
  if (masks.length !== (empty < 0 ? size - 1 : size)) checkMasks(players, masks);
  const table = roomFor(size);
  table.fill(Number.NaN);
  for (let k = 0; k < masks.length; k++) {
    if (!Number.isNaN(table[masks[k]])) checkMasks(players, masks);
    table[masks[k]] = values[k];
  }
  if (empty < 0) table[0] = 0;
  return table;
}

/** The players and the values in binary order, from a list that must name every coalition once. */
export function tableOfCoalitions(coalitions: unknown, given: readonly (string | number)[] | undefined) {
  const entries = checkEntries(coalitions);
  const players = playerNames(given ?? playersOf(entries));
  const maskOf = maskOfMembers(players, given !== undefined);
  const masks = Int32Array.from(entries, ({ members }, k) => maskOf(members, k));
  const listed = entries.map(({ value }) => value);
  const values = tableOfMasks(players, masks, listed, (size) => new Float64Array(size));
  return { players, values, order: "binary" } as const;
}

/** The players, and the coalitions as indices, of a list that may have gaps. Players stand in the order of a full list. */
export function listOfCoalitions(coalitions: unknown, given: readonly (string | number)[] | undefined, limit: number) {
  const entries = checkEntries(coalitions);
  const named = new Set(entries.flatMap(({ members }) => (members.length === 1 ? [String(members[0])] : [])));
  for (const { members } of entries) for (const name of members) named.add(String(name));
  const players = playerNames(given ?? [...named]);
  if (players.length > limit)
    throw new InputError(
      "limit-exceeded",
      `the coalitions have ${players.length} players, above the limit of ${limit}`,
    );
  const indexOf = new Map(players.map((name, i) => [name, i]));
  const placeOf = new Map<string, number>();
  const list = entries.map(({ members: names, value }, k) => {
    const members = names.map((name) => indexOf.get(String(name)) ?? -1);
    if (members.includes(-1))
      throw badField(
        `coalitions[${k}]`,
        `has the member ${quote(names[members.indexOf(-1)])}, who is not among the players`,
      );
    const twice = members.sort((i, j) => i - j).find((i, at) => i === members[at + 1]);
    if (twice !== undefined) throw badField(`coalitions[${k}]`, `has the member ${quote(players[twice])} twice`);
    if (members.length === 0 && value !== 0) throw notEmpty(k, value);
    const first = placeOf.get(keyOf(members));
    if (first !== undefined)
      throw badField(
        `coalitions[${first}]`,
        `and coalitions[${k}] both give the coalition ${describeCoalition(players, members)}`,
        `coalitions[${k}]`,
      );
    placeOf.set(keyOf(members), k);
    return { members, value };
  });
  return { players, list };
}
