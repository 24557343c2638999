import { setTimeout as sleep } from "node:timers/promises";
import { playerNames } from "@leastcore/games";
import { ValueFailure } from "@leastcore/games/internal";
import { InputError, type LeastCoreError, SolverError } from "@leastcore/runtime";
import { everyone } from "@leastcore/set-functions";
import { type Allowance, asPlain, type Evaluator, endsWithin, isValue, messageOf } from "../evaluator.js";
import { type Known, noisy } from "../recheck.js";
import { openJobs } from "./jobs.js";
import { BEAT_MS, type Call, gameChannel, messageIn, type Reply, runChannel, sweep } from "./protocol.js";
import { connect, newRunName } from "./redis.js";

/** The options of {@link throughQueue}. */
export interface QueueOptions {
  /** The source stays open until `check` has held the workers against a few of its values. */
  readonly checks?: boolean;
  /** Told of a worker that is turned away while others serve. */
  readonly onWarning?: (warning: string) => void;
}

/** How long to wait for a first worker, for another once all have left, and for Redis to come back. */
const FIRST_WORKER_MS = 5000;
const NEXT_WORKER_BEATS = 20;
const LOST_REDIS_BEATS = 10;
/** A worker that has missed this many beats no longer counts towards the capacity. */
const SILENT_BEATS = 6;
/** Lost jobs are looked for this often. */
const LOOK_EVERY_BEATS = 3;
/** More jobs are out than workers can take, so that each finds its next one waiting. */
const JOBS_PER_SLOT = 1.5;
const PARTING_MS = 1000;
/** The most calls of a worker's check: three values, and two more of one that differs. */
const CALLS_A_CHECK = 5;

/** The run's own values of all players and of two halves, as far as it can compute them here and in time. */
async function ownValues(source: Evaluator, allowance: Allowance): Promise<Known[]> {
  const all = everyone(playerNames(source.players).length);
  const known: Known[] = [];
  const compute = async () => {
    for (const members of [all, all.filter((i) => i % 2 === 0), all.filter((i) => 2 * i >= all.length)]) {
      allowance.spare--;
      const value = asPlain(await source.value(members.slice()));
      if (isValue(value)) known.push({ members, value });
    }
  };
  await endsWithin(1000 * allowance.seconds, compute());
  return [...known];
}

/**
 * The same game, with its values computed by whoever serves it on this Redis: see {@link serveQueue}. Only members and
 * values travel. `source` says which game it is, and is closed at once unless it `checks` the workers.
 */
