import type { GameFile, ReadOptions } from "@leastcore/formats";
import { proxy, type Remote, releaseProxy, wrap } from "comlink";
import { useRef, useState } from "preact/hooks";
import type { Grid } from "../shared/editable-game.js";
import { messageOf } from "../shared/messages.js";
import type { Biller } from "../worker/biller.js";
import type { Form } from "../worker/form.js";
import type { Api } from "../worker/main.js";
import type { Interim, Overview, Solution, Solver } from "../worker/solver.js";

export type Source = "gallery" | "link" | "file" | "grid" | "text";

/** A game or log to open, and the part of the page that it came from. */
export interface Request {
  readonly source: Source;
  readonly input: Blob | string | GameFile;
  readonly options?: ReadOptions;
  readonly title: string;
  readonly story?: string;
  /** The sum that a bill starts with. */
  readonly total?: number;
}

/** A game that was read, and how far it is solved. */
export interface Opened {
  readonly request: Request;
  readonly solver: Remote<Solver>;
  readonly overview: Overview;
  readonly timeLimit: number;
  readonly interim?: Interim;
  readonly solution?: Solution;
  readonly failure?: string;
}

export type Solved = Opened & { readonly solution: Solution };

/** What came of a request: a game, a log or a refusal. */
export interface Outcome {
  readonly id: number;
  readonly request: Request;
  readonly game?: Opened;
  readonly biller?: Remote<Biller>;
  readonly refusal?: string;
  readonly form?: Form;
  /** The editor's first contents. Its own games leave it as it is, so that it keeps the keyboard's focus. */
  readonly editor?: { readonly id: number; readonly grid: Grid };
}

const worker = wrap<Api>(new Worker(new URL("../worker/main.ts", import.meta.url), { type: "module" }));

async function outcomeOf(id: number, request: Request, timeLimit: number): Promise<Outcome> {
  try {
    const opening = await worker.open(request.input, request.options ?? {});
    const solver = (await opening.solver) as Remote<Solver> | undefined;
    const biller = (await opening.biller) as Remote<Biller> | undefined;
    const [refusal, form] = await Promise.all([opening.refusal, opening.form]);
    opening[releaseProxy]();
    const game = solver && { request, solver, overview: await solver.overview(), timeLimit };
    const grid = game?.overview.grid;
    return { id, request, game, biller, refusal, form, editor: grid && { id, grid } };
  } catch (error) {
    return { id, request, refusal: messageOf(error) };
  }
}

/** Opens games and logs in the worker, and solves the games. A refusal takes the last answer off the page. */
export function useGame() {
  const [outcome, setOutcome] = useState<Outcome>();
  const [pending, setPending] = useState<Request>();
  const latest = useRef({ id: 0, solver: undefined as Remote<Solver> | undefined }).current;

  async function open(request: Request, timeLimit: number): Promise<void> {
    const id = ++latest.id;
    void latest.solver?.close();
    setPending(request);
    const next = await outcomeOf(id, request, timeLimit);
    if (id !== latest.id) return;
    latest.solver = next.game?.solver;
    setOutcome((last) => (request.source === "grid" ? { ...next, editor: last?.editor } : next));
    setPending(undefined);
    const update = (changes: Partial<Opened>) =>
      setOutcome((now) => (id === latest.id && now?.game ? { ...now, game: { ...now.game, ...changes } } : now));
    await next.game?.solver
      .solve(
        timeLimit,
        proxy((interim: Interim) => update({ interim })),
      )
      .then(
        (solution) => update({ solution }),
        (error) => update({ failure: messageOf(error) }),
      );
  }
  return { outcome, pending, open };
}
