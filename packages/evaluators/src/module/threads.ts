import { type Evaluator, endsWithin } from "../evaluator.js";

/** A thread that is inside a system call cannot be ended, and is not waited for any longer. */
const CLOSING_MS = 200;

type Outline = Pick<Evaluator, "sense" | "players" | "shape" | "games"> & { offersMore: boolean };

/** A pool of threads that have each loaded the module. `outline` is missing if it defines no game. */
export async function startThreads(url: string, count: number, concurrency: number) {
  const { Piscina } = await import("piscina");
  const pool = new Piscina({
    filename: new URL("value-thread.js", import.meta.url).href,
    minThreads: count,
    maxThreads: count,
    concurrentTasksPerWorker: concurrency,
    // A thread that sleeps on an atomic would hold back what the module prints, and its timers.
    atomics: "disabled",
  });
  // A thread that fails between tasks is replaced, and one that fails during a task rejects it.
  pool.on("error", () => {});
  const close = async () => void (await endsWithin(CLOSING_MS, pool.destroy()));
  try {
    const outlines = await Promise.all(
      Array.from({ length: count }, (): Promise<Outline | undefined> => pool.run({ url })),
    );
    return { outline: outlines[0], value: (members: number[]): Promise<number> => pool.run({ url, members }), close };
  } catch (error) {
    await close();
    throw error;
  }
}
