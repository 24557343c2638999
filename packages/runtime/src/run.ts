import { type Assumption, OPTIMAL_GAP, type StopReason } from "./bounds.js";
import { BudgetSpent, InputError, quote, SolverError } from "./errors.js";
import { Random } from "./random.js";

/** A value, or a promise of it. */
export type Awaitable<T> = T | PromiseLike<T>;

/** The bracket at one moment of a run. */
export interface Progress {
  readonly lower: number;
  readonly upper: number | null;
  /** Seconds since the run began. */
  readonly elapsed: number;
  readonly method: string;
  /** For a nucleolus: how many of the shares' n - 1 dimensions are settled. Both bounds are then the latest level. */
  readonly settled?: { readonly count: number; readonly of: number };
}

/** Other threads, which do a solver's named tasks on plain data. They change no result. */
export interface Threads {
  readonly count: number;
  /** With `isBeside`, the calling thread works too, and is one of the `count`. */
  run(task: string, input: unknown, isBeside?: boolean): Promise<unknown>;
  /** Whether each thread has its own copy of this game to work on. */
  copies?(game: object): boolean;
}

/** The options that every solver takes. */
export interface RunOptions {
  /** Stop at this relative gap. Default 1e-9; 0 asks for the exact value. */
  readonly gap?: number;
  /** Seconds after which the best answer so far is returned. Default 30; may be `Infinity`. */
  readonly timeLimit?: number;
  /** The same input and seed give the same result, unless the time limit ends the run. Default 1. */
  readonly seed?: number;
  /** How many promised values may be awaited at once. Default 1. */
  readonly concurrency?: number;
  /** In place of `concurrency`, for workers that come and go: how many values may be awaited at this moment. */
  readonly capacity?: () => number;
  /** Default: none, so that all is done on the calling thread. */
  readonly threads?: Threads;
  /** Ends the run as the time limit does. */
  readonly signal?: AbortSignal;
  /** Called whenever a bound improves. */
  readonly onProgress?: (progress: Progress) => void;
  /** Set by {@link Run.part}. */
  readonly partOf?: { readonly whole: Run; readonly plannedSeconds: number };
}

const PAUSE_EVERY_MS = 40;
/** How long a stopped run may take to reach its next checkpoint before it is left behind. */
const GRACE_MS = 300;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

function checked(name: string, value: number, valid: (value: number) => boolean, expected: string): number {
  if (typeof value === "number" && valid(value)) return value;
  throw new InputError("invalid-option", `${name} is ${quote(value)}, but must be ${expected}`);
}

/**
 * The clock, the random source and the stop signal of one solve.
 *
 * A long loop calls `if (run.due) await run.checkpoint()`, which lets the page or process breathe and throws once the
 * run is stopped. The solver's entry point wraps its work in {@link Run.attempt} and returns the best it holds.
 */
export class Run {
  readonly gap: number;
  readonly timeLimit: number;
  readonly seed: number;
  readonly threads?: Threads;
  readonly random: Random;
  /** The time to plan with. Unlike what remains, it is the same in every run. */
  readonly plannedSeconds: number;
  /** What this run and its parts have relied on unproved. */
  readonly assumes: Assumption[] = [];
  /** The way to the answer that was planned. */
  way?: string;
  readonly #concurrency: number;
  readonly #options: RunOptions;
  readonly #start = performance.now();
  #nextPause = this.#start + PAUSE_EVERY_MS;

  constructor(options: RunOptions = {}) {
    const { gap = OPTIMAL_GAP, timeLimit = 30, seed = 1, concurrency = 1 } = options;
    this.gap = checked("the gap", gap, (g) => g >= 0 && g < Infinity, "a number of at least 0");
    this.timeLimit = checked("the time limit", timeLimit, (t) => t >= 0, "a number of seconds, at least 0");
    this.seed = checked("the seed", seed, Number.isSafeInteger, "a whole number");
    const isCount = (c: number) => c >= 1 && Math.floor(c) === c;
    this.#concurrency = checked("the concurrency", concurrency, isCount, "a whole number of at least 1");
    this.threads = options.threads;
    this.random = new Random(seed);
    this.plannedSeconds = options.partOf?.plannedSeconds ?? this.timeLimit;
    this.#options = options;
  }

  /** A run that nothing stops: the default of the building blocks that take a `run`. */
  static unlimited(): Run {
    return new Run({ timeLimit: Infinity });
  }

  get concurrency(): number {
    return this.#options.capacity?.() ?? this.#concurrency;
  }

