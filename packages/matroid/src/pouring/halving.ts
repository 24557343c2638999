import { Sum } from "@leastcore/runtime";
import { Allowance } from "./allowance.js";
import type { Pouring, TightSets } from "./pouring.js";

/** How much each element takes: `mass`, of which `unit` make one. */
export type ElementMass = Pick<Pouring, "mass" | "unit" | "run">;

/**
 * A matroid from which tight sets are contracted one after another. Its elements are known by their turn, heaviest
 * first, and every list of them is in that order. A pouring sees only the elements that it is given.
 */
export interface Minors {
  /** Contracts an element of a tight set. Over the whole set, the numbers returned add up to the rank that it takes. */
  contract(element: number): number;
  /** Pours one element after another, until the allowance runs out. */
  pourInTurn(elements: Int32Array, elementMass: ElementMass, allowance: Allowance): Promise<Turns>;
  /** Flags the elements that are spanned once a batch is poured. */
  pourAtOnce(batch: Batch, elementMass: ElementMass): Promise<Uint8Array>;
  /** A guess, from counting alone, at the place in the list at which its elements together have no room left; or -1. */
  crowdedAt(elements: Int32Array, elementMass: ElementMass): number;
  /** A better guess, from one flow: which of these ascending counts of the list is the first without room; or -1. */
  firstOverfull?(
    elements: Int32Array,
    counts: readonly number[],
    hint: number,
    elementMass: ElementMass,
  ): Promise<number>;
}

export interface Batch {
  readonly elements: Int32Array;
  /** One entry for each of the first elements, which are the ones to pour: 1 if it is known to take its whole mass. */
  readonly fits: Uint8Array;
  /** Contracted for this batch alone. */
  readonly tight: Int32Array;
}

/** How far a pouring in turn got. Turns are places in its list. */
export interface Turns {
  /** How many elements were poured. */
  readonly count: number;
  /** The turn at which a tight set spanned each element: -1 for a loop, and the list's length if none did. */
  readonly spannedAt: Int32Array;
}

/** The distinct weights, heaviest first, are the levels. One more, of weight 0, stands for "never". */
interface Levels {
  readonly levelOf: Int32Array;
  readonly weightAt: readonly number[];
}

/** A finished pouring: the level at which each element was spanned. */
interface Poured {
  readonly coverage: number;
  readonly spannedAt: Int32Array;
  readonly wasHalved: boolean;
}

/** The levels between which the open elements lie, and how many halvings they need in all. */
interface OpenRange {
  first: number;
  last: number;
  halvings: number;
}

/** About the steps that one halving takes for each element that is open. */
const PATIENCE = 12;
/** Searches longer than this in all are the sign of a large set that is about to turn tight. */
const LONGEST_STRETCH = 4e6;
/** Among so few levels, a guess spares no flow. */
const FEW_LEVELS = 4;
/** Among fewer levels in all, counting seldom misses the right one, so a guess is not worth a flow. */
const MANY_LEVELS = 256;
/** Among fewer, a large set mostly turns tight within so many levels of where pouring in turn got stuck. */
const NEAR_LEVELS = 3;
/** Guesses end with a few steps that are short, but not ever shorter. */
const SHORT_STEP = 32;

function levelsOf({ order, weights }: Pouring): Levels {
  const levelOf = new Int32Array(order.length);
  const weightAt: number[] = [];
  for (let turn = 0; turn < order.length; turn++) {
    if (weights[order[turn]] !== weightAt.at(-1)) weightAt.push(weights[order[turn]]);
    levelOf[turn] = weightAt.length - 1;
  }
  weightAt.push(0);
  return { levelOf, weightAt };
}

/** Narrows, for each element, the levels between which it is spanned, until `earliest` and `latest` agree. */
class Halving {
  wasHalved = false;

  constructor(
    readonly minors: Minors,
    readonly levelOf: Int32Array,
    readonly earliest: Int32Array,
    readonly latest: Int32Array,
    readonly elementMass: ElementMass,
    readonly patience: number,
  ) {}

