import { useEffect, useRef, useState } from "preact/hooks";
import { messageOf } from "../shared/messages.js";

/** The worker's answer to a question, or why it has none. */
export interface Reply<T> {
  readonly value?: T;
  readonly failure?: string;
  /** A newer question is on its way. */
  readonly isPending: boolean;
}

/**
 * Asks the worker whenever the inputs change, unless there is no question yet. The previous reply stays until then.
 * Questions that are outdated before their turn are never asked, so fast typing builds no queue.
 */
export function useReply<T>(ask: (() => Promise<T>) | undefined, inputs: unknown[]): Reply<T> {
  const [reply, setReply] = useState<Omit<Reply<T>, "isPending"> & { inputs?: unknown[] }>({});
  const turn = useRef(Promise.resolve());
  useEffect(() => {
    let isCurrent = true;
    turn.current = turn.current.then(async () => {
      if (!isCurrent || !ask) return;
      const next = await ask().then(
        (value) => ({ value }),
        (error) => ({ failure: messageOf(error) }),
      );
      if (isCurrent) setReply({ ...next, inputs });
    });
    return () => {
      isCurrent = false;
    };
  }, inputs);
  return { ...reply, isPending: ask !== undefined && !reply.inputs?.every((input, k) => Object.is(input, inputs[k])) };
}

/** As `useReply`, where a failure is a fault of the page, and goes to the console. */
export function useAnswer<T>(ask: () => Promise<T>, inputs: unknown[]): T | undefined {
  const { value, failure } = useReply(ask, inputs);
  useEffect(() => void (failure && reportError(new Error(failure))), [failure]);
  return value;
}
