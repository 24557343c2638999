import type { Assumption, Awaitable, Run } from "@leastcore/runtime";
import type { Coalition, SetFunction, Shape } from "@leastcore/set-functions";
import { BracketOf } from "./bracket.js";
import type { Closure } from "./closure.js";
import type { Ownership } from "./items.js";
import type { MethodName } from "./options.js";
import type { ExcessOracle, ViolationOracle } from "./oracle.js";
import type { OwnWorking } from "./own-working.js";
import type { Presentation } from "./presentation.js";
import type { ResultInput, Way } from "./result.js";
import type { Sense } from "./sense.js";

/** The best that a run has found so far: what a {@link Method} reads and improves. */
export class Bracket extends BracketOf<Game> {}

/** A way to the least core: it improves the bracket until that is closed or the method can do no more. */
export type Method = (bracket: Bracket) => Promise<void>;

/** A way to share that only some games have. */
export interface OwnRule {
  readonly name: string;
  readonly meaning: string;
  /** It joins a comparison only if it is named. */
  readonly onRequest?: boolean;
  shares(run: Run): Awaitable<Float64Array>;
}

/** What a game may offer beyond its values. Each is optional, and the solvers use the best that they find. */
export interface Capabilities {
  /** Gives every rule that rests on excesses, at any size. */
  readonly excessOracle?: ExcessOracle;
  /** Serves the least core alone, but may be approximate, and goes before `excessOracle` there. */
  readonly oracle?: ViolationOracle;
  readonly closure?: Closure;
  /** Methods of the family's own. `auto`, if present, replaces the general choice. */
  readonly methods?: Readonly<Partial<Record<MethodName | (string & {}), Method>>>;
  readonly rules?: readonly OwnRule[];
  /** All players, in lists of those who can stand in for each other. Large LPs then have a variable for each list. */
  readonly types?: readonly Coalition[];
  /** Each player's value alone, faster than one at a time. */
  standalone?(): Float64Array;
  /** An allocation that is known to lie in the least core. */
  leastCoreAllocation?(): Float64Array;
  /** The game among groups of its players, if the family can keep more of its structure than pooling does. */
  grouped?(groups: Required<Pick<Ownership, "players" | "ownerOf">>): Game;
  /** The Shapley value in closed form. */
  shapley?(): Float64Array;
  /** The exact Shapley value without a table, where that takes long enough to need a stop. */
  exactShapley?(run: Run): Awaitable<Float64Array>;
  /** What each player adds on average over all coalitions of the others, without listing them. */
  banzhaf?(run: Run): Awaitable<Float64Array>;
  /** Quicker ways to the shares of rules that would need a table, by the rule's name. */
  readonly shortcuts?: Readonly<Partial<Record<string, (run: Run) => Awaitable<Float64Array>>>>;
  /** Fractions and steps for its own rules, and for `shapley` and `banzhaf` past a table. */
  readonly byHand?: OwnWorking;
  /** What groups add beyond their parts, if few add anything: v(S) is the sum over those within S. */
  dividends?(): readonly { readonly members: Coalition; readonly value: number }[];
  /** The prenucleolus in closed form. */
  prenucleolus?(): Float64Array;
  /**
   * v(S) = `base`'s value + `shift`(S). Solvers work on `base`, so that a large additive part, such as release dates,
   * costs no accuracy.
   */
  readonly shifted?: {
    readonly base: Game;
    readonly shift: Float64Array;
    /** v(N), where adding the shift to the base's could change its last digit. @internal */
    readonly total?: number;
  };
  /** An `excessOracle` that a table beats at this size. It serves only tests that force each way. */
  spareOracle?(): ExcessOracle;
}

/** What a game says of its values, so that a way to solve it can be planned without trying any. */
export interface Traits {
  /** About how many items, such as jobs or edges, one value goes through. A game that does not say is timed. */
  readonly work?: number;
  /** Each value is a call of a user's function, or a solve. They are timed, and not made again on other threads. */
  readonly costly?: boolean;
  /** Its values come with those of other games, so all should ask for the same coalitions. */
  readonly shared?: boolean;
  /** How far any value can be off, beyond the rounding of its own last digit. */
  readonly valueError?: number;
}

/** A cooperative game: a set function on named players, worth 0 on the empty coalition. */
export interface Game extends SetFunction, Capabilities {
  /** The family, as in a game file's `game` field, or `custom`. */
  readonly kind: string;
  readonly sense: Sense;
  readonly players: readonly string[];
  readonly shape?: Shape;
  /** The shape is a user's word, not a theorem: it is sampled, and results say that they assume it. */
  readonly shapeDeclared?: boolean;
  /** Every value is a whole number that `value` returns exactly, so z* can be proved as a fraction. */
  readonly whole?: boolean;
  /** Every value is a decimal of at most so many places, but for rounding. */
  readonly decimals?: number;
  readonly traits?: Traits;
  /** The way that the planner must take. @internal */
  readonly forcedWay?: Way;
  /** All values, indexed by bit mask, for a game that is given as a table. */
  readonly table?: Float64Array;
  /** The game's hash and the options that it was read with, if it came from a file. Results repeat them. */
  readonly input?: ResultInput;
  /** What its values count, if that is known: a plural, such as `seconds`. */
  readonly unit?: string;
  readonly presentation?: Presentation;
  /** What its values rest on unproved. Results repeat it. */
  readonly assumes?: readonly Assumption[];
  /** What was taken from every value, so that the empty coalition is worth 0. It is known once any value is. */
  baseline?(): number | undefined;
  /** What was left out or changed when the game was made. Results repeat them. */
  readonly warnings?: readonly string[];
  /** The game from which a solver took this one's additive part. Its values carry the rounding. @internal */
  readonly uncentred?: Game;
  /** How often a user's value function has been called so far. */
  evaluations?(): number;
  /** For a user's value function: the calls that its budget has left, and how many values are at hand without one. */
  allowance?(): { readonly left: number; readonly known: number };
}