  /**
   * Takes all the elements that are spanned within some range of levels, once all earlier ones are contracted. It tries
   * them in turn only if they are fewer than `tooMany`, since what made that slow is still among them otherwise.
   *
   * A guess is followed if it lies within `reach` of the range's end. Its steps must shrink, or it is worse than halving.
   * Before any guess, the first `singly` levels are tried one by one.
   */
  async settle(elements: Int32Array, tooMany = Infinity, reach = Infinity, singly = 0): Promise<void> {
    const { latest, minors, elementMass } = this;
    let range = this.#openRange(elements);
    const isTried = range.halvings > 0 && elements.length < tooMany;
    if (isTried) {
      // A small game is always poured in turn.
      const least = tooMany === Infinity ? LONGEST_STRETCH / PATIENCE : 300;
      await this.#settleInTurn(elements, this.patience * Math.max(least, range.halvings));
      range = this.#openRange(elements);
    }
    if (range.halvings > 0) {
      const isStuckNear = tooMany === Infinity && !this.#hasManyLevels;
      const tries = isStuckNear ? NEAR_LEVELS : singly;
      const guess = tries > 0 ? range.first : await this.#guess(elements, range, reach);
      // Where pouring in turn got stuck, a large set is about to turn tight.
      const middle = guess ?? range.first + ((range.last - range.first - 1) >> (isTried || !this.wasHalved ? 3 : 1));
      const limit = isTried ? elements.length / 2 : tooMany;
      this.wasHalved = true;
      await this.#decide(elements, middle);
      const earlier = select(elements, latest, 0, middle);
      const shorter = guess === undefined ? reach : Math.min(reach, Math.max(range.last - guess, SHORT_STEP)) / 2;
      const isNextLevel = guess !== undefined && guess > range.first && earlier.length === 0;
      await this.settle(earlier, limit, shorter);
      const later = select(elements, latest, middle + 1, Infinity);
      if (tries > 0 && 4 * earlier.length < elements.length) return this.settle(later, limit, reach, tries - 1);
      return isNextLevel ? this.settle(later, limit, reach, 1) : this.settle(later, limit, shorter);
    }
    for (let k = 0; k < elements.length; k++) minors.contract(elements[k]);
    if (elementMass.run.due) await elementMass.run.checkpoint();
  }

  get #hasManyLevels(): boolean {
    return this.levelOf[this.levelOf.length - 1] > MANY_LEVELS;
  }

  /** The level just before the elements get crowded. If nothing is spanned there, the next guess is the level after. */
  async #guess(elements: Int32Array, { first, last }: OpenRange, reach: number): Promise<number | undefined> {
    const { levelOf } = this;
    const lowest = Math.max(first, last + 1 - reach);
    if (last - first <= FEW_LEVELS || lowest > last) return undefined;
    const turn = this.minors.crowdedAt(elements, this.elementMass);
    const counted = turn < 0 ? -1 : levelOf[elements[turn]];
    const found = this.#hasManyLevels ? await this.#overfullAt(elements, lowest, last, counted) : undefined;
    const level = found ?? counted;
    return level < lowest || level > last ? undefined : Math.max(first, level - 1);
  }

  /** The level at which a flow finds no room: -1 if that is before `lowest`, and nothing if it is after `last`. */
  async #overfullAt(elements: Int32Array, lowest: number, last: number, hint: number): Promise<number | undefined> {
    const { levelOf, minors } = this;
    const levels = [-1];
    const counts = [0];
    for (let k = 0; k < elements.length && levelOf[elements[k]] <= last; k++) {
      const level = levelOf[elements[k]];
      if (level >= lowest && level > levels[levels.length - 1]) levels.push(level);
      counts[levels.length - 1] = k + 1;
    }
    return levels[(await minors.firstOverfull?.(elements, counts, levels.indexOf(hint), this.elementMass)) ?? -1];
  }

  #openRange(elements: Int32Array): OpenRange {
    const { earliest, latest } = this;
    const range = { first: latest.length, last: 0, halvings: 0 };
    for (let k = 0; k < elements.length; k++) {
      const e = elements[k];
      if (earliest[e] === latest[e]) continue;
      if (earliest[e] < range.first) range.first = earliest[e];
      if (latest[e] > range.last) range.last = latest[e];
      range.halvings += 32 - Math.clz32(latest[e] - earliest[e]);
    }
    return range;
  }

  async #settleInTurn(elements: Int32Array, steps: number): Promise<void> {
    const { earliest, latest, levelOf } = this;
    const allowance = new Allowance(steps / elements.length, Math.min(steps, LONGEST_STRETCH));
    const { count, spannedAt } = await this.minors.pourInTurn(elements, this.elementMass, allowance);
    const stuckAt = count < elements.length ? levelOf[elements[count]] : Infinity;
    for (let k = 0; k < elements.length; k++) {
      const e = elements[k];
      const turn = spannedAt[k];
      const level = turn < 0 ? 0 : turn < count ? levelOf[elements[turn]] : stuckAt;
      earliest[e] = Math.max(earliest[e], Math.min(level, latest[e]));
      if (turn < count) latest[e] = earliest[e];
    }
  }

  /** Finds out which elements are spanned by the end of a level. */
  async #decide(elements: Int32Array, level: number): Promise<void> {
    const { earliest, latest, levelOf } = this;
    const open = select(select(elements, earliest, 0, level), latest, level + 1, Infinity);
    if (open.length === 0) return;
    let poured = 0;
    while (poured < open.length && levelOf[open[poured]] <= level) poured++;
    const fits = new Uint8Array(poured);
    for (let k = 0; k < poured; k++) if (earliest[open[k]] > levelOf[open[k]]) fits[k] = 1;
    const tight = select(elements, latest, 0, level);
    const spanned = await this.minors.pourAtOnce({ elements: open, fits, tight }, this.elementMass);
    for (let k = 0; k < open.length; k++) {
      if (spanned[k]) latest[open[k]] = level;
      else earliest[open[k]] = level + 1;
    }
  }
}

