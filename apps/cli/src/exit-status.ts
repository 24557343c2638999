import type { LeastCoreError, SolverErrorCode } from "@leastcore/runtime";

export const BAD_INPUT = 2;
export const NO_ANSWER = 3;

const SOLVER_CODES: Record<SolverErrorCode, true> = { "solver-failed": true, "out-of-memory": true, stopped: true };

/** For an error that is only data. */
export const statusOfCode = (code: LeastCoreError["code"]) => (code in SOLVER_CODES ? NO_ANSWER : BAD_INPUT);
