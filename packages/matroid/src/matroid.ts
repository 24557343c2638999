import type { Item, Witness } from "@leastcore/games";
import { type Awaitable, quote } from "@leastcore/runtime";
import { badField } from "@leastcore/runtime/internal";
import type { Pouring, TightSets } from "./pouring/pouring.js";

/** An independent set that grows one element at a time. It starts empty. */
export interface IndependentSet {
  /** Adds an element that is not yet a member, unless that would make the set dependent. Says whether it did. */
  tryAdd(element: number): boolean;
  /** Says the same without adding it. It is optional, and makes a large nucleolus quicker. */
  admits?(element: number): boolean;
  /** Empties the set, in time that depends on what was tried and not on the size of the matroid. */
  clear(): void;
}

/** What a family offers to the coverage method. */
export interface FractionalGreedy {
  tightSets(pouring: Pouring): Awaitable<TightSets>;
  /** A pouring searches for room, and so takes far longer than one pass. */
  readonly searches?: boolean;
  /** The random coalition behind the pouring. Absent where finding it would take too long. */
  decompose?(pouring: Pouring): Awaitable<Witness>;
}

/** A matroid. Its elements are known by their position, from 0. */
export interface Matroid {
  /** The family, as in a game file's `game` field, or `custom`. */
  readonly kind: string;
  /** The names, weights and owners that its game uses. */
  readonly elements: readonly Item[];
  emptySet(): IndependentSet;
  /** How many steps it takes to try one element, if many. @internal */
  readonly workOfElement?: number;
  /** @internal */
  readonly fractional?: FractionalGreedy;
}

export function refuse(place: string, found: unknown, expected: string): never {
  const shown = found === undefined ? "missing" : quote(found);
  throw badField(place, `is ${shown}, but must be ${expected}`);
}

export function checkObjects<T>(items: readonly T[], list: string): readonly T[] {
  if (!Array.isArray(items)) refuse(list, items, "a list");
  const odd = items.findIndex((item) => typeof item !== "object" || item === null || Array.isArray(item));
  return odd < 0 ? items : refuse(`${list}[${odd}]`, items[odd], "an object");
}

export function checkCount(count: number, place: string): number {
  return Number.isInteger(count) && count >= 0 ? count : refuse(place, count, "a whole number of at least 0");
}

export const isName = (name: unknown) => typeof name === "string" || typeof name === "number";

/** Numbers names in order of first appearance. The number 1 and the text "1" are one name. */
export class Numbering {
  size = 0;
  readonly #ofText = new Map<string, number>();
  /** One more than the number of each name that is a small whole number. Most large graphs have no others. */
  readonly #ofWhole: Int32Array;

  /** `expected` is about the most names that there can be. */
  constructor(expected = 0) {
    this.#ofWhole = new Int32Array(expected + 2);
  }

  of(name: string | number): number {
    const whole = typeof name === "number" ? name : wholeNumberIn(name);
    if (whole >>> 0 === whole && whole < this.#ofWhole.length) {
      if (this.#ofWhole[whole] === 0) this.#ofWhole[whole] = ++this.size;
      return this.#ofWhole[whole] - 1;
    }
    const text = String(name);
    const known = this.#ofText.get(text);
    if (known === undefined) this.#ofText.set(text, this.size);
    return known ?? this.size++;
  }
}

/** The whole number that is written just so, or -1. */
function wholeNumberIn(text: string): number {
  if (text.length === 0 || text.length > 9 || (text.length > 1 && text.startsWith("0"))) return -1;
  let whole = 0;
  for (let k = 0; k < text.length; k++) {
    const digit = text.charCodeAt(k) - 48;
    if (digit < 0 || digit > 9) return -1;
    whole = 10 * whole + digit;
  }
  return whole;
}