function select(elements: Int32Array, levels: Int32Array, from: number, to: number): Int32Array {
  const chosen = new Int32Array(elements.length);
  let count = 0;
  for (let k = 0; k < elements.length; k++) {
    const level = levels[elements[k]];
    if (level >= from && level <= to) chosen[count++] = elements[k];
  }
  return chosen.slice(0, count);
}

function tightSetsOf(minors: Minors, { weightAt }: Levels, spannedAt: Int32Array, order: Int32Array): TightSets {
  const thresholds = new Float64Array(order.length);
  const firstAt = new Int32Array(weightAt.length).fill(-1);
  const next = new Int32Array(order.length);
  for (let e = order.length - 1; e >= 0; e--) {
    thresholds[order[e]] = weightAt[spannedAt[e]];
    next[e] = firstAt[spannedAt[e]];
    firstAt[spannedAt[e]] = e;
  }
  const intercept = new Sum();
  for (let level = 0; level < weightAt.length - 1; level++) {
    let rank = 0;
    for (let e = firstAt[level]; e >= 0; e = next[e]) rank += minors.contract(e);
    intercept.add(weightAt[level] * rank);
  }
  return { thresholds, intercept: intercept.value };
}

/**
 * Finds a pouring's tight sets without a long search for each element. Where pouring in turn is slow, one flow finds
 * what is spanned by the middle weight, and the two sides are then apart. Tight sets only grow with the coverage, so
 * the nearest pourings on either side leave few elements open.
 *
 * @param minorsIn Gives the matroid with nothing contracted. Its elements are known by their place in `order`.
 */
export function tightSetsByHalving(minorsIn: (order: Int32Array) => () => Minors, patience = PATIENCE) {
  let known: { order: Int32Array; levels: Levels; whole: () => Minors; nearby: Poured[] } | undefined;
  return async (pouring: Pouring): Promise<TightSets> => {
    const { order, mass, unit } = pouring;
    if (known?.order !== order) known = { order, levels: levelsOf(pouring), whole: minorsIn(order), nearby: [] };
    const own = known;
    const { levels, whole, nearby } = own;
    const coverage = mass / unit;
    const below = nearby.findLast((poured) => poured.coverage <= coverage);
    const above = nearby.find((poured) => poured.coverage > coverage);
    const earliest = above?.spannedAt.slice() ?? new Int32Array(order.length);
    const latest = below?.spannedAt.slice() ?? new Int32Array(order.length).fill(levels.weightAt.length - 1);
    const all = new Int32Array(order.length);
    for (let turn = 0; turn < all.length; turn++) all[turn] = turn;
    const halving = new Halving(whole(), levels.levelOf, earliest, latest, pouring, patience);
    await halving.settle(all, below?.wasHalved && above?.wasHalved ? all.length / 2 : Infinity);
    own.nearby = [below, { coverage, spannedAt: latest, wasHalved: halving.wasHalved }, above].filter(
      (poured) => poured !== undefined,
    );
    return tightSetsOf(whole(), levels, latest, order);
  };
}
