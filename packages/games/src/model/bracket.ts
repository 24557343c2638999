import { nearestDouble } from "@leastcore/polyhedra";
import { type Assumption, type Awaitable, type Run, relativeGap, sum } from "@leastcore/runtime";
import { type Coalition, complement } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { CHAIN_ERROR, LAST_DIGITS, LP_ERROR, valueSlackOf } from "./accuracy.js";
import { DEFAULT_EPSILON, type LeastCoreOptions } from "./options.js";
import type { Witness } from "./result.js";
import { type Sense, signOf } from "./sense.js";
import { evenedOut, magnitudeOf } from "./shares.js";

/**
 * Bounds on z*, with their proofs. They are valid at every moment, so a method may be stopped at any checkpoint. They
 * start from what the single players prove.
 */
export class BracketOf<
  G extends {
    readonly sense: Sense;
    readonly size: number;
    readonly traits?: { readonly valueError?: number };
    value(members: Coalition, run?: Run): Awaitable<number>;
  },
> {
  readonly game: G;
  readonly run: Run;
  readonly options: LeastCoreOptions;
  /** v(N). */
  readonly total: number;
  /** Each player's value alone. */
  readonly alone: Float64Array;
  /** The name under which improvements are reported. A method sets it when it starts. */
  method: string;
  /** What relying on the game's shape assumes: nothing, unless a user declared it and it was only sampled. */
  shapeAssumptions: readonly Assumption[] = [];
  #usedEpsilon = false;
  #lower = -Infinity;
  #upper = Infinity;
  #allocation: Float64Array;
  #magnitude: number;
  #assumes: readonly Assumption[] = [];
  #exact: string | undefined;
  #witnessed = -Infinity;
  #witness: () => Witness = () => [];

  /** @internal */
  constructor(game: G, run: Run, options: LeastCoreOptions, total: number, alone: Float64Array) {
    this.game = game;
    this.run = run;
    this.options = options;
    this.total = total;
    this.alone = alone;
    this.method = "singletons";
    this.#allocation = evenedOut(alone, total);
    this.#magnitude = magnitudeOf(this.#allocation);
    const n = game.size;
    const singletons = () => Array.from(alone, (_, i) => ({ weight: 1 / n, members: [i] }));
    this.raiseLower((signOf(game) * (total - sum(alone))) / n, singletons);
  }

  get lower(): number {
    return this.#lower;
  }

  /** `Infinity` while nothing bounds it. */
  get upper(): number {
    return this.#upper;
  }

  /** The allocation under which no excess is above `upper`. */
  get allocation(): Float64Array {
    return this.#allocation;
  }

  get assumes(): readonly Assumption[] {
    return this.#assumes;
  }

  get exact(): string | undefined {
    return this.#exact;
  }

  get epsilon(): number {
    this.#usedEpsilon = true;
    return this.options.epsilon ?? DEFAULT_EPSILON;
  }

  /** Whether any method has asked for `epsilon`. @internal */
  get usedEpsilon(): boolean {
    return this.#usedEpsilon;
  }

  /** The difference up to which two excesses count as equal. */
  get rounding(): number {
    return LP_ERROR * this.#magnitude + valueSlackOf(this.game);
  }

  /** Whether the gap that was asked for is reached. A gap of 0 also asks for `exact`, where a method can prove it. */
  get closed(): boolean {
    // No further work can tell bounds apart that differ only in their last digits.
    return relativeGap(this.#lower, this.#upper, LAST_DIGITS * this.#magnitude) <= this.run.gap;
  }

  /** Whether a witness was asked for, and the best one falls short of `lower`. */
  get lacksWitness(): boolean {
    return (
      this.options.witness === true &&
      this.#witnessed < this.#lower - CHAIN_ERROR * Math.abs(this.#lower) - this.rounding
    );
  }

  /** The best witness so far. */
  witness(): Witness {
    return this.#witness();
  }

  /** Records a proof that z* ≥ `value`. The witness is built only if it is wanted. */
  raiseLower(value: number, witness?: () => Witness): void {
    if (witness && value > this.#witnessed) {
      this.#witnessed = value;
      this.#witness = witness;
    }
    if (!(value > this.#lower) || this.#exact !== undefined) return;
    this.#lower = value + 0;
    this.#report();
  }

  /** Records the bound that a coalition and the rest prove together: half of what they gain by splitting. */
  raiseLowerBySplit(value: number, members: Coalition | (() => Coalition)): void {
    this.raiseLower(value, () => {
      const side = typeof members === "function" ? members() : members;
      return [side, complement(side, this.game.size)].map((part) => ({ weight: 0.5, members: part }));
    });
  }

  /** As `raiseLowerBySplit`, with the two values taken from the game. Returns the bound. */
  async trySplit(members: Coalition): Promise<number> {
    const sides = [members, complement(members, this.game.size)];
    const values = await this.run.gather(2, (k): Awaitable<number> => this.game.value(sides[k], this.run));
    const bound = (signOf(this.game) * (this.total - values[0] - values[1])) / 2;
    this.raiseLowerBySplit(bound, members);
    return bound;
  }

  /** Records a proof that no excess under `allocation` is above `value`. The bracket keeps the array. */
  reduceUpper(value: number, allocation: Float64Array, assumes: readonly Assumption[] = []): void {
    const surer = value <= this.#upper + this.rounding && assumes.length < this.#assumes.length;
    if (!(value < this.#upper || surer) || this.#exact !== undefined) return;
    this.#adopt(allocation);
    this.#upper = value + 0;
    this.#assumes = assumes;
    this.#report();
  }

  /** @deprecated Use `reduceUpper`. */
  lowerUpper(value: number, allocation: Float64Array, assumes: readonly Assumption[] = []): void {
    this.reduceUpper(value, allocation, assumes);
  }

  /** Offers an allocation without a bound. It is kept only while there is none with one. */
  propose(allocation: Float64Array): void {
    if (this.#upper === Infinity) this.#adopt(allocation);
  }

  /** Records a proof that z* is exactly this fraction, and that `allocation` is in the least core. */
  settle(numerator: bigint, denominator: bigint, allocation: Float64Array, assumes: readonly Assumption[] = []): void {
    const value = new Fraction(numerator, denominator);
    this.#exact = value.toFraction();
    this.close(nearestDouble(value), allocation, assumes);
  }

  /** Records a proof that `value` is the double nearest to z*. It replaces bounds that had more rounding. @internal */
  close(value: number, allocation: Float64Array, assumes: readonly Assumption[] = []): void {
    this.#adopt(allocation);
    this.#lower = value + 0;
    this.#upper = this.#lower;
    this.#assumes = assumes;
    this.#report();
  }

  #adopt(allocation: Float64Array): void {
    if (allocation !== this.#allocation) this.#magnitude = magnitudeOf(allocation);
    this.#allocation = allocation;
  }

  #report(): void {
    this.run.report(Math.min(this.#lower, this.#upper), this.#upper === Infinity ? null : this.#upper, this.method);
  }
}
