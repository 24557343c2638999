import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { defineGame, type GameDefinition } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { checkedWorkers, type Evaluator, type EvaluatorOptions, messageOf } from "../evaluator.js";
import { moduleIdentity } from "../identity.js";
import { startThreads } from "./threads.js";

type Definition = GameDefinition & Pick<Evaluator, "games">;

function didNotLoad(error: unknown): never {
  throw new InputError("unreadable-file", `the module did not load: ${messageOf(error)}`, { cause: error });
}

function checked<Given>(definition: Given | undefined): Given {
  if (definition) return definition;
  throw new InputError("invalid-game", "the module needs a default export with sense, players and value");
}

/** The module's definition as plain fields, with its methods still called on it. */
async function loadHere(url: string): Promise<Definition> {
  const loaded: { default?: Definition } = await import(url).catch(didNotLoad);
  const definition = checked(loaded.default);
  defineGame(definition);
  const { sense, players, shape, games, oracle, excessOracle, closure } = definition;
  const value = definition.value.bind(definition);
  return {
    sense,
    players,
    shape,
    games,
    oracle,
    excessOracle,
    closure,
    value,
    cursor: definition.cursor?.bind(definition),
  };
}

/**
 * The game that an ES module exports as its default. With `workers`, each thread loads the module and computes values,
 * so a function that blocks holds up nothing else; an oracle, closure or cursor still runs on the calling thread.
 */
export async function openModule(path: string, options: EvaluatorOptions = {}): Promise<Evaluator> {
  const { workers, concurrency = 1 } = options;
  const url = pathToFileURL(resolve(path)).href;
  const code = await moduleIdentity(path).catch(didNotLoad);
  if (workers === undefined) return { ...(await loadHere(url)), code, capacity: () => concurrency, async close() {} };
  const { outline, value, close } = await startThreads(url, checkedWorkers(workers), concurrency).catch(didNotLoad);
  try {
    const { sense, players, shape, games, offersMore } = checked(outline);
    const definition = offersMore ? { ...(await loadHere(url)), value } : { sense, players, shape, games, value };
    defineGame(definition);
    return { ...definition, code, capacity: () => workers * concurrency, close };
  } catch (error) {
    await close();
    throw error;
  }
}
