import type { Worker } from "node:worker_threads";
import type { ReadOptions } from "@leastcore/formats";
import type { Game, GameList } from "@leastcore/games";
import { baseOf, isCostly } from "@leastcore/games/internal";
import { InputError, SolverError, type Threads } from "@leastcore/runtime";

/** What a thread needs to read the game for itself. */
export interface GameSource {
  readonly bytes: Uint8Array;
  readonly options: ReadOptions;
  /** For a file of many games. */
  readonly each?: string;
}

export interface Question {
  readonly task: string;
  readonly input: unknown;
}

export type Answer = { output: unknown } | { failure: { code: string; message: string; isInput: boolean } };

/** No solver has more than this under way, and each thread takes memory. */
const MOST_THREADS = 8;
/** A larger file would take each thread too long to read, and too much memory. */
const MOST_COPIED_BYTES = 2 ** 22;
/** Many games take longer to solve, for their size. */
const MOST_COPIED_FOR_MANY = 2 ** 25;

const sources = new WeakMap<Game | GameList, GameSource>();

/** Lets threads read a game again, unless its values come from a solver, whose last digits depend on what came before. */
export function offerCopies(game: Game | GameList, source: GameSource): void {
  const { length } = source.bytes;
  if ("names" in game ? length <= MOST_COPIED_FOR_MANY : length <= MOST_COPIED_BYTES && !isCostly(game))
    sources.set(game, source);
}

const started: Worker[] = [];

/** Ends all threads, in a process that outlives its command. */
export function endThreads(): void {
  for (const worker of started.splice(0)) void worker.terminate();
}

/** A thread, and who waits for its answers, in order. */
class Helper {
  readonly waiting: ((answer: Answer) => void)[] = [];
  readonly #worker: Worker;

  constructor(workerData: GameSource | undefined) {
    const { Worker }: typeof import("node:worker_threads") = require("node:worker_threads");
    this.#worker = new Worker(new URL("solver-thread.js", import.meta.url), { workerData });
    started.push(this.#worker);
    this.#worker.on("message", (answer: Answer) => this.waiting.shift()?.(answer));
    this.#worker.on("error", ({ message }: Error) => {
      const failure = {
        code: "solver-failed",
        message: `a thread failed: ${message}; try --threads 1`,
        isInput: false,
      };
      for (const tell of this.waiting.splice(0)) tell({ failure });
    });
  }

  ask(question: Question): Promise<Answer> {
    this.#worker.postMessage(question);
    return new Promise((tell) => this.waiting.push(tell));
  }
}

/** The threads that `--threads` allows for a game. None starts before it has a task, and all end with the process. */
export function threadsFor(game: Game | GameList, allowed: number | undefined): Threads | undefined {
  if (allowed !== undefined && !(Number.isInteger(allowed) && allowed >= 1))
    throw new InputError("invalid-option", `--threads is ${allowed}, but must be a whole number of at least 1`);
  const { availableParallelism }: typeof import("node:os") = require("node:os");
  const count = Math.min(allowed ?? availableParallelism(), MOST_THREADS);
  if (count === 1) return undefined;
  const source = sources.get(game);
  const base = "names" in game ? undefined : baseOf(game);
  const isSame = (other: Partial<Game>) =>
    base ? other.value === base.value && other.cursor === base.cursor : other === game;
  const helpers: Helper[] = [];
  return {
    count,
    copies: (other) => source !== undefined && isSame(other),
    async run(task, input, isBeside) {
      if (helpers.length < (isBeside ? count - 1 : count) && helpers.every(({ waiting }) => waiting.length > 0))
        helpers.push(new Helper(source));
      const idlest = helpers.reduce((best, helper) => (helper.waiting.length < best.waiting.length ? helper : best));
      const answer = await idlest.ask({ task, input });
      if ("output" in answer) return answer.output;
      const { code, message, isInput } = answer.failure;
      throw new (isInput ? InputError : SolverError)(code as never, message);
    },
  };
}
