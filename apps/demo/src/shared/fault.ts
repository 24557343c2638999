import { InputError, LeastCoreError } from "@leastcore/runtime";

/** An error or a warning as plain data. The page words the remedy of one that names an option. */
export interface Fault {
  readonly problem: string;
  readonly code?: string;
  readonly option?: string;
  readonly choices?: readonly string[];
}

export function faultOf(error: unknown): Fault {
  if (error instanceof InputError) {
    const { code, option, choices, problem, message } = error;
    return { code, option, choices, problem: option === undefined ? message : problem };
  }
  if (error instanceof LeastCoreError) return { code: error.code, problem: error.message };
  if (error instanceof Error) return { problem: error.message };
  // The worker's errors arrive as faults.
  return typeof error === "object" && error !== null && "problem" in error
    ? (error as Fault)
    : { problem: String(error) };
}
