/** Names one job, so that it can be stopped alone. */
export interface Ticket {
  readonly id: number;
  /** Seconds. */
  readonly timeLimit: number;
}

/** A stop comes through another port than its job, and so may come first. */
const controllers = new Map<number, AbortController>();

function controllerOf(id: number): AbortController {
  const controller = controllers.get(id) ?? new AbortController();
  controllers.set(id, controller);
  return controller;
}

export const stop = (id: number) => controllerOf(id).abort();

/** The options of a run for this job. */
export const limitsOf = ({ id, timeLimit }: Ticket) => ({ timeLimit, signal: controllerOf(id).signal });
