import { type GameDefinition, playerNames } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import { hashOf } from "./identity.js";

/** A source of values. It is a definition for `defineGame`, and must be closed after use. */
export interface Evaluator extends GameDefinition {
  /** Where each value is a list, for `defineGames`: the names of the games, if the source gives them. */
  readonly games?: readonly (string | number)[];
  /** A hash of the code that computes the values. A cache and a queue tell games apart by it. */
  readonly code: string;
  /** A hash of the other files that a program's command names. */
  readonly data?: string;
  /** What a result should say of how it was opened. */
  readonly warnings?: readonly string[];
  /** How many values it can work on now: the option `capacity` of a solver. */
  capacity(): number;
  /** Once a run has met its time limit: what the source is stuck on, if it has stopped answering. */
  stuck?(): string | undefined;
  /**
   * Asks again for a few values that a cache or the run itself has given, and rejects if the source or a worker now gives
   * others. It makes at most `spare` calls, and returns its warnings.
   */
  check?(allowance: Allowance): Promise<string[]>;
  /**
   * Call this before a result is used. It rejects if a program has answered more often than it was asked, so that values
   * may have gone to the wrong coalitions. With `isLast`, the program is ended to be sure.
   */
  confirm?(isLast?: boolean): Promise<void>;
  /** Ends its threads, programs and connections. */
  close(): Promise<void>;
}

/** What a check may spend. It lowers `spare` by each call that it makes. */
export interface Allowance {
  spare: number;
  /** It starts no further call after so many seconds. */
  readonly seconds: number;
}

/** How many values are computed at once. */
export interface EvaluatorOptions {
  /** How many threads, or copies of a program; at most 1,024. Without it, a module runs on the calling thread. */
  readonly workers?: number;
  /** How many of a module's promised values may be pending on each thread. Default 1. */
  readonly concurrency?: number;
}

const MOST_WORKERS = 1024;

export function checkedWorkers(workers: number): number {
  if (Number.isInteger(workers) && workers >= 1 && workers <= MOST_WORKERS) return workers;
  throw new InputError(
    "invalid-option",
    `workers is ${quote(workers)}, but must be a whole number from 1 to ${MOST_WORKERS}`,
  );
}

/** A short name that is the same for the same code, sense and players. */
export function tagOf({ code, sense, players }: Evaluator): string {
  return hashOf(JSON.stringify([code, sense, playerNames(players)])).slice(0, 16);
}

/** Waits for `work`, but no longer than this. Says whether it ended in time, well or badly. */
export function endsWithin(milliseconds: number, work: Promise<unknown>): Promise<boolean> {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, Math.min(milliseconds, 2 ** 31 - 1), false);
    const end = () => {
      clearTimeout(timer);
      resolve(true);
    };
    work.then(end, end);
  });
}

/** A value as it can be stored and sent: a finite number, or a list of them for many games. */
export const isValue = (value: unknown) =>
  Array.isArray(value) ? value.length > 0 && value.every(Number.isFinite) : Number.isFinite(value);

/** A typed array as a list, since JSON would make an object of it. */
export const asPlain = <Value>(value: Value) =>
  (ArrayBuffer.isView(value) ? Array.from(value as unknown as ArrayLike<number>) : value) as Value;

export { messageOf } from "@leastcore/runtime/internal";
