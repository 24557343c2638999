import type { HalfSpace } from "@leastcore/polyhedra";
import { InputError } from "@leastcore/runtime";
import { dot } from "@leastcore/runtime/internal";
import type { EllipsoidStep } from "./step.js";

/** A width below this share of the centre's size is rounding. */
const THINNEST = 64 * Number.EPSILON;

/** The points centre + B u with |u| ≤ 1. Updating the factor B keeps the shape B Bᵀ positive definite. */
export class FactoredEllipsoid {
  readonly centre: number[];
  readonly #rows: Float64Array[];
  readonly #direction: Float64Array;
  readonly #radius: number;

  constructor(centre: ArrayLike<number>, radius: number) {
    this.centre = Array.from(centre);
    if (this.centre.length === 0 || !this.centre.every(Number.isFinite) || !(radius > 0 && radius < Infinity)) {
      throw new InputError("invalid-argument", "the first ball needs a finite centre and a finite radius above 0");
    }
    this.#radius = radius;
    this.#rows = this.centre.map((_, i) => new Float64Array(centre.length).fill(radius, i, i + 1));
    this.#direction = new Float64Array(centre.length);
  }

  step(cut?: HalfSpace): EllipsoidStep {
    return { centre: [...this.centre], shape: this.#rows.map((a) => this.#rows.map((b) => dot(a, b))), cut };
  }

  /** How far `normal` · x can be from its value at the centre. */
  reach(normal: ArrayLike<number>): number {
    const direction = this.#direction.fill(0);
    if (normal.length !== direction.length) {
      throw new InputError("invalid-argument", `a normal has ${normal.length} entries, not ${direction.length}`);
    }
    for (let i = 0; i < direction.length; i++) {
      const [row, factor] = [this.#rows[i], normal[i]];
      if (factor !== 0) for (let j = 0; j < direction.length; j++) direction[j] += factor * row[j];
    }
    const length = Math.sqrt(dot(direction, direction));
    // Squares overflow and vanish long before the entries do.
    return length > 1e-140 && length < 1e140 ? length : Math.hypot(...direction);
  }

  /**
   * Shrinks to the smallest ellipsoid around the part inside the half-space, which must not hold the centre. Says
   * false if too little is left to go on.
   *
   * @see Bland, Goldfarb and Todd (1981), "The ellipsoid method: a survey"
   */
  cut({ normal, bound }: HalfSpace): boolean {
    const { centre } = this;
    const n = centre.length;
    const reach = this.reach(normal);
    const size = centre.reduce((total, x, j) => total + Math.abs(normal[j]) * (Math.abs(x) + this.#radius), 0);
    const depth = Math.max(0, (dot(normal, centre) - bound) / reach);
    if (!(depth < 1 && reach > THINNEST * size && reach < Infinity)) return false;
    const move = (1 + n * depth) / (n + 1);
    const along = 1 - move;
    const across = n === 1 ? along : n * Math.sqrt((1 - depth * depth) / (n * n - 1));
    const direction = this.#direction;
    for (let j = 0; j < n; j++) direction[j] /= reach;
    for (let i = 0; i < n; i++) {
      const row = this.#rows[i];
      const axis = dot(row, direction);
      centre[i] -= move * axis;
      const change = (along - across) * axis;
      for (let j = 0; j < n; j++) row[j] = across * row[j] + change * direction[j];
    }
    return true;
  }
}
