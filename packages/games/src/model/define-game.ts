import {
  type Awaitable,
  InputError,
  type InputErrorDetails,
  LeastCoreError,
  quote,
  type Run,
} from "@leastcore/runtime";
import { BudgetSpent, messageOf } from "@leastcore/runtime/internal";
import { type Coalition, type Cursor, keyOf, maskOf, membersOfMask, type Shape } from "@leastcore/set-functions";
import { lessBaseline, type WithBaseline } from "./baseline.js";
import type { Capabilities, Game } from "./game.js";
import { checkSense, describeCoalition, playerNames } from "./players.js";
import type { Sense } from "./sense.js";
import { ValueCache } from "./value-cache.js";
import { failedValue, ValueFailure } from "./value-failure.js";

/** A game given by its value function. */
export interface GameDefinition extends Pick<Capabilities, "oracle" | "excessOracle" | "closure">, WithBaseline {
  readonly sense: Sense;
  /** Names, or how many players there are. */
  readonly players: number | readonly (string | number)[];
  /**
   * What a coalition would pay or earn alone; 0 for the empty one. `members` holds ascending indices into `players`, and
   * may be kept or changed. The same coalition must always get the same value.
   */
  value(members: number[]): Awaitable<number>;
  /** Supermodular costs and submodular profits get a proved `upper` at any size. */
  readonly shape?: Shape;
  /** Cheap marginal values, if the game has them. */
  cursor?(): Cursor;
  /** Values from earlier runs. They cost no call, and nothing of a budget. */
  readonly storedValues?: { readonly size: number; get(members: Coalition): number | undefined };
}

/** The options of {@link defineGame}. */
export interface GameLimits {
  /** The most calls of the value function, over all that is done with the game. Spending them stops a run. */
  readonly budget?: number;
}

/** Up to this many players, values are kept in a table, and none is ever computed twice. */
const KEPT_IN_FULL = 20;

const NEEDS_EACH = { option: "each", choices: ["value"], remedy: "--each value makes a game of each entry" };

export const isList = (value: unknown): value is ArrayLike<number> => Array.isArray(value) || ArrayBuffer.isView(value);

/** Calls the user's function, and turns whatever goes wrong into an error that names the coalition. */
function checkedValue(definition: GameDefinition, players: readonly string[], members: Coalition): Awaitable<number> {
  const fail = (what: string, details: InputErrorDetails = {}): never => {
    const coalition = members.length === 0 ? "the empty coalition" : `coalition ${describeCoalition(players, members)}`;
    throw failedValue(new InputError("bad-value", `for ${coalition}, ${what}`, details));
  };
  const threw = (error: unknown) => {
    if (!(error instanceof ValueFailure))
      return fail(`the value function threw: ${messageOf(error)}`, {
        cause: error,
      });
    if (error.cause instanceof LeastCoreError) throw failedValue(error.cause);
    return fail(error.message, { cause: error });
  };
  const check = (value: number) =>
    Number.isFinite(value)
      ? value
      : fail(`the value function returned ${quote(value)}, not a finite number`, isList(value) ? NEEDS_EACH : {});
  let value: Awaitable<number>;
  try {
    value = definition.value(members.slice());
  } catch (error) {
    return threw(error);
  }
  return typeof value === "number" ? check(value) : Promise.resolve(value).then(check, threw);
}

/** A game from a value function. The game remembers the values that it has computed, from one solve to the next. */
export function defineGame(definition: GameDefinition, limits: GameLimits = {}): Game {
  if (typeof definition?.value !== "function") {
    throw new InputError("invalid-game", "a game needs a sense, players, and a value function");
  }
  const { budget = Infinity } = limits;
  if (!(typeof budget === "number" && budget >= 0 && Math.floor(budget) === budget))
    throw new InputError("invalid-option", `the budget is ${quote(budget)}, but must be a whole number of at least 0`);
  const { shape, oracle, excessOracle, closure, storedValues } = definition;
  const sense = checkSense(definition.sense);
  const players = playerNames(definition.players);
  if (shape !== undefined && shape !== "supermodular" && shape !== "submodular") {
    throw new InputError("invalid-game", `shape is ${quote(shape)}, but must be "supermodular" or "submodular"`);
  }
  const size = players.length;
  const cache = new ValueCache();
  /** Neither array is filled in advance, so memory is taken only as values arrive. */
  let listed: { values: Float64Array; known: Uint8Array } | undefined;
  const table = () => {
    listed ??= { values: new Float64Array(2 ** size), known: new Uint8Array(2 ** size) };
    return listed;
  };
  const list = (mask: number, value: number) => {
    table().values[mask] = value;
    table().known[mask] = 1;
  };
  let evaluations = 0;
  // The limit is read each time, so that its owner can lower it.
  const callsLeft = () => Math.max(0, (limits.budget ?? Infinity) - evaluations);

  const compute = (members: Coalition, key: string): Awaitable<number> => {
    const keep = (value: number) => {
      if (listed) list(maskOf(members), value);
      else cache.set(key, value);
      return value;
    };
    const stored = storedValues?.get(members);
    if (typeof stored === "number") return keep(stored);
    if (callsLeft() === 0) throw new BudgetSpent();
    evaluations++;
    const value = checkedValue(definition, players, members);
    if (typeof value === "number") return keep(value);
    // Whoever asks in the meantime shares the promise; a failure is not remembered.
    const pending = Promise.resolve(value)
      .finally(() => cache.delete(key))
      .then(keep);
    cache.set(key, pending);
    return pending;
  };

  const value = (members: Coalition): Awaitable<number> => {
    const mask = listed || size <= KEPT_IN_FULL ? maskOf(members) : undefined;
    if (mask !== undefined && table().known[mask]) return table().values[mask];
    const key = keyOf(members);
    return cache.get(key) ?? compute(members, key);
  };

  const tabulate = async (run: Run) => {
    const { values, known } = table();
    const count = Math.min(values.length, 2 ** KEPT_IN_FULL);
    for (let from = 0; from < values.length; from += count) {
      const block = await run.gather(count, (k) =>
        known[from + k] ? values[from + k] : value(membersOfMask(from + k)),
      );
      values.set(block, from);
      known.fill(1, from, from + count);
    }
    return values;
  };

  const cursor = definition.cursor?.bind(definition);
  const shapeDeclared = shape !== undefined;
  const game: Game = {
    kind: "custom",
    sense,
    players,
    size,
    shape,
    shapeDeclared,
    value,
    tabulate,
    cursor,
    oracle,
    excessOracle,
    closure,
    traits: { costly: true },
    evaluations: () => evaluations,
    allowance: () => ({ left: callsLeft(), known: evaluations + (storedValues?.size ?? 0) }),
  };
  return definition.baseline === true ? lessBaseline(game) : game;
}
