/** Why input was refused. The codes are stable; the messages may be reworded. */
export type InputErrorCode =
  | "invalid-argument"
  | "invalid-game"
  | "invalid-option"
  | "unreadable-file"
  | "ambiguous-file"
  | "limit-exceeded"
  | "unfit-method"
  | "false-shape"
  | "bad-value"
  | "no-imputation";

/** Why a solver has no answer. */
export type SolverErrorCode = "solver-failed" | "out-of-memory" | "stopped";

/** The base of every error that these packages throw on purpose. */
export class LeastCoreError<Code extends string = InputErrorCode | SolverErrorCode> extends Error {
  override name = "LeastCoreError";
  readonly code: Code;
  /** After a value function has failed: the bracket or estimate so far, as a result. */
  declare partial?: object;

  constructor(code: Code, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

/** Where input is at fault. Lines and columns count from 1. */
export interface Place {
  readonly line?: number;
  readonly column?: number;
  /** A column's header, or a path into a game file, such as `jobs[2].weight`. */
  readonly field?: string;
  /** A second path, where two entries clash. */
  readonly other?: string;
}

/** What an app needs to point at a fault, and to word its own remedy. */
export interface InputErrorDetails extends ErrorOptions {
  readonly place?: Place;
  /** The library's name for the option that would settle it. */
  readonly option?: string;
  /** The values of that option that would do. */
  readonly choices?: readonly string[];
  /** Ends the message, for those who use the command: after a semicolon, unless it starts a sentence or with a stop of its own. */
  readonly remedy?: string;
}

function joined(problem: string, remedy = ""): string {
  const stop = /^($|[,:;])/.test(remedy) ? "" : /^[A-Z]/.test(remedy) ? ". " : "; ";
  return problem + stop + remedy;
}

/** The input or an option is at fault. The message names the place and the cause. */
export class InputError extends LeastCoreError<InputErrorCode> {
  override name = "InputError";
  /** The message without its remedy. */
  readonly problem: string;
  declare readonly remedy?: string;
  declare readonly place?: Place;
  declare readonly option?: string;
  declare readonly choices?: readonly string[];

  constructor(code: InputErrorCode, problem: string, details: InputErrorDetails = {}) {
    super(code, joined(problem, details.remedy), details);
    this.problem = problem;
    for (const key of ["remedy", "place", "option", "choices"] as const) {
      if (details[key] !== undefined) Object.assign(this, { [key]: details[key] });
    }
  }
}

/** The same refusal as seen from further out: in other words, or with more known of its place or remedy. */
export function restated(error: InputError, changes: InputErrorDetails & { readonly problem?: string }): InputError {
  const { code, problem, remedy, option, choices, cause } = error;
  const place = changes.place ? { ...error.place, ...changes.place } : error.place;
  const details = { remedy, option, choices, ...(cause === undefined ? {} : { cause }), ...changes, place };
  return new InputError(code, changes.problem ?? problem, details);
}

/** A fault in one field of a game, as in "jobs[2].weight is -1, but …". A reader can then name the line in its place. */
export const badField = (field: string, fault: string, other?: string) =>
  new InputError("invalid-game", `${field} ${fault}`, { place: other ? { field, other } : { field } });

/** The input was fine, but a solver failed, or was stopped before it had an answer. */
export class SolverError extends LeastCoreError<SolverErrorCode> {
  override name = "SolverError";
}

/** A game's budget of values is spent. It stops a run as the time limit does. */
export class BudgetSpent extends SolverError {
  constructor() {
    super("stopped", "the budget ran out before there was an answer; allow more values");
  }
}

const SHOWN_LENGTH = 60;

/** A user's value as it should appear in a message: on one line, short, and in quotes if it is text. */
export function quote(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (typeof value === "function") return "a function";
  if (typeof value === "object" && value !== null) return "an object";
  if (typeof value !== "string") return String(value);
  return JSON.stringify(value.length > SHOWN_LENGTH ? `${value.slice(0, SHOWN_LENGTH)}…` : value);
}

/** The words of whatever was thrown. From another thread, an error may arrive as a plain object. */
export function messageOf(error: unknown): string {
  if (typeof error !== "object" || error === null) return String(error);
  const { message } = error as { message?: unknown };
  if (typeof message === "string") return message;
  try {
    return JSON.stringify(error).slice(0, 500);
  } catch {
    return "an object without a message";
  }
}

/** A kind of game after "a" or "an". `uniform` and `unit` start with a consonant's sound. */
export const withArticle = (kind: unknown) => `${/^[aeio]/.test(String(kind)) ? "an" : "a"} ${kind}`;
