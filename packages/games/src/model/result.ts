import type { Assumption, Status, StopReason } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import type { Sense } from "./sense.js";

/**
 * Coalitions with weights that sum to 1 and cover every player equally. Their weighted mean excess is the same under
 * every allocation, so some coalition always has that much.
 */
export type Witness = readonly { readonly weight: number; readonly members: Coalition }[];

/** Where a result came from. */
export interface ResultInput {
  /** A hash of the game, if it was read from a file. */
  readonly fingerprint?: string;
  /** The options that shaped the run. */
  readonly options: Readonly<Record<string, unknown>>;
}

/** Where an answer came from: a table of all values, the game's own oracle, or some values alone. */
export type Way = "table" | "oracle" | "values";

/** What every result holds. It is plain data, and its JSON is the result file. */
export interface BaseResult {
  readonly format: 1;
  readonly game: string;
  readonly sense: Sense;
  readonly players: readonly string[];
  /** What the empty coalition was worth, if that was taken from every value. */
  readonly baseline?: number;
  /** v(N), which the allocation sums to. */
  readonly total: number;
  readonly allocation: number[];
  readonly method: string;
  /** Absent if the method needs no choice of way, as with a closed form. */
  readonly way?: Way;
  readonly input: ResultInput;
  /** What was left out when the game was read, and what was asked for and could not be given. */
  readonly warnings?: readonly string[];
}

/** A least core allocation. No coalition's excess under it is above `upper`, and `lower` ≤ z* ≤ `upper`. */
export interface LeastCoreResult extends BaseResult {
  readonly concept: "least-core";
  readonly lower: number;
  /** `null` when nothing bounds it. */
  readonly upper: number | null;
  /** z* as a proved fraction in lowest terms, such as `"3/2"` or `"3"`. */
  readonly exact?: string;
  readonly status: Status;
  /** What `upper` rests on unproved. */
  readonly assumes: readonly Assumption[];
  /** Calls of a user's value function in this run. */
  readonly evaluations: number;
  readonly witness?: Witness;
  /** From random coalitions: with this `confidence`, at most the part `violation` of all coalitions gains more than `excess`. */
  readonly sampled?: { readonly excess: number; readonly violation: number; readonly confidence: number };
}

/** The shares of a rule that picks one point. */
export interface RuleResult<Concept extends string = string> extends BaseResult {
  readonly concept: Concept;
  /** `estimate` for sampled shares, and why the run stopped for partial ones. */
  readonly status: "optimal" | "estimate" | StopReason;
  /** What the answer rests on unproved, if anything. */
  readonly assumes?: readonly Assumption[];
  /** One for each player, for an estimate. */
  readonly standardError?: readonly number[];
  /** On request: the shares as proved fractions in lowest terms, such as `"3/2"` or `"3"`. */
  readonly exactAllocation?: readonly string[];
  /** On request: how the shares come about. */
  readonly working?: readonly Step[];
}

/** One step of a rule, as a teacher would write it: a sentence or two, and a table. */
export interface Step {
  readonly title: string;
  readonly text: string;
  /** The first names the rows. Beside exact shares, a column of numbers also has them as fractions. */
  readonly columns: readonly {
    readonly title: string;
    readonly cells: readonly (string | number)[];
    readonly exact?: readonly string[];
  }[];
}

/** A nucleolus, prenucleolus or Shapley value. */
export interface PointResult extends RuleResult<"nucleolus" | "prenucleolus" | "shapley"> {
  readonly status: "optimal" | "estimate";
}

/**
 * Coalitions that all have one excess, which is the largest outside the span of the earlier levels. With their weights
 * they add up to a vector in that span, so none of their excesses can fall unless another rises.
 */
export interface Level {
  readonly excess: number;
  /** Heaviest first. One that is `atLimit` has the excess 0, and may not have more. */
  readonly coalitions: readonly { readonly weight: number; readonly members: Coalition; readonly atLimit?: true }[];
  /** How many of the first coalitions join the span. Default: all. */
  readonly settles?: number;
}

/** A nucleolus of any sort, with the proofs that were asked for. */
export interface NucleolusResult<Concept extends string = "nucleolus" | "prenucleolus"> extends RuleResult<Concept> {
  /** The levels, largest excess first. Together they span every coalition. */
  readonly witness?: readonly Level[];
  /** The shares as proved fractions in lowest terms, such as `"3/2"` or `"3"`. */
  readonly exactAllocation?: readonly string[];
}
