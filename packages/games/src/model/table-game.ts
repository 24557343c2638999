import { InputError } from "@leastcore/runtime";
import { type TableOrder, tableFunction } from "@leastcore/set-functions";
import { tableLessBaseline, type WithBaseline } from "./baseline.js";
import { type CoalitionValue, tableOfCoalitions } from "./coalition-table.js";
import type { Game } from "./game.js";
import { checkSense, playerNames } from "./players.js";
import type { Sense } from "./sense.js";

/** A game as a list of all its values. Neither the order nor the sense is ever guessed. */
export interface TableDefinition extends WithBaseline {
  readonly sense: Sense;
  /** 2^n - 1 values, or 2^n with a leading 0 for the empty coalition. */
  readonly values: ArrayLike<number>;
  readonly order: TableOrder;
  /** Default: "1", "2", and so on. */
  readonly players?: readonly (string | number)[];
}

/** A game as a list that names each coalition once, in any order. */
export interface CoalitionsDefinition extends WithBaseline {
  readonly sense: Sense;
  readonly coalitions: readonly CoalitionValue[];
  /** Default: in the order in which they stand alone. */
  readonly players?: readonly (string | number)[];
}

/** A game from a table of up to 26 players, or 25 if it names its coalitions. */
export function tableGame(given: TableDefinition | CoalitionsDefinition): Game {
  const [definition, baseline] = tableLessBaseline(given);
  const isNamed = "coalitions" in definition && (definition as Partial<TableDefinition>).values === undefined;
  const listed = isNamed
    ? tableOfCoalitions(definition.coalitions, definition.players)
    : (definition as TableDefinition);
  const { values, order, players } = listed;
  const checkedSense = checkSense(definition.sense);
  const f = tableFunction(values, order);
  const names = playerNames(players ?? f.size);
  if (names.length !== f.size) {
    const cause = `${values.length} values make a table of ${f.size} players`;
    throw new InputError("invalid-game", `players has ${names.length} names, but ${cause}`);
  }
  return { ...f, ...baseline, kind: "table", sense: checkedSense, players: names };
}
