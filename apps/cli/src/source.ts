// The one source of values that a command may have open: a user's module or program, with its cache or queue.

import type { Evaluator } from "@leastcore/evaluators";
import { defineGame, defineGames, type Game, type GameList, type GamesDefinition, playerNames } from "@leastcore/games";
import { InputError, Run } from "@leastcore/runtime";
import { about, readBytes } from "./files.js";
import { DEFAULT_TIME_LIMIT, type Flags } from "./options.js";
import { stoppable, wasInterrupted } from "./stoppable.js";
import type { Terminal } from "./terminal.js";

/** A program gets the time limit to start in, but at least so many seconds. */
const LEAST_START = 5;
const QUICK_MILLISECONDS = 10;
/** So many spare calls pay for any check. */
const AMPLE_CALLS = 32;

let source: Evaluator | undefined;
const limits: { budget?: number } = {};
const spent = { asked: 0, calls: 0, milliseconds: 0 };
let lateCheck: (() => Promise<string[]>) | undefined;

function timed(value: Evaluator["value"]): Evaluator["value"] {
  return (members) => {
    const start = performance.now();
    spent.asked++;
    const note = (found: number) => {
      spent.calls++;
      spent.milliseconds += performance.now() - start;
      return found;
    };
    const found = value(members);
    return typeof found === "number" ? note(found) : Promise.resolve(found).then(note);
  };
}

export const sourceFlagOf = ({ module, program, evaluator }: Flags) =>
  module !== undefined ? "--module" : program !== undefined ? "--program" : evaluator && "a function";

/** Refuses flags that would have no effect. */
export function checkSourceFlags(flags: Flags): void {
  const refuse = (message: string) => {
    throw new InputError("invalid-option", message);
  };
  if (flags.module !== undefined && flags.program !== undefined) refuse("give --module or --program, not both");
  for (const name of ["workers", "cache", "queue", "budget"] as const) {
    if (flags[name] !== undefined && !sourceFlagOf(flags))
      refuse(`--${name} is for your own value function, and needs --module or --program`);
  }
  if (flags.keepCache && flags.cache === undefined) refuse("--keep-cache needs --cache");
  if (flags.valueLimit !== undefined && flags.program === undefined) refuse("--value-limit needs --program");
  if (flags.module === "-") refuse("--module needs a file; standard input is never run as code");
}

/** Loads the module or starts the program. */
export async function openSource(flags: Flags, terminal: Terminal): Promise<Evaluator> {
  if (flags.evaluator) return flags.evaluator;
  const { module, program = "", workers, valueLimit, timeLimit = DEFAULT_TIME_LIMIT } = flags;
  const { concurrency } = new Run({ ...flags, threads: undefined });
  terminal.reserveOutput();
  const { openModule, openProgram } = await import("@leastcore/evaluators");
  if (module === undefined) {
    const startLimit = Math.max(LEAST_START, timeLimit);
    source = await openProgram(program, { workers, valueLimit, startLimit, onOutput: (line) => terminal.say(line) });
  } else {
    await readBytes(module);
    source = await about(module, () => openModule(module, { workers, concurrency }));
  }
  return source;
}

/** A check ends at the time limit, or on Ctrl-C. It starts no further call after a tenth of that time. */
async function checked(
  { check }: Evaluator,
  spare: number,
  { timeLimit = DEFAULT_TIME_LIMIT }: Flags,
): Promise<string[]> {
  let warnings = ["the stored values or the workers were not checked, since no value came in time"];
  if (!check) return [];
  const allowance = { spare, seconds: Math.max(1, timeLimit / 10) };
  await stoppable((signal) =>
    new Run({ signal, timeLimit: Math.max(LEAST_START, timeLimit) }).attempt(async () => {
      warnings = await check(allowance);
    }),
  );
  if (spare < Infinity && limits.budget !== undefined) limits.budget -= spare - allowance.spare;
  return warnings;
}

/** Checks the source now, unless the run may need all of its budget. Then that waits for what is left at the end. */
async function checkIfSpare(opened: Evaluator, flags: Flags): Promise<string[]> {
  // A function in Python comes with a key, which is its user's word for which game it is.
  if (flags.evaluator) return [];
  const { budget = Infinity } = flags;
  const missing = Math.max(0, 2 ** playerNames(opened.players).length - (opened.storedValues?.size ?? 0));
  const spare = budget === Infinity ? budget : budget - missing;
  if (spare >= AMPLE_CALLS) return checked(opened, spare, flags);
  lateCheck = () => checked(opened, budget - spent.asked, flags);
  return [];
}

/** Whether values are still to be confirmed before an answer is given. */
export const needsConfirming = () => source?.confirm !== undefined;

/** Refuses an answer whose values may be another coalition's, or another game's. Returns further warnings. */
export async function confirmSource({ checks = true } = {}): Promise<string[]> {
  const late = checks && !wasInterrupted() ? lateCheck : undefined;
  lateCheck = undefined;
  const warnings = (await late?.()) ?? [];
  await source?.confirm?.(true);
  return warnings;
}

/** `--module` or `--program`, behind its queue and cache. The flags gain its `capacity`, since solvers take them as options. */
async function openDefinition(flags: Flags, terminal: Terminal): Promise<Evaluator> {
  const { queue, cache, keepCache } = flags;
  for (const [name, flag] of [
    ["workers", "--workers"],
    ["valueLimit", "--value-limit"],
  ] as const) {
    if (queue !== undefined && flags[name] !== undefined)
      throw new InputError("invalid-option", `with --queue, give ${flag} to each \`leastcore worker\``);
  }
  limits.budget = flags.budget;
  source = await openSource(flags, terminal);
  const { throughQueue, withCache } = await import("@leastcore/evaluators");
  if (queue !== undefined)
    source = await throughQueue(source, queue, { checks: true, onWarning: (text) => terminal.warn(text) });
  if (cache !== undefined) source = await withCache(source, cache, { keep: keepCache });
  const { capacity } = source;
  const warnings = [...(source.warnings ?? []), ...(await checkIfSpare(source, flags))];
  Object.assign(flags, { capacity });
  for (const warning of warnings) terminal.warn(warning);
  return { ...source, warnings, baseline: flags.baseline, value: timed(source.value) };
}

export async function openGame(flags: Flags, terminal: Terminal): Promise<Game> {
  const definition = await openDefinition(flags, terminal);
  return { ...defineGame(definition, limits), warnings: definition.warnings };
}

/** The games of a source whose values are lists. */
export async function openGames(flags: Flags, terminal: Terminal): Promise<GameList> {
  const definition = await openDefinition(flags, terminal);
  const counting = (signal: AbortSignal) =>
    new Run({ signal, timeLimit: flags.timeLimit }).complete(() =>
      defineGames(definition as unknown as GamesDefinition, limits),
    );
  return { ...(await stoppable(counting)), warnings: definition.warnings };
}

/** From now on only the values at hand are used, unless new ones are known to be quick. */
export function stopSpending(): void {
  if (spent.milliseconds >= QUICK_MILLISECONDS * spent.calls) limits.budget = 0;
}

export const stuckOn = () => source?.stuck?.();

/** A run that spent its time on waiting for a program that hangs has failed, whatever it had found by then. */
export function refuseIfStuck(partial: object): void {
  const stuck = stuckOn();
  if (stuck) throw Object.assign(new InputError("bad-value", `the run ended, and ${stuck}`), { partial });
}

export async function closeSource(): Promise<void> {
  await source?.close();
  source = undefined;
  Object.assign(spent, { asked: 0, calls: 0, milliseconds: 0 });
  lateCheck = undefined;
}
