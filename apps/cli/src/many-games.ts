// What a command that gives shares does with `--each`.

import { appendFileSync, existsSync } from "node:fs";
import { csvOf, eachHeader, eachToCsv, eachToRows } from "@leastcore/formats/internal";
import { type EachGame, type EachRule, shareEach } from "@leastcore/games";
import { playersOfAll } from "@leastcore/games/internal";
import { reportOfEach } from "@leastcore/reports";
import { deliver } from "./deliver.js";
import { statusOfCode } from "./exit-status.js";
import { loadGames } from "./load-game.js";
import type { Flags } from "./options.js";
import { endingOf } from "./outputs.js";
import { stoppable } from "./stoppable.js";
import { loadStructure } from "./structure.js";
import type { Terminal } from "./terminal.js";
import { threadsFor } from "./threads.js";

const FLUSH_EVERY_MS = 100;

/**
 * Appends each game's rows to the CSV files that are new, so that they can be followed and outlast a kill. All files are
 * written whole at the end, and only then is one that exists replaced.
 */
function csvStream(paths: readonly string[]) {
  const fresh = paths.filter((path) => endingOf(path) === ".csv" && !existsSync(path));
  let waiting: EachGame[] = [];
  let withErrors: boolean | undefined;
  let timer: NodeJS.Timeout | undefined;
  let flushedAt = -Infinity;
  const flush = () => {
    const isFirst = withErrors === undefined;
    withErrors ??= "standardError" in waiting[0];
    const text = csvOf([...(isFirst ? [eachHeader(withErrors)] : []), ...eachToRows(waiting, withErrors)]);
    waiting = [];
    clearTimeout(timer);
    timer = undefined;
    flushedAt = performance.now();
    try {
      for (const path of fresh) appendFileSync(path, isFirst ? text : text.replace(/^\uFEFF/, ""));
    } catch {
      // The last write meets the same fault, and reports it.
    }
  };
  return {
    add(game: EachGame) {
      if (fresh.length === 0 || "error" in game) return;
      waiting.push(game);
      if (performance.now() - flushedAt >= FLUSH_EVERY_MS) flush();
      else timer ??= setTimeout(flush, FLUSH_EVERY_MS);
    },
    end: () => clearTimeout(timer),
  };
}

/** Returns the exit status: that of the first game that failed. */
export async function shareMany(
  path: string | undefined,
  flags: Flags & { each: string },
  terminal: Terminal,
  rule: EachRule,
): Promise<number | undefined> {
  const list = await loadGames(path, flags, terminal);
  const { threads, unions, weights, links, ...options } = flags;
  const hasStructure = (unions ?? weights ?? links) !== undefined;
  const structure = hasStructure ? await loadStructure({ players: await playersOfAll(list) }, flags, terminal) : {};
  if (flags.explain) terminal.warn("--explain was not used: it is for one game");
  const stream = csvStream(flags.out ?? []);
  const start = performance.now();
  const onGame = (game: EachGame, index: number) => {
    stream.add(game);
    terminal.showProgress((performance.now() - start) / 1000, `${index + 1} of ${list.names.length} games`);
  };
  const result = await stoppable((signal) =>
    shareEach(list, rule, { ...options, ...structure, signal, onGame, threads: threadsFor(list, threads) }),
  ).finally(stream.end);
  await deliver(result, flags, terminal, {
    csv: async () => eachToCsv(result),
    report: (style) => reportOfEach(result, style),
  });
  const failures = result.games.flatMap((game) => ("error" in game ? game : []));
  if (failures.length === 0) return undefined;
  const [{ name, error }] = failures;
  const others = failures.length > 1 ? ` (${failures.length - 1} more of the ${result.games.length} games failed)` : "";
  terminal.say(`error: in the game ${name}: ${error.message}${others}`);
  return statusOfCode(error.code);
}
