/** npm passes on the Ctrl-C that the terminal has already sent, so one key press can arrive twice. */
const ECHO_MILLISECONDS = 200;

let interrupted = false;
let outer: AbortSignal | undefined;

/** From now on, this signal stands for Ctrl-C. */
export function stopBy(signal: AbortSignal): void {
  outer = signal;
}

/** Whether Ctrl-C has asked for the answer so far. */
export const wasInterrupted = () => outer?.aborted ?? interrupted;

/** Runs `work` with a signal that Ctrl-C aborts. A second Ctrl-C, or one at any other time, ends the process. */
export async function stoppable<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  if (outer) return work(outer);
  const stop = new AbortController();
  const ignore = () => {};
  const onInterrupt = () => {
    process.on("SIGINT", ignore).off("SIGINT", onInterrupt);
    setTimeout(() => process.off("SIGINT", ignore), ECHO_MILLISECONDS);
    interrupted = true;
    stop.abort();
  };
  process.on("SIGINT", onInterrupt);
  try {
    return await work(stop.signal);
  } finally {
    process.off("SIGINT", onInterrupt);
  }
}
