import type { Awaitable, Run } from "./run.js";

/** Work on a game that depends on its input alone. A thread knows it by its name. */
export interface Task<Game, Input, Output> {
  readonly name: string;
  run(game: Game, input: Input, run: Run): Awaitable<Output>;
}

/** Threads start once the work has taken this long, if at least twice as much is left. */
const ALONE_SECONDS = 0.15;
/** A thread gets about this much work at a time. */
const BATCH_SECONDS = 0.02;

/** Enough to keep a thread busy between two of the caller's checkpoints. */
const LENT_TO_EACH = 4;
/** No batch is begun this far ahead of the first that is still missing. */
const MOST_AHEAD = 64;

interface Work<Input, Output> {
  readonly count: number;
  inputOf(k: number): Input;
  take(output: Output, k: number): void;
}

interface Batch<Output> {
  readonly outputs: Promise<Output[]>;
  isSettled: boolean;
}

/**
 * Does a task for `count` inputs, and hands the outputs to `take` in order. If that takes long and the run's threads
 * have the game, they share the rest with the calling one, which so never waits for them to start.
 */
export async function sideBySide<Game extends object, Input, Output>(
  task: Task<Game, Input, Output>,
  game: Game,
  { count, inputOf, take }: Work<Input, Output>,
  run: Run,
): Promise<void> {
  const threads = run.threads?.copies?.(game) ? run.threads : undefined;
  const start = run.elapsed;
  let done = 0;
  while (done < count && !(threads && run.elapsed - start > ALONE_SECONDS && count > 3 * done)) {
    take(await task.run(game, inputOf(done), run), done++);
    await run.checkpoint();
  }
  if (!threads) return;

  const batches: Batch<Output>[] = [];
  const sizeAfter = (inputs: number, since: number) => Math.ceil((BATCH_SECONDS * inputs) / (run.elapsed - since));
  let size = sizeAfter(done, start) || 1;
  let next = done;
  let lent = 0;
  const hasRoom = () => next < count && batches.length < MOST_AHEAD;
  /** Resolves once the batch is settled. A failure counts when its turn comes. */
  const begin = async (work: (inputs: Input[]) => Promise<Output[]>) => {
    const inputs = Array.from({ length: Math.min(size, count - next) }, () => inputOf(next++));
    const batch = { outputs: work(inputs), isSettled: false };
    batches.push(batch);
    await batch.outputs.catch(() => {});
    batch.isSettled = true;
  };
  const lend = () => {
    for (; lent < LENT_TO_EACH * (threads.count - 1) && hasRoom(); lent++) {
      void begin((inputs) => threads.run(task.name, inputs, true) as Promise<Output[]>).then(() => {
        lent--;
        lend();
      });
    }
  };
  const workHere = async (inputs: Input[]) => {
    const since = run.elapsed;
    const outputs: Output[] = [];
    for (const input of inputs) outputs.push(await task.run(game, input, run));
    size = Math.min(2 * size, sizeAfter(inputs.length, since));
    return outputs;
  };
  try {
    while (done < count) {
      lend();
      if (hasRoom() && !batches[0]?.isSettled) await begin(workHere);
      else for (const output of await (batches.shift() as Batch<Output>).outputs) take(output, done++);
      if (!batches[0]?.isSettled) await run.checkpoint();
    }
  } finally {
    next = count;
  }
}
