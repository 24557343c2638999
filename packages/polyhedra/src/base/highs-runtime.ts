import { SolverError } from "@leastcore/runtime";
import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** The HiGHS runtime, loaded on first use and shared from then on. */
export async function loadHighs(): Promise<Highs> {
  const silent = () => {};
  loading ??= import("highs").then(({ default: load }) => load({ print: silent, printErr: silent }));
  try {
    return await loading;
  } catch (error) {
    throw crashOf(error);
  }
}

/** The typed error for a fault inside HiGHS. An aborted runtime is of no further use, so the next model loads a new one. */
export function crashOf(error: unknown): SolverError {
  loading = undefined;
  // The message can hold the module's whole minified source.
  const said = String(error instanceof Error ? error.message : error)
    .split("\n", 1)[0]
    .slice(0, 200);
  return /abort|memory|alloc/i.test(said)
    ? new SolverError("out-of-memory", `the LP solver stopped, most likely for lack of memory: ${said}`)
    : new SolverError("solver-failed", `the LP solver failed: ${said}`);
}

/** Calls HiGHS, and gives any fault its typed error. */
export function guarded<T>(call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw crashOf(error);
  }
}

/** Long enough for the run's next checkpoint to be due. */
const SHORTEST_SLICE = 0.05;

/** The seconds that one call may take, since it cannot be interrupted: `longest`, or what the time limit leaves. */
export const sliceOf = (longest: number, secondsLeft: number) =>
  Math.max(SHORTEST_SLICE, Math.min(longest, secondsLeft));
