import type { Assumption, Awaitable, Run } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";

/** Finds coalitions of large excess under an allocation that sums to v(N). */
export interface ViolationOracle {
  /** No excess is above `ratio` times the largest that `find` returns. 1 for an exact oracle. */
  readonly ratio: number;
  /** One or more coalitions, none of them empty or everyone. */
  find(allocation: Float64Array, run: Run): Awaitable<readonly Coalition[]>;
  /** A coalition of largest excess in exact arithmetic, for whole values and shares `numerators[i] / denominator`. */
  findExact?(numerators: readonly bigint[], denominator: bigint, run: Run): Awaitable<Coalition>;
}

/** Tells coalitions apart from a linear span: those outside it do not sum to 0 on `weights`. */
export interface Direction {
  /** A whole number for each player. They sum to 0, so neither ∅ nor N is outside. */
  readonly weights: Float64Array;
  /** Sums are taken modulo this number, which is below 2^47. Weights may be negative. With `Infinity` they are plain, and exact in doubles. */
  readonly modulus: number;
}

/** Which coalitions have the largest excess? ∅ and N are never meant. */
export interface ExcessQuestion {
  /** Any numbers: they need not sum to v(N). */
  readonly shares: Float64Array;
  /** How many coalitions would be of use. The best one alone is enough. */
  readonly count: number;
  /** Coalitions whose excess is not above this are of no use, and may be left out. It may be `-Infinity`. */
  readonly floor: number;
  /** Only the coalitions outside a span. */
  readonly outside?: Direction;
  /** Only the coalitions that hold the first player and not the second. It never comes with `outside`. */
  readonly pair?: readonly [inside: number, without: number];
  /** A hint: a coalition that is thought to have the largest excess of all. */
  readonly anchor?: Coalition;
  /** Any coalition above the floor will do, so a slow oracle may answer early, with the `bound` that it has then. */
  readonly hurried?: boolean;
  /** A slow oracle may tell of each `bound` on its way, so that a stop does not lose it. */
  onBound?(bound: number): void;
}

/** Coalitions that the question asks about, in any order. */
export interface ExcessAnswer {
  readonly coalitions: readonly Coalition[];
  /**
   * No coalition that was asked about has an excess above both this and the floor. Default: the largest among
   * `coalitions`, which claims that the best is there.
   */
  readonly bound?: number;
}

/** The values of a coalition's neighbours. Row a drops `inside[a]`, column b adds `outside[b]`, and the last of each does not. */
export interface Neighbourhood {
  readonly key: string;
  readonly inside: Coalition;
  readonly outside: Coalition;
  readonly values: Float64Array;
}

/** The one question that the least core, the nucleolus and their proofs ask of a game. */
export interface ExcessOracle {
  largest(question: ExcessQuestion, run: Run): Awaitable<ExcessAnswer>;
  /**
   * Every answer takes long. Solvers then ask `largest` only for proofs, and give it a modulus only where plain weights
   * would pass 2^50 in all. Default: whether it has `guess`.
   */
  readonly slow?: boolean;
  /** For a slow oracle: coalitions of large excess, with no claim. Solvers ask this first. */
  guess?(question: ExcessQuestion, run: Run): Awaitable<readonly Coalition[]>;
  /** Where the best coalition outside any span is a neighbour of the best of all: that one's neighbours. @internal */
  neighboursOf?(best: Coalition, run: Run): Promise<Neighbourhood>;
  /** Good shares to start from, equal within each of the game's `types`. They need not sum to v(N). */
  start?(run: Run): Awaitable<Float64Array>;
  /** The error of its excesses, as a part of Σ|shares|, if that is more than rounding. */
  readonly tolerance?: number;
  /** The error of its excesses that does not depend on the shares. @internal */
  readonly error?: number;
  /** Its answers are right only if the game has its `shape`. */
  readonly restsOnShape?: boolean;
  /** What else its answers rest on unproved. */
  readonly assumes?: readonly Assumption[];
}

export const isSlow = (oracle: ExcessOracle | undefined) => oracle?.slow ?? oracle?.guess !== undefined;

/** The most players for which an oracle is of use: past it, an LP with a column for each is not worth building. */
export const ORACLE_LIMIT = 2000;
