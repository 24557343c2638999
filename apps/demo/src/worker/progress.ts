import type { Game } from "@leastcore/games";
import { watchedLeastCore } from "@leastcore/games/internal";
import { descendingOrder, type Progress, type RunOptions } from "@leastcore/runtime";
import { hasHistory } from "./history.js";
import { throttled } from "./throttled.js";

const PLAYERS_SHOWN = 10;
/** Up to this many players, a witness is cheap in every family. */
const ALWAYS_WITNESSED = 60;

/** A bracket that is still closing, with the largest of the shares behind its upper bound. */
export type Interim = Progress & { readonly largest?: readonly { name: string; share: number }[] };

/** The least core, with reports along the way, and the bounds over time if they moved for long. */
export async function watchedSolve(game: Game, limits: RunOptions, report: (interim: Interim) => void) {
  const history: Progress[] = [];
  let sharesSoFar: (() => number[]) | undefined;
  const largestOf = (shares: number[]) =>
    Array.from(descendingOrder(shares).subarray(0, PLAYERS_SHOWN), (i) => ({
      name: game.players[i],
      share: shares[i],
    }));
  const reports = throttled(() =>
    report({ ...history[history.length - 1], largest: sharesSoFar && largestOf(sharesSoFar()) }),
  );
  const onProgress = (progress: Progress) => {
    // Moments within 1% of each other would be drawn as one.
    if (history.length > 100 && progress.elapsed < 1.01 * history[history.length - 2].elapsed) history.pop();
    history.push(progress);
    reports.ask();
  };
  const witness = game.size <= ALWAYS_WITNESSED || game.leastCoreAllocation !== undefined;
  const started = performance.now();
  const result = await watchedLeastCore(game, { ...limits, witness, onProgress }, (read) => {
    sharesSoFar = read;
  }).finally(reports.cancel);
  const { lower, upper, method } = result;
  history.push({ lower, upper, method, elapsed: (performance.now() - started) / 1000 });
  return { result, history: hasHistory(history) ? history : [] };
}
