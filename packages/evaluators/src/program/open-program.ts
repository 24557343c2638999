import { defineGame, describeCoalition, playerNames } from "@leastcore/games";
import { ValueFailure } from "@leastcore/games/internal";
import { InputError, quote } from "@leastcore/runtime";
import { checkedWorkers, type Evaluator, type EvaluatorOptions, endsWithin } from "../evaluator.js";
import { programIdentity } from "../identity.js";
import { AnswerTooMany, Conversation } from "./conversation.js";

/** The options of {@link openProgram}. */
export interface ProgramOptions extends Pick<EvaluatorOptions, "workers"> {
  /** Seconds that the program may take to print its first line. Default 30. */
  readonly startLimit?: number;
  /** Seconds that one value may take. Default: no limit. */
  readonly valueLimit?: number;
  /** Gets each line that the program prints and that is no answer. Default: they go to standard error. */
  readonly onOutput?: (line: string) => void;
}

/** At the time limit, a program counts as stuck if its silence is this many times its slowest answer. */
const STUCK_RATIO = 20;
const STUCK_AFTER_MS = 500;
/** An answer too many is waited for a few times as long as the slowest answer took, and at least this long. */
const LATE_RATIO = 3;
const LATE_MS = 100;
/** A program whose input is closed usually ends at once, and shows by that that it had no further answer. */
const ENDING_MS = 1000;
const USE_IDS = `Its values may have gone to the wrong coalitions. Print logs to standard error, or put "ids": true in the first line and repeat each question's id`;
const FIRST_LINE = '{"sense": "cost", "players": ["a", "b"]}';

const outlineOf = ({ sense, players, shape, games }: Record<string, unknown>) =>
  ({ sense, players, shape: shape ?? undefined, games: games ?? undefined }) as Pick<
    Evaluator,
    "sense" | "players" | "shape" | "games"
  >;

/**
 * Starts a shell command that gives a game's values. It prints one line of JSON with `sense`, `players` and perhaps
 * `shape`, and then answers each line `{"members": [0, 2]}` of its input with a line `{"value": 1.5}`. If the first
 * line has `"ids": true`, each question has an `id`, and only a line that repeats it is an answer.
 */
export async function openProgram(command: string, options: ProgramOptions = {}): Promise<Evaluator> {
  const { startLimit = 30, valueLimit = Infinity, onOutput = (line) => process.stderr.write(`${line}\n`) } = options;
  const workers = checkedWorkers(options.workers ?? 1);
  if (command.trim() === "") throw new InputError("invalid-option", "the program's command is empty");
  if (!(valueLimit > 0))
    throw new InputError("invalid-option", `the value limit is ${quote(valueLimit)}, but must be seconds above 0`);
  const identity = await programIdentity(command);
  const copies = new Set<Conversation>();
  let outline: ReturnType<typeof outlineOf> | undefined;
  const everStarted: Conversation[] = [];
  let isClosed = false;
  let slowest = 0;

  async function start(): Promise<Conversation> {
    const copy = new Conversation(command, onOutput);
    copies.add(copy);
    everStarted.push(copy);
    if (!(await endsWithin(1000 * startLimit, copy.introduction)))
      copy.fail(`printed no first line such as ${FIRST_LINE} in ${startLimit} s (is its output flushed?)`);
    const own = outlineOf(await copy.introduction);
    outline ??= own;
    if (JSON.stringify(own) !== JSON.stringify(outline))
      copy.fail("gave another sense, players or shape than its other copies");
    if (copy.failure) throw copy.failure;
    return copy;
  }

  async function close(): Promise<void> {
    isClosed = true;
    await Promise.all([...copies].map((copy) => copy.end()));
  }

  const idle: Conversation[] = [];
  const waiting: ((copy: Conversation) => void)[] = [];

  async function value(members: number[]): Promise<number> {
    let copy = idle.pop() ?? (await new Promise<Conversation>((resolve) => waiting.push(resolve)));
    try {
      if (isClosed) throw new ValueFailure("the program has been closed");
      // One that failed between questions has not been reported yet. After that, a new copy takes its place.
      if (!copies.has(copy)) copy = await start();
      const asked = performance.now();
      const answer = copy.ask(members);
      if (valueLimit < Infinity && !(await endsWithin(1000 * valueLimit, answer)))
        copy.fail(`gave no answer in ${valueLimit} s`);
      const answered = await answer;
      slowest = Math.max(slowest, performance.now() - asked);
      return answered;
    } catch (error) {
      copies.delete(copy);
      throw error;
    } finally {
      const next = waiting.shift();
      if (next) next(copy);
      else idle.push(copy);
    }
  }

  async function confirm(isLast = false): Promise<void> {
    const patience = (isLast ? ENDING_MS : LATE_MS) + LATE_RATIO * slowest;
    await Promise.all([...copies].map((copy) => copy.failure ?? copy.outwait(patience, isLast)));
    const shifted = everStarted.find(({ failure }) => failure instanceof AnswerTooMany);
    // Each is reported once, so that a worker can serve the next run.
    everStarted.splice(0, Infinity, ...everStarted.filter(({ failure }) => !failure));
    if (shifted) throw new InputError("bad-value", shifted.failure?.message ?? "", { remedy: USE_IDS });
  }

  try {
    idle.push(...(await Promise.all(Array.from({ length: workers }, start))));
    const definition = { ...(outline as ReturnType<typeof outlineOf>), value };
    defineGame(definition);
    const stuck = () => {
      for (const copy of copies) {
        const silence = performance.now() - (copy.open?.since ?? Infinity);
        if (!copy.open || silence < Math.max(STUCK_AFTER_MS, STUCK_RATIO * slowest)) continue;
        const coalition = describeCoalition(playerNames(definition.players), copy.open.members);
        return copy.describe(`gave no line {"value": …} for ${coalition} in ${(silence / 1000).toFixed(1)} s`);
      }
      return undefined;
    };
    return { ...definition, ...identity, capacity: () => workers, stuck, confirm, close };
  } catch (error) {
    await close();
    if (error instanceof InputError) throw new InputError(error.code, `in the program's first line, ${error.message}`);
    throw error instanceof ValueFailure ? new InputError("invalid-game", error.message) : error;
  }
}
