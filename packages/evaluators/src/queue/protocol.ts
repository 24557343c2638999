// Each run has a BullMQ queue of its own, so that it can remove all of it. Runs and workers find each other on
// channels, which Redis does not store: an idle worker holds no key.

import type { Redis } from "ioredis";
import { type Evaluator, tagOf } from "../evaluator.js";
import type { Known, Verdict } from "../recheck.js";

export const PREFIX = "leastcore";
export const BEAT_MS = 500;
/** What a worker says of a job whose data Redis has lost. */
export const LOST_JOB = "the job is no coalition of this game";

/** From a run to the workers of its game: at every beat that it is open, and once that it has ended. */
export interface Call {
  readonly run: string;
  readonly isOpen: boolean;
  /** The run's own values, which a worker must give too, in at most `spare` calls, before it takes any job. */
  readonly check?: { readonly known: readonly Known[]; readonly spare: number };
  /** Asks each worker whether its program has answered too often. */
  readonly isConfirming?: boolean;
}

/** From a worker to a run: how many values it takes at once, or 0 when it has left. */
export interface Reply {
  readonly worker: string;
  readonly slots: number;
  /** It is there, but still on the check. */
  readonly isChecking?: boolean;
  readonly verdict?: Verdict;
  readonly isConfirmed?: boolean;
  /** Why it cannot serve the run, or why what it served is in doubt. */
  readonly fault?: string;
}

/** Channels span a server's databases, so the name holds the database's number. */
export const gameChannel = (source: Evaluator, database: number) => `${PREFIX}:${database}:game:${tagOf(source)}`;
export const runChannel = (run: string) => `${PREFIX}:run:${run}`;

export function messageIn<Message>(text: string): Partial<Message> {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

/** Removes every key of a run's queue. Several may do so at once. */
export async function sweep(commands: Redis, run: string): Promise<void> {
  for await (const keys of commands.scanStream({ match: `${PREFIX}:${run}:*`, count: 10_000 }))
    if (keys.length > 0) await commands.unlink(keys);
}
