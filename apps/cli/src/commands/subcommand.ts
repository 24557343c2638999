import { setFlagsFromString } from "node:v8";
import type { EachRule, Game, LeastCoreResult, PlayerStructure, RuleResult } from "@leastcore/games";
import { isSlow } from "@leastcore/games/internal";
import type { Progress, RunOptions } from "@leastcore/runtime";
import type { Command } from "commander";
import { deliverShares } from "../deliver.js";
import { loadGame } from "../load-game.js";
import { shareMany } from "../many-games.js";
import type { Flags } from "../options.js";
import { checkOutputs } from "../outputs.js";
import { refuseIfStuck } from "../source.js";
import { stoppable } from "../stoppable.js";
import { loadStructure } from "../structure.js";
import type { Terminal } from "../terminal.js";
import { threadsFor } from "../threads.js";

/** One of the command's verbs. */
export interface Subcommand<Own = unknown> {
  readonly name: string;
  readonly description: string;
  /** Adds its arguments and options. */
  configure(command: Command): void;
  /** Returns the exit status, if that is not 0. */
  run(
    args: readonly (string | undefined)[],
    flags: Flags & Own,
    terminal: Terminal,
  ): Promise<number | undefined> | Promise<void>;
}

const inputsOf = (path: string | undefined, { module, groups, cache, unions, weights, links }: Flags) => [
  path,
  module,
  groups,
  cache,
  unions,
  weights,
  links,
];

/** Checks `--out` before any time is spent, and loads the game. `others` are further files that are read. */
export async function prepare(
  path: string | undefined,
  flags: Flags,
  terminal: Terminal,
  { csvFits = true, others = [] as (string | undefined)[], saved = {} } = {},
): Promise<Game> {
  await checkOutputs(flags, [...inputsOf(path, flags), ...others], csvFits);
  const game = await loadGame(path, flags, terminal, saved);
  const hasQuickOracle = game.excessOracle !== undefined && !isSlow(game.excessOracle);
  // These LPs are so small that optimising the solver's WebAssembly would take longer than it saves.
  if (game.table || (hasQuickOracle && game.size <= 64)) setFlagsFromString("--wasm-tiering-budget=50000000");
  return game;
}

/** The flags as a solver's options. */
export function runOptionsOf<Given extends Flags>(
  game: Game,
  { threads, unions, weights, links, ...flags }: Given,
  signal: AbortSignal,
) {
  return { ...flags, signal, threads: threadsFor(game, threads) };
}

/** The `run` of a subcommand that gives each player a share. `ruleOf` names the rule that `compute` comes to, if any. */
export function sharing<Own>(
  compute: (
    game: Game,
    options: Omit<Flags & Own, "threads" | keyof PlayerStructure> & RunOptions & PlayerStructure,
  ) => Promise<LeastCoreResult | RuleResult>,
  ruleOf: (flags: Flags & Own) => string | undefined,
): Subcommand<Own>["run"] {
  return async ([path], flags, terminal) => {
    if (flags.each !== undefined) {
      await checkOutputs(flags, inputsOf(path, flags), true);
      return shareMany(path, flags as Flags & { each: string }, terminal, ruleOf(flags) ?? (compute as EachRule));
    }
    const game = await prepare(path, flags, terminal);
    const structure = await loadStructure(game, flags, terminal);
    const onProgress = (progress: Progress) => terminal.progress(progress);
    const start = performance.now();
    const result = await stoppable(async (signal) => {
      const computed = await compute(game, { ...runOptionsOf(game, flags, signal), ...structure, onProgress });
      if (!signal.aborted && computed.status !== "optimal") refuseIfStuck(computed);
      return computed;
    });
    await deliverShares(game, result, flags, terminal, (performance.now() - start) / 1000);
    return undefined;
  };
}
