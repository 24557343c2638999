import { InputError, quote, type RunOptions } from "@leastcore/runtime";
import type { ViolationOracle } from "./oracle.js";

/** The methods of this library's own families, and those for any game. {@link fittingMethods} says which of them fit a game. */
export const METHODS = [
  "auto",
  "cutting-planes",
  "coverage",
  "dynamic-program",
  "fptas",
  "fixed-allocation",
  "ellipsoid",
  "ellipsoid-exact",
  "goemans-williamson",
  "branch-and-bound",
] as const;
export type MethodName = (typeof METHODS)[number];

/** The built-in ways to find a coalition of large excess. */
export const ORACLES = ["exact", "local-search", "smooth-local-search", "double-greedy", "derandomized"] as const;
export type OracleName = (typeof ORACLES)[number];

/** The options of {@link leastCore}. */
export interface LeastCoreOptions extends RunOptions {
  /** Default `auto`: the best method that the game allows. */
  readonly method?: MethodName | (string & {});
  /** For `cutting-planes`, `fixed-allocation` and the ellipsoid methods. Default: exact if the game allows. */
  readonly oracle?: OracleName | ViolationOracle;
  /** The ε of an approximation scheme, and of the oracle `local-search`. Default 0.01. */
  readonly epsilon?: number;
  /** Include the coalitions that prove `lower`. */
  readonly witness?: boolean;
}

/** The options of what has no bracket to narrow. */
export type PointOptions = Omit<RunOptions, "gap" | "onProgress">;

export const DEFAULT_EPSILON = 0.01;

export function checkChoice(name: string, value: unknown, choices: readonly string[]): void {
  if (value === undefined || choices.includes(value as string)) return;
  const problem = `the ${name} is ${quote(value)}, but must be one of ${choices.join(", ")}`;
  throw new InputError("invalid-option", problem, { option: name, choices });
}

/** The warning for an option that had no effect. */
export const notUsed = (option: string, reason: string) => `${option} was not used: ${reason}`;

/** Checks the options that a `Run` does not. */
export function checkOptions({ oracle, epsilon = DEFAULT_EPSILON }: LeastCoreOptions): void {
  if (typeof oracle !== "object") checkChoice("oracle", oracle, ORACLES);
  else if (typeof oracle?.find !== "function" || !(oracle.ratio >= 1)) {
    throw new InputError("invalid-option", "an oracle needs a find function and a ratio of at least 1");
  }
  if (!(Number.isFinite(epsilon) && epsilon > 0)) {
    throw new InputError("invalid-option", `epsilon is ${quote(epsilon)}, but must be a number above 0`);
  }
}

/** When an estimate is good enough. */
export interface EstimateOptions {
  /** How many random draws it makes. */
  readonly samples?: number;
  /** It ends once every standard error is at most this. Without `samples`, it goes on until then or a stop. */
  readonly precision?: number;
}

/** The most random draws that an estimate makes. `size` is how many values one takes. */
export function checkedSamples({ size }: { readonly size: number }, { samples, precision }: EstimateOptions): number {
  if (precision !== undefined && !(Number.isFinite(precision) && precision > 0))
    throw new InputError("invalid-option", `precision is ${quote(precision)}, but must be a number above 0`);
  if (samples === undefined) return precision ? Infinity : Math.max(30, Math.min(1000, Math.round(1e6 / size)));
  if (Number.isInteger(samples) && samples >= 2) return samples;
  throw new InputError("invalid-option", `samples is ${quote(samples)}, but must be a whole number of at least 2`);
}

/** The warning for an answer that is exact, if draws were asked for. */
export function unusedSamples({ samples, precision }: EstimateOptions): string | undefined {
  const option = samples !== undefined ? "samples" : precision !== undefined ? "precision" : undefined;
  return option && notUsed(option, "the answer is exact");
}
