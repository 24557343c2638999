import type { ModelRow } from "@leastcore/polyhedra";
import { InputError, quote } from "@leastcore/runtime";

/** The most variables, rows and coefficients, in all, that a file may have. */
const ENTRY_LIMIT = 2_000_000;
/** Solvers read a bound of this size as none. */
const INFINITE = 1e20;
/** HiGHS takes no coefficient of this size. */
const HUGE = 1e15;

export interface DraftVariable {
  readonly name: string;
  cost: number;
  lower: number;
  upper: number;
  integer: boolean;
}

export interface DraftRow {
  readonly terms: Map<number, number>;
  lower: number;
  upper: number;
}

export const faultAt = (line: number, cause: string) =>
  new InputError("unreadable-file", `line ${line}: ${cause}`, { place: { line } });

export const unsupportedAt = (line: number, what: string) =>
  faultAt(line, `${what} are not supported; state the model with linear rows, and continuous or integer variables`);

export const asBound = (value: number) => (Math.abs(value) >= INFINITE ? value * Infinity : value);

/** A model as a file states it, while it is read. */
export class Draft {
  readonly variables: DraftVariable[] = [];
  readonly rows: DraftRow[] = [];
  maximizes = false;
  constant = 0;
  readonly warnings: string[] = [];
  readonly #columns = new Map<string, number>();
  #entries = 0;

  #count(): void {
    if (++this.#entries <= ENTRY_LIMIT) return;
    const limit = ENTRY_LIMIT.toLocaleString("en-US");
    throw new InputError("limit-exceeded", `the model has more variables, rows and terms than the limit of ${limit}`);
  }

  has(name: string): boolean {
    return this.#columns.has(name);
  }

  /** Variables are numbered as they first appear. */
  columnOf(name: string): number {
    const known = this.#columns.get(name);
    if (known !== undefined) return known;
    this.#count();
    this.#columns.set(name, this.variables.length);
    return this.variables.push({ name, cost: 0, lower: 0, upper: Infinity, integer: false }) - 1;
  }

  variable(name: string): DraftVariable {
    return this.variables[this.columnOf(name)];
  }

  addRow(): DraftRow {
    this.#count();
    const row = { terms: new Map(), lower: -Infinity, upper: Infinity };
    this.rows.push(row);
    return row;
  }

  /** Adds to a row, or without one to the objective. */
  addTerm(row: DraftRow | undefined, name: string, coefficient: number, line: number): void {
    if (!(Math.abs(coefficient) < HUGE))
      throw faultAt(line, `the coefficient of ${quote(name)} is ${coefficient}, but its size must be below 1e15`);
    this.#count();
    const column = this.columnOf(name);
    if (row) row.terms.set(column, (row.terms.get(column) ?? 0) + coefficient);
    else this.variables[column].cost += coefficient;
  }

  sparseRows(): ModelRow[] {
    return this.rows.map(({ terms, lower, upper }) => ({
      columns: [...terms.keys()],
      coefficients: [...terms.values()],
      lower,
      upper,
    }));
  }
}
