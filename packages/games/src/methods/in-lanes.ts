import { Run } from "@leastcore/runtime";
import type { Bracket } from "../model/game.js";

/**
 * Does searches that do not depend on each other, as many at once as there are workers for. Each gets a run with its
 * part of the concurrency, of which it can make good use of `width`. They must draw no random numbers from it.
 */
export async function inLanes(
  { run, options }: Pick<Bracket, "run" | "options">,
  count: number,
  width: number,
  search: (index: number, run: Run) => Promise<void>,
): Promise<void> {
  const lanes = Math.min(count, Math.floor(run.concurrency / width));
  if (lanes <= 1) {
    for (let k = 0; k < count; k++) await search(k, run);
    return;
  }
  const failed = new AbortController();
  const signal = options.signal ? AbortSignal.any([options.signal, failed.signal]) : failed.signal;
  const part = (concurrency: number) => new Run({ timeLimit: run.remaining, signal, concurrency });
  const concurrency = Math.floor(run.concurrency / lanes);
  try {
    await part(lanes).gather(count, (k) => search(k, part(concurrency)).then(() => 0));
  } finally {
    failed.abort();
  }
}
