import { useState } from "preact/hooks";
import { useReply } from "./use-answer.js";
import type { Solved } from "./use-game.js";

/** Up to this many players, an analysis is quick enough to start unasked. */
const QUICK = 10;

/** Work that may take long, with what its `StartOrStop` button needs. */
export function useAnalysis<T>({ solver, overview }: Solved, ask: () => Promise<T>) {
  const [runs, setRuns] = useState(overview.size <= QUICK ? 1 : 0);
  const { value, failure, isPending } = useReply(runs > 0 ? ask : undefined, [runs]);
  const control = { isRunning: isPending, start: () => setRuns(runs + 1), stop: () => void solver.stop() };
  return { value, failure, control };
}
