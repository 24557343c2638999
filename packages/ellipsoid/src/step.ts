import type { HalfSpace } from "@leastcore/polyhedra";
import type { WorkOptions } from "@leastcore/set-functions";

/** The ellipsoid of the x with (x - centre)ᵀ shape⁻¹ (x - centre) ≤ 1, and the cut that its centre drew. */
export interface EllipsoidStep {
  readonly centre: readonly number[];
  /** Singular once the exact engine has confined the search to a subspace. */
  readonly shape: readonly (readonly number[])[];
  /** Absent when the centre was accepted. */
  readonly cut?: HalfSpace;
}

/** The options of both engines. */
export interface EllipsoidOptions extends WorkOptions {
  readonly onStep?: (step: EllipsoidStep) => void;
}
