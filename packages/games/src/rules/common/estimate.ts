import { Run, SolverError } from "@leastcore/runtime";
import type { EstimateOptions } from "../../model/options.js";
import { rounded } from "../../model/shares.js";
import { attemptValues, concluded } from "../../model/value-failure.js";

/** Means, and how far they may be off. */
export interface Estimate {
  readonly mean: Float64Array;
  readonly standardError: number[];
  readonly drawn: number;
  readonly warning?: string;
}

/** A way to estimate. Whenever `sample` is stopped, `estimate` gives what was drawn by then. */
export interface Estimator<Found extends Estimate = Estimate> {
  readonly method: string;
  /** The least that gives an estimate, in words. */
  readonly needs: string;
  /** Tells `before` how many draws it holds before it takes each further one, and ends with whatever that throws. */
  sample(before: (drawn: number) => void): Promise<void>;
  estimate(): Found | undefined;
}

/** An exact answer leaves this part of the time limit for an estimate, but no more than so many seconds. */
const SPARED_PART = 0.2;
const SPARED_SECONDS = 3;

/** An exact answer, unless there is none or it has not come by the time that an estimate must begin. */
export async function exactInTime<T>(run: Run, find: (run: Run) => Promise<T | undefined>): Promise<T | undefined> {
  const timeLimit = run.remaining - Math.min(SPARED_PART * run.remaining, SPARED_SECONDS);
  // It plans as if it had all the time: the planner leaves a margin of its own.
  const part = new Run({ ...run.part(), timeLimit });
  let found: T | undefined;
  const reason = await part.attempt(async () => {
    found = await find(part);
  });
  run.way ??= reason ? undefined : part.way;
  if (reason === "aborted") await run.checkpoint();
  return reason ? undefined : found;
}

/** Fewer draws than this say too little of their error to end on it. */
const FEWEST_DRAWS = 30;
/** The errors are looked at each time the sample has grown by this factor. */
const GROWTH = 1.2;

/** Samples until the estimator is done, precise enough or stopped, and builds the result. */
export async function estimated<Found extends Estimate, Result extends object>(
  estimator: Estimator<Found>,
  { precision }: EstimateOptions,
  run: Run,
  build: (found: Found, warnings: (string | undefined)[]) => Result,
): Promise<Result> {
  const { sample, estimate } = estimator;
  const enough = new Error("the estimate is precise enough");
  const largestError = (found?: Estimate) => found?.standardError.reduce((a, b) => Math.max(a, b), 0) ?? Infinity;
  let nextLook = FEWEST_DRAWS;
  const before = (drawn: number) => {
    if (!precision || drawn < nextLook) return;
    if (largestError(estimate()) <= precision) throw enough;
    nextLook = GROWTH * drawn;
  };
  const ending = await attemptValues(run, () =>
    sample(before).catch((error) => {
      if (error !== enough) throw error;
    }),
  );
  return concluded(ending, () => {
    const found = estimate();
    const remedy = ending.stopReason === "time-limit" ? "allow more time" : "allow more values";
    if (!found)
      throw new SolverError(
        "stopped",
        `the run ended before there was an estimate, which takes at least ${estimator.needs}; ${remedy}`,
      );
    const error = largestError(found);
    const imprecise = `the largest standard error is ${rounded(error, 2)}, above the precision of ${precision}; ${remedy}`;
    return build(found, [found.warning, precision && error > precision ? imprecise : undefined]);
  });
}