export async function throughQueue(source: Evaluator, address: string, options: QueueOptions = {}): Promise<Evaluator> {
  if (!options.checks) await source.close();
  const connection = await connect(address);
  const { commands, listener, warning, shown, database, disconnect } = connection;
  const run = await newRunName(commands).catch((error) => {
    disconnect();
    throw new SolverError("solver-failed", `Redis at ${shown} refused a request: ${messageOf(error)}`);
  });
  const workers = new Map<string, Partial<Reply> & { beat: number }>();
  const asking: Pick<Call, "check" | "isConfirming"> = {};
  let failure: LeastCoreError | undefined;
  let hasAsked = false;
  let beat = 0;
  let lastHeard = 0;
  let lastServed = 0;

  const failWith = (error: LeastCoreError) => {
    failure ??= error;
    jobs.rejectAll(new ValueFailure(failure));
  };
  const fail = (message: string) => failWith(new SolverError("solver-failed", message));
  const jobs = openJobs(connection, run, fail);
  const call = (isOpen: boolean) =>
    commands.publish(gameChannel(source, database), JSON.stringify({ run, isOpen, ...asking } satisfies Call));
  const serving = () => [...workers.values()].filter(({ fault }) => fault === undefined);
  const refusalOf = ({ fault, verdict, isConfirmed }: Partial<Reply>) =>
    verdict?.is === "other" || isConfirmed !== undefined
      ? new InputError("bad-value", `a worker on ${shown} was refused: ${fault}`)
      : new SolverError("solver-failed", `a worker on ${shown} cannot serve: ${fault}`);

  listener.on("message", (_, text) => {
    const reply = messageIn<Reply>(text);
    const { worker = "", slots = 0, isChecking, fault } = reply;
    const before = workers.get(worker);
    if (slots > 0 || isChecking || fault) workers.set(worker, { ...reply, beat });
    else workers.delete(worker);
    if (!fault || before?.fault) return;
    const isDoubted = hasAsked && before?.slots && refusalOf(reply) instanceof InputError;
    if (isDoubted || serving().length === 0) failWith(refusalOf(reply));
    else options.onWarning?.(refusalOf(reply).message);
  });

  // Time is counted in beats, so that a long step of the solver is not taken for silence.
  const onBeat = () => {
    beat++;
    for (const [id, worker] of workers) if (beat - worker.beat > SILENT_BEATS) workers.delete(id);
    if (beat - lastHeard > LOST_REDIS_BEATS) fail(`the connection to Redis at ${shown} was lost`);
    else if (beat - lastServed > NEXT_WORKER_BEATS && jobs.areOpen())
      fail(`every worker on ${shown} has left, and none has joined in ${(NEXT_WORKER_BEATS * BEAT_MS) / 1000} s`);
    if (beat % LOOK_EVERY_BEATS === 0) jobs.replaceLost().catch(jobs.refused);
    call(true).then((listeners) => {
      lastHeard = beat;
      if (listeners > workers.size - serving().length) lastServed = beat;
    }, jobs.refused);
  };
  const timer = setInterval(onBeat, BEAT_MS);

  /** Puts a question to all workers, and waits until each that is left has answered. */
  async function askAll(question: typeof asking, hasAnswered: (reply: Partial<Reply>) => unknown): Promise<void> {
    Object.assign(asking, question);
    void call(true).catch(jobs.refused);
    while (!failure && !serving().every(hasAnswered)) await sleep(5);
    if (failure) throw failure;
  }

  async function check(allowance: Allowance): Promise<string[]> {
    const needed = CALLS_A_CHECK * (1 + serving().length);
    if (!options.checks) return [];
    if (allowance.spare < needed) return ["the budget left no call to check that the workers have the run's game"];
    const known = await ownValues(source, allowance);
    await source.close();
    if (known.length === 0)
      return ["the workers were not checked, since the run itself could not compute a value in time"];
    allowance.spare -= needed - CALLS_A_CHECK;
    await askAll({ check: { known, spare: CALLS_A_CHECK } }, ({ verdict }) => verdict);
    // A budget cannot pay for however many workers may join later.
    if (allowance.spare < Infinity) Object.assign(asking, { check: undefined });
    return serving()
      .flatMap(({ verdict }) => (verdict?.is === "noisy" ? noisy(verdict.evidence) : []))
      .slice(0, 1);
  }

  async function leave(): Promise<void> {
    await call(false);
    for (const start = Date.now(); workers.size > 0 && Date.now() - start < PARTING_MS; ) await sleep(5);
    await jobs.close();
    await sweep(commands, run);
  }

  async function close(): Promise<void> {
    clearInterval(timer);
    fail("the queue has been closed");
    if (commands.status === "ready") await endsWithin(5 * PARTING_MS, leave());
    void jobs.close().catch(() => {});
    disconnect();
    await source.close();
  }

  await endsWithin(FIRST_WORKER_MS, listener.subscribe(runChannel(run)).then(onBeat, jobs.refused));
  for (const start = Date.now(); serving().length === 0 && !failure; await sleep(10)) {
    if (Date.now() - start < FIRST_WORKER_MS) continue;
    const remedy = "start `leastcore worker --queue` with the same module or program, unchanged, and this release";
    fail(`no worker on ${shown} serves this game: ${remedy}`);
  }
  if (failure) {
    const error = failure;
    await close();
    throw error;
  }
  return {
    ...source,
    warnings: [...(source.warnings ?? []), ...(warning ? [warning] : [])],
    stuck: undefined,
    check,
    async confirm() {
      if (!failure && hasAsked) await askAll({ isConfirming: true }, ({ isConfirmed }) => isConfirmed).catch(() => {});
      // That Redis or the workers have gone takes nothing from the values that they gave.
      if (failure instanceof InputError) throw failure;
    },
    capacity: () => Math.max(1, Math.ceil(JOBS_PER_SLOT * serving().reduce((sum, { slots = 0 }) => sum + slots, 0))),
    value(members) {
      hasAsked = true;
      return failure ? Promise.reject(new ValueFailure(failure)) : jobs.value(members);
    },
    close,
  };
}
