import type { Awaitable, Run } from "@leastcore/runtime";
import type Fraction from "fraction.js";

/** Where a family gets its fractions. */
export interface Arithmetic {
  /** Amounts as the decimals that they stand for. If they are none, the shares are not called exact. */
  of(amounts: Float64Array): Fraction[];
  ratio(numerator: bigint, denominator: bigint): Fraction;
}

/** A rule's shares in fractions, and how they come about. */
export interface WorkedTerms {
  readonly shares: readonly Fraction[];
  /** A sentence or two. */
  readonly text: string;
  /** Columns by their titles, with a number for each player. */
  readonly terms: Readonly<Record<string, readonly Fraction[]>>;
}

/** By a rule's name, a game's own way to work it out. Each gives nothing if the game is too large for that. */
export type OwnWorking = Readonly<
  Partial<Record<string, (arithmetic: Arithmetic, run: Run) => Awaitable<WorkedTerms | undefined>>>
>;
