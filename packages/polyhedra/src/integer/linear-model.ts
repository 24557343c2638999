/** A variable. By default it is continuous, costs nothing, and runs from 0 upwards. */
export interface ModelVariable {
  /** For messages. */
  readonly name?: string;
  readonly cost?: number;
  readonly lower?: number;
  readonly upper?: number;
  readonly integer?: boolean;
}

/** `lower` ≤ Σ `coefficients`[k] × the variable `columns`[k] ≤ `upper`. No column comes twice. */
export interface ModelRow {
  readonly columns: readonly number[];
  readonly coefficients: readonly number[];
  readonly lower?: number;
  readonly upper?: number;
}

/** A linear or mixed-integer program that minimises its variables' costs. */
export interface LinearModel {
  readonly variables: readonly ModelVariable[];
  readonly rows: readonly ModelRow[];
  /**
   * For rows that are too many to list: some that the point clearly violates. Each must hold for every solution. It may
   * miss one at a fractional point, but not where the integer variables are whole.
   */
  violatedRows?(point: Float64Array): readonly ModelRow[];
}
