// What each of the command's helping threads runs. It is an entry of its own, which lies beside the bundle.
import { parentPort, workerData } from "node:worker_threads";
import { readGame, readGames } from "@leastcore/formats";
import type { Game, GameList } from "@leastcore/games";
import { baseOf, GAME_TASKS, oneOfMany } from "@leastcore/games/internal";
import { cutTasks } from "@leastcore/max-cut/internal";
import { InputError, LeastCoreError, Run } from "@leastcore/runtime";
import type { Answer, GameSource, Question } from "./threads.js";

const source: GameSource | undefined = workerData;
let copy: Promise<Game | GameList> | undefined;

async function readCopy({ bytes, options, each }: GameSource): Promise<Game | GameList> {
  if (each !== undefined) return (await readGames(bytes, { ...options, each })).games;
  return baseOf((await readGame(bytes, options)).game);
}

const tasks: Record<string, (input: never) => unknown> = { ...cutTasks() };
for (const task of [...GAME_TASKS, oneOfMany]) {
  tasks[task.name] = async (inputs: never[]) => {
    copy ??= readCopy(source as GameSource);
    const outputs: unknown[] = [];
    for (const input of inputs) outputs.push(await task.run((await copy) as never, input, Run.unlimited()));
    return outputs;
  };
}

async function answer({ task, input }: Question): Promise<Answer> {
  try {
    return { output: await tasks[task](input as never) };
  } catch (error) {
    const code = error instanceof LeastCoreError ? error.code : "solver-failed";
    return { failure: { code, message: (error as Error).message, isInput: error instanceof InputError } };
  }
}

let queue = Promise.resolve();
parentPort?.on("message", (question: Question) => {
  queue = queue.then(async () => parentPort?.postMessage(await answer(question)));
});
