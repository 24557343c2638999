import { exactFraction } from "@leastcore/polyhedra";
import type { Run } from "@leastcore/runtime";
import { type Coalition, complement, everyone, membersOfMask, tabulate } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { binaryValues, decimalValues, type WholeValues } from "../../levels/exact-point.js";
import type { Game } from "../../model/game.js";
import type { Arithmetic } from "../../model/own-working.js";
import { PROOF_TABLE, wayFor } from "../../oracles/planner.js";

/** Each value of all players but one goes through all of them. */
export const MOST_FOR_LAST = 2000;
/** Up to this many players, a row for every coalition is quick in fractions. */
export const MOST_WRITTEN_OUT = 10;

export const ZERO = new Fraction(0);
export const totalOf = (terms: readonly Fraction[]) => terms.reduce((total, term) => total.add(term), ZERO);

/** All values of a game, by mask. */
export interface Listed {
  readonly table: Float64Array;
  readonly whole: WholeValues;
  at(mask: number): Fraction;
  /** The coalitions that can form, but for the empty one and all players. */
  proper(): { members: Coalition; value: Fraction }[];
}

/** A game's values as fractions. */
export class ExactValues implements Arithmetic {
  readonly game: Game;
  readonly run: Run;
  /** False once a value was no short decimal. Its double then stands in, and nothing is proved. */
  areExact = true;

  constructor(game: Game, run: Run) {
    this.game = game;
    this.run = run;
  }

  of(values: Float64Array): Fraction[] {
    const whole = decimalValues(values);
    this.areExact &&= whole !== undefined && this.#areHeld(values);
    return Array.from(values, (value) => (whole ? new Fraction(whole.of(value), whole.unit) : exactFraction(value)));
  }

  ratio(numerator: bigint, denominator: bigint): Fraction {
    return new Fraction(numerator, denominator);
  }

  /** Past 2^53 every double is whole, though it may have been rounded on the way. */
  #areHeld(values: Float64Array): boolean {
    const isHeld = (value: number) => Math.abs(value) <= Number.MAX_SAFE_INTEGER || !Number.isFinite(value);
    return this.game.table !== undefined || values.every(isHeld);
  }

  async #each(count: number, membersAt: (k: number) => Coalition): Promise<Fraction[]> {
    return this.of(await this.run.gather(count, (k) => this.game.value(membersAt(k), this.run)));
  }

  async total(): Promise<Fraction> {
    return (await this.#each(1, () => everyone(this.game.size)))[0];
  }

  async alone(): Promise<Fraction[]> {
    const { game } = this;
    return game.standalone ? this.of(game.standalone()) : this.#each(game.size, (i) => [i]);
  }

  /** What each player adds to all the others. */
  async lastMarginals(): Promise<Fraction[]> {
    const { size } = this.game;
    const total = await this.total();
    return (await this.#each(size, (i) => complement([i], size))).map((rest) => total.sub(rest));
  }

  /** Nothing if the game has more players than `most`, or its values take too long. */
  async listed(most = PROOF_TABLE): Promise<Listed | undefined> {
    const { game, run } = this;
    if (game.size > most || (await wayFor("all-values", game, run)) !== "table") return undefined;
    const table = game.table ?? (await tabulate(game, { run }));
    const decimals = decimalValues(table);
    const whole = decimals ?? binaryValues(table);
    const at = (mask: number) => new Fraction(whole.of(table[mask]), whole.unit);
    const proper = () =>
      everyone(table.length - 1).flatMap((mask) =>
        mask > 0 && Number.isFinite(table[mask]) ? [{ members: membersOfMask(mask), value: at(mask) }] : [],
      );
    this.areExact &&= decimals !== undefined && this.#areHeld(table);
    return { table, whole, at, proper };
  }

  /** As `listed`, for a rule that has no steps to show for values that are not exact. */
  async exactlyListed(most: number): Promise<Listed | undefined> {
    const listed = await this.listed(most);
    return this.areExact ? listed : undefined;
  }
}
