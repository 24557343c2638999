import { writeSync } from "node:fs";
import { getSystemErrorMap } from "node:util";
import { playerNames } from "@leastcore/games";
import { ValueFailure } from "@leastcore/games/internal";
import { InputError } from "@leastcore/runtime";
import { keyOf } from "@leastcore/set-functions";
import { type Allowance, asPlain, type Evaluator, isValue, messageOf, tagOf } from "../evaluator.js";
import { fewOf, noisy, recheck, type Verdict } from "../recheck.js";
import { type Entry, type Heading, openCacheFile, type Withdrawal } from "./cache-file.js";

/** The options of {@link withCache}. */
export interface CacheOptions {
  /** Use the file's values even though the game has changed. Players are matched by name. */
  readonly keep?: boolean;
}

const causeOf = (error: unknown) =>
  getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1] ?? messageOf(error);

function changeBetween(before: Heading, now: Heading): string {
  const changed =
    JSON.stringify(before.players) !== JSON.stringify(now.players)
      ? "the players have"
      : before.sense === now.sense
        ? "the module or program has"
        : "the sense has";
  return `${changed} changed`;
}

function refusal(path: string, change: string): InputError {
  const remedy = "If its values still hold, add --keep-cache; if not, delete the file or name another";
  return new InputError("invalid-option", `${path} is the cache of another game: ${change}`, {
    option: "keepCache",
    remedy,
  });
}

/** The values of the games that count, among today's players. The game's own come last, and so win. */
function valuesFor({ game, players }: Heading, headings: readonly Heading[], entries: Map<string, Entry[]>) {
  const counted = new Set([game]);
  for (const tag of counted)
    for (const heading of headings) if (heading.game === tag) for (const kept of heading.keeps ?? []) counted.add(kept);
  const indexOf = new Map(players.map((name, i) => [name, i]));
  const values = new Map<string, number>();
  for (const tag of [...counted].reverse()) {
    const places = headings.find((heading) => heading.game === tag)?.players.map((name) => indexOf.get(name)) ?? [];
    for (const { members, value } of entries.get(tag) ?? []) {
      const today = members.map((i) => places[i] ?? -1).sort((i, j) => i - j);
      if (today[0] !== -1) values.set(keyOf(today), value);
    }
  }
  return values;
}

/**
 * The same source, with each value appended to a file as it arrives, and read back by later runs. A value is one write
 * of one line, so runs can share the file, and one that is killed loses only what it was computing.
 *
 * Closing the result closes `source`.
 */
export async function withCache(source: Evaluator, path: string, { keep }: CacheOptions = {}): Promise<Evaluator> {
  const { code, data, sense } = source;
  const game = tagOf(source);
  const own: Heading = { cache: "leastcore", format: 1, game, code, data, sense, players: playerNames(source.players) };
  const entries = new Map<string, Entry[]>();
  const take = (entry: Entry | Withdrawal) => {
    const list = entries.get(entry.game) ?? [];
    if ("members" in entry) list.push(entry);
    const withdrawn = "withdrawn" in entry && new Set(entry.withdrawn.map(keyOf));
    entries.set(entry.game, withdrawn ? list.filter(({ members }) => !withdrawn.has(keyOf(members))) : list);
  };
  const { file, headings, isTorn } = await openCacheFile(path, take).catch((error) => {
    if (error instanceof InputError) throw new InputError(error.code, `${path}: ${error.message}`);
    throw new InputError("unreadable-file", `cannot use ${path} as a cache: ${causeOf(error)}`);
  });
  const append = (text: string) => {
    try {
      if (writeSync(file.fd, text) < Buffer.byteLength(text)) throw new Error("no space left on device");
    } catch (error) {
      throw new ValueFailure(new InputError("unreadable-file", `cannot write ${path}: ${causeOf(error)}`));
    }
  };
  const earlier = headings.findLast((heading) => heading.game === game);
  const others = headings.filter((heading) => heading.game !== game && entries.get(heading.game)?.length);
  try {
    if (!earlier && others.length > 0 && !keep) throw refusal(path, changeBetween(others[others.length - 1], own));
    if (isTorn) append("\n");
    if (keep || !earlier) {
      headings.push(keep ? { ...own, keeps: [...new Set(others.map((heading) => heading.game))] } : own);
      append(`${JSON.stringify(headings.at(-1))}\n`);
    }
  } catch (error) {
    await file.close();
    throw error instanceof ValueFailure ? error.cause : error;
  }
  const values = valuesFor(own, headings, entries);
  const few = keep ? [] : fewOf(entries.get(game) ?? []);
  const added: (readonly number[])[] = [];
  entries.clear();
  const changedData = `a file that the command names has changed since ${path} was begun; if values depend on it, delete the cache`;
  let isClosed = false;
  const record = (members: readonly number[], found: number) => {
    const value = asPlain(found);
    if (isValue(value) && !isClosed) {
      append(`${JSON.stringify({ game, members, value })}\n`);
      added.push(members);
    }
    return value;
  };
  /** What this run has added may be another game's. */
  const withdraw = (error: unknown): never => {
    if (added.length > 0) append(`${JSON.stringify({ game, withdrawn: added.splice(0) })}\n`);
    isClosed = true;
    throw error;
  };
  async function check(allowance: Allowance): Promise<string[]> {
    const warnings = (await source.check?.(allowance)) ?? [];
    if (few.length === 0) return warnings;
    // A value that fails now says nothing against the cache, and is reported if the run needs it.
    const { is, evidence } = await recheck(source, few, allowance).catch((): Verdict => ({ is: "same" }));
    if (is === "other") throw refusal(path, `now ${evidence}`);
    const unchecked = `the budget left no call to check that the function still gives the values in ${path}`;
    return is === "same" ? warnings : [...warnings, is === "noisy" ? noisy(evidence) : unchecked];
  }
  return {
    ...source,
    warnings: [...(source.warnings ?? []), ...(earlier && earlier.data !== data && !keep ? [changedData] : [])],
    check: (allowance) => check(allowance).catch(withdraw),
    confirm: async (isLast) => source.confirm?.(isLast).catch(withdraw),
    storedValues: { size: values.size, get: (members) => values.get(keyOf(members)) },
    value(members) {
      const known = values.get(keyOf(members));
      if (known !== undefined) return known;
      const value = source.value(members.slice());
      if (typeof value === "number") return record(members, value);
      return Promise.resolve(value).then((found) => record(members, found));
    },
    async close() {
      // A value that arrives while the source closes is still written.
      await source.close();
      isClosed = true;
      await file.close();
    },
  };
}
