import { wrap } from "comlink";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import { type Fault, faultOf } from "../shared/fault.js";
import type { Api } from "../worker/main.js";
import type { Ticket } from "../worker/tickets.js";

export const worker = wrap<Api>(new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" }));

/** Seconds, until the user asks for more. */
const TIME_LIMIT = 30;
/** How many times as long a job may take when it goes on. */
const LONGER = 4;
/** Milliseconds without a change, before a question that is being typed is asked. */
const PAUSE = 200;

/** A question to the worker, and where it stands. */
export interface Job<T> {
  /** The answer to the question as it is now, and to no earlier one. */
  readonly value?: T;
  readonly fault?: Fault;
  /** The last answer, which may be outdated. It only keeps the layout still. */
  readonly last?: T;
  readonly isPending: boolean;
  readonly wasStopped: boolean;
  /** It changes with the question. */
  readonly id: number;
  /** The seconds that `goOn` allows. */
  readonly nextLimit: number;
  /** Ends this job and no other. It answers with the best that it has. */
  stop(): void;
  goOn(): void;
}

let lastId = 0;

/**
 * Asks the worker whenever the inputs change, unless there is no question yet. An outdated question is stopped, or never
 * asked, so fast typing builds no queue.
 */
export function useJob<T>(ask: ((ticket: Ticket) => Promise<T>) | undefined, inputs: unknown[]): Job<T> {
  const first = useMemo((): Ticket => ({ id: ++lastId, timeLimit: TIME_LIMIT }), [...inputs, Boolean(ask)]);
  const [again, setAgain] = useState<{ of: Ticket; ticket: Ticket }>();
  const ticket = again?.of === first ? again.ticket : first;
  const [reply, setReply] = useState<{ ticket?: Ticket; value?: T; fault?: Fault }>({});
  const [stopped, setStopped] = useState<Ticket>();
  const turn = useRef<Promise<void>>(undefined);
  useEffect(() => {
    if (!ask) return;
    let isCurrent = true;
    const answer = async (before?: Promise<void>) => {
      await before;
      if (!isCurrent) return;
      const next = await ask(ticket).then(
        (value) => ({ value }),
        (error) => ({ fault: faultOf(error) }),
      );
      if (isCurrent) setReply({ ...next, ticket });
    };
    const start = () => {
      turn.current = answer(turn.current);
    };
    const timer = setTimeout(start, turn.current ? PAUSE : 0);
    return () => {
      isCurrent = false;
      clearTimeout(timer);
      void worker.stop(ticket.id);
    };
  }, [ticket]);
  const isAnswered = reply.ticket === ticket;
  const nextLimit = LONGER * ticket.timeLimit;
  return {
    ...(isAnswered && { value: reply.value, fault: reply.fault }),
    last: ask && reply.value,
    isPending: ask !== undefined && !isAnswered,
    wasStopped: stopped === ticket,
    id: ticket.id,
    nextLimit,
    stop() {
      setStopped(ticket);
      void worker.stop(ticket.id);
    },
    goOn: () => setAgain({ of: first, ticket: { id: ++lastId, timeLimit: nextLimit } }),
  };
}

/** For what takes no time, and so needs no pause and no stop. The last answer stays until the next. */
export function useAnswer<T>(ask: () => Promise<T>, inputs: unknown[]): T | undefined {
  const [value, setValue] = useState<T>();
  useEffect(() => {
    let isCurrent = true;
    ask().then(
      (answer) => isCurrent && setValue(() => answer),
      (error) => reportError(new Error(faultOf(error).problem)),
    );
    return () => {
      isCurrent = false;
    };
  }, inputs);
  return value;
}
