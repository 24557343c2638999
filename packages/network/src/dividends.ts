import {
  type Column,
  checkItems,
  checkSense,
  fieldWarnings,
  type Game,
  nameOf,
  ORACLE_LIMIT,
  playerNames,
  type Sense,
  signOf,
  summable,
} from "@leastcore/games";
import { type CoalitionModel, modelCapabilities } from "@leastcore/model-game";
import { quote, Sum } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import { type Coalition, type Cursor, everyone, keyOf, maskOf } from "@leastcore/set-functions";
import { gridOf, numbered } from "./common/inputs.js";

/** A game as the sum of what groups add beyond their parts. */
export interface Dividends {
  readonly sense: Sense;
  /** Players who come first, in this order. The others follow as the terms name them. */
  readonly players?: readonly (string | number)[];
  /** A coalition gets the `value` of each term whose `members` are all in it. */
  readonly terms: readonly { readonly members: readonly (string | number)[]; readonly value: number }[];
}

export const TERM_COLUMNS = {
  members: { type: "names", required: true, also: ["coalition"] },
  value: { type: "number", required: true },
} satisfies Record<string, Column>;

/** The most players of a table, and the most members of all terms of a program. */
const LISTED = 20;
const MODELLED = 200_000;

interface Term {
  readonly members: Coalition;
  readonly value: number;
}

const ascending = (players: Iterable<number>) => [...new Set(players)].sort((i, j) => i - j);

/** One term for each group that adds anything. */
function merged(terms: readonly Term[]): Term[] {
  const byKey = new Map<string, Term>();
  for (const { members, value } of terms)
    byKey.set(keyOf(members), { members, value: value + (byKey.get(keyOf(members))?.value ?? 0) });
  return [...byKey.values()].filter(({ value }) => value !== 0);
}

function worthOf(terms: readonly Term[], size: number, coalition: Coalition): number {
  const inside = new Uint8Array(size);
  for (const i of coalition) inside[i] = 1;
  const total = new Sum();
  for (const { members, value } of terms) if (members.every((i) => inside[i])) total.add(value);
  return total.value;
}

function cursorOf(terms: readonly Term[], size: number): Cursor {
  const termsOf = everyone(size).map((): number[] => []);
  for (const [k, { members }] of terms.entries()) for (const i of members) termsOf[i].push(k);
  const missing = Int32Array.from(terms, ({ members }) => members.length);
  const isOut = new Uint8Array(size).fill(1);
  return {
    gain: (i) =>
      (2 * isOut[i] - 1) * termsOf[i].reduce((gain, k) => (missing[k] === isOut[i] ? gain + terms[k].value : gain), 0),
    flip(i) {
      for (const k of termsOf[i]) missing[k] -= 2 * isOut[i] - 1;
      isOut[i] ^= 1;
    },
  };
}

function tableOf(terms: readonly Term[], size: number): Float64Array {
  const table = new Float64Array(2 ** size);
  for (const { members, value } of terms) table[maskOf(members)] = value;
  for (let bit = 1; bit < table.length; bit *= 2)
    for (let mask = bit; mask < table.length; mask = (mask + 1) | bit) table[mask] += table[mask ^ bit];
  return table;
}

/** A term's variable needs a bound only on the side that its cost pushes it to. */
function modelOf(
  terms: readonly Term[],
  size: number,
  sign: number,
): Pick<CoalitionModel, "joins" | "variables" | "rows"> {
  const joins = everyone(size);
  const rows = terms.flatMap(({ members, value }, k) =>
    sign * value < 0
      ? members.map((i) => ({ columns: [size + k, i], coefficients: [1, -1], upper: 0 }))
      : [{ columns: [size + k, ...members], coefficients: [-1, ...members.map(() => 1)], upper: members.length - 1 }],
  );
  return {
    joins,
    rows,
    variables: [...joins.map(() => ({})), ...terms.map(({ value }) => ({ cost: sign * value, upper: 1 }))],
  };
}

function gameOf(sense: Sense, players: readonly string[], given: readonly Term[]): Game {
  const size = players.length;
  const terms = merged(given);
  const spread = (partOf: (members: number) => number) => {
    const shares = new Float64Array(size);
    for (const { members, value } of terms) for (const i of members) shares[i] += value * partOf(members.length);
    return shares;
  };
  const shapley = () => spread((members) => 1 / members);
  const joint = terms.filter(({ members }) => members.length > 1);
  const allHave = (sign: number) => joint.every(({ value }) => sign * value > 0);
  const game = {
    kind: "dividends",
    sense,
    players,
    size,
    shape: allHave(1) ? "supermodular" : allHave(-1) ? "submodular" : undefined,
    ...gridOf(summable(Float64Array.from(given, ({ value }) => value))),
    value: (members: Coalition) => worthOf(terms, size, members),
    standalone: () => spread((members) => Number(members === 1)),
    cursor: () => cursorOf(terms, size),
    tabulate: () => tableOf(terms, size),
    shapley,
    dividends: () => terms,
    banzhaf: () => spread((members) => 2 ** (1 - members)),
    // With pairs alone, a coalition and the rest have the same excess under the Shapley value.
    prenucleolus: joint.every(({ members }) => members.length === 2) ? shapley : undefined,
    grouped: ({ players: groups, ownerOf }) => {
      const among = ({ members, value }: Term) => ({ members: ascending(members.map((i) => ownerOf[i])), value });
      return gameOf(sense, groups, terms.map(among));
    },
  } satisfies Game;
  const entries = terms.reduce((count, { members }) => count + members.length, 0);
  if (size > ORACLE_LIMIT || entries > MODELLED) return game;
  const oracle = () =>
    modelCapabilities(game.kind, { ...game, ...modelOf(terms, size, signOf(game)), start: shapley }).excessOracle;
  return size <= LISTED ? { ...game, spareOracle: oracle } : { ...game, excessOracle: oracle() };
}

/**
 * A coalition is worth the sum of the terms that lie within it. The Shapley value splits each term equally.
 *
 * @see Harsanyi (1963), "A simplified bargaining model for the n-person cooperative game"
 */
export function dividendsGame({ sense, players = [], terms }: Dividends): Game {
  checkItems(terms, "terms");
  const { names, indexOf } = numbered(players, "players");
  const checked = terms.map(({ members, value }, k) => {
    if (!Array.isArray(members))
      throw badField(`terms[${k}].members`, `is ${quote(members)}, but must be a list of names`);
    if (!Number.isFinite(value)) throw badField(`terms[${k}].value`, `is ${quote(value)}, but must be a number`);
    if (members.length === 0 && value !== 0)
      throw badField(`terms[${k}]`, "has no members, but the empty coalition must be worth 0");
    return { members: ascending(members.map((name) => indexOf(nameOf(name, "terms", k)))), value };
  });
  const warnings = fieldWarnings(terms, "terms", TERM_COLUMNS);
  return { ...gameOf(checkSense(sense), playerNames(names), checked), warnings };
}