  /** Seconds since the run began. */
  get elapsed(): number {
    return (performance.now() - this.#start) / 1000;
  }

  /** Seconds until the time limit. */
  get remaining(): number {
    return Math.max(0, this.timeLimit - this.elapsed);
  }

  get stopReason(): StopReason | undefined {
    if (this.#options.signal?.aborted) return "aborted";
    return this.remaining === 0 ? "time-limit" : undefined;
  }

  /** Whether it is time for a {@link Run.checkpoint}. Reads the clock, so ask once in a microsecond of work at most. */
  get due(): boolean {
    return performance.now() >= this.#nextPause;
  }

  /** Notes what an answer of this run, and of any that it is part of, now rests on. */
  assume(assumptions: readonly Assumption[] = []): void {
    for (const assumption of assumptions)
      if (!this.assumes.some(({ code }) => code === assumption.code)) this.assumes.push(assumption);
    this.#options.partOf?.whole.assume(assumptions);
  }

  /** The options for a step of this run, which gets a `share` of the time that is left, up to `mostSeconds`. */
  part(share = 1, mostSeconds = Infinity): RunOptions {
    const { seed, concurrency, capacity, threads, signal } = this.#options;
    const timeLimit = Math.min(share * this.remaining, mostSeconds);
    const partOf = { whole: this, plannedSeconds: Math.min(share * this.plannedSeconds, mostSeconds) };
    return { seed, concurrency, capacity, threads, signal, timeLimit, partOf };
  }

  /** Yields to the event loop if that is due, and throws a `stopped` error if the run is stopped. */
  async checkpoint(): Promise<void> {
    const due = this.due;
    if (due) await new Promise((resume) => setTimeout(resume, 0));
    const reason = this.stopReason;
    if (reason) throw stoppedError(reason);
    if (due) this.#nextPause = performance.now() + PAUSE_EVERY_MS;
  }

  /** Tells `onProgress` of a better bracket. */
  report(lower: number, upper: number | null, method: string, settled?: Progress["settled"]): void {
    this.#options.onProgress?.({ lower, upper, elapsed: this.elapsed, method, ...(settled && { settled }) });
  }

  /** Computes `job(0)` to `job(count - 1)`, with up to `concurrency` promises pending. Plain numbers are not awaited. */
  async gather(count: number, job: (index: number) => Awaitable<number>): Promise<Float64Array> {
    const results = new Float64Array(count);
    let next = 0;
    let busy = 0;
    let stop: unknown;
    await new Promise<void>((resolve, reject) => {
      const lane = async () => {
        busy++;
        try {
          while (next < count) {
            const index = next++;
            const result = job(index);
            if (typeof result === "number") results[index] = result;
            else {
              results[index] = await result;
              fill();
            }
            if (next < count && this.due) await this.checkpoint();
          }
        } catch (error) {
          next = count;
          // After a stop, the values that are on their way are still worth having.
          if (isStop(error)) stop ??= error;
          else reject(error);
        }
        if (--busy > 0) return;
        if (stop) reject(stop);
        else resolve();
      };
      const fill = () => {
        while (next < count && busy < this.concurrency) void lane();
      };
      void lane();
      fill();
    });
    return results;
  }

  /** Runs `work` until it ends or the run is stopped, and says what stopped it. A promise that hangs is left behind. */
  async attempt(work: () => Awaitable<unknown>): Promise<StopReason | undefined> {
    const { signal } = this.#options;
    const timers: ReturnType<typeof setTimeout>[] = [];
    let onAbort = () => {};
    const overdue = new Promise<StopReason>((resolve) => {
      const delay = this.remaining * 1000 + GRACE_MS;
      if (delay < LONGEST_TIMER_MS) timers.push(setTimeout(resolve, delay, "time-limit"));
      onAbort = () => timers.push(setTimeout(resolve, GRACE_MS, "aborted"));
    });
    if (signal?.aborted) onAbort();
    signal?.addEventListener("abort", onAbort);
    try {
      return await Promise.race([Promise.resolve(work()).then(() => undefined), overdue]);
    } catch (error) {
      if (error instanceof BudgetSpent) return "budget-limit";
      if (isStop(error)) return this.stopReason ?? "time-limit";
      throw error;
    } finally {
      for (const timer of timers) clearTimeout(timer);
      signal?.removeEventListener("abort", onAbort);
    }
  }

  /** Runs `work`, which has no partial answer: a stop is thrown as a `stopped` error. */
  async complete<T>(work: () => Awaitable<T>): Promise<T> {
    let result!: T;
    const reason = await this.attempt(async () => {
      result = await work();
    });
    if (reason) throw stoppedError(reason);
    return result;
  }
}

const isStop = (error: unknown) => error instanceof SolverError && error.code === "stopped";

function stoppedError(reason: StopReason): SolverError {
  if (reason === "budget-limit") return new BudgetSpent();
  const message =
    reason === "aborted"
      ? "the run was stopped before it had an answer"
      : "the time limit ran out before there was an answer; allow more time";
  return new SolverError("stopped", message);
}
