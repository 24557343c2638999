import { randomUUID } from "node:crypto";
import { playerNames } from "@leastcore/games";
import { quote } from "@leastcore/runtime";
import type { Job, Worker } from "bullmq";
import { asPlain, type Evaluator, endsWithin, messageOf } from "../evaluator.js";
import { ProgramEnded } from "../program/conversation.js";
import { recheck, type Verdict } from "../recheck.js";
import { BEAT_MS, type Call, gameChannel, LOST_JOB, messageIn, type Reply, runChannel, sweep } from "./protocol.js";
import { connect } from "./redis.js";

/** The options of {@link serveQueue}. */
export interface ServeOptions {
  /** Ends the service, once the values in hand are done. */
  readonly signal: AbortSignal;
  /** Told when the worker is ready, when it joins or leaves a run, and when Redis is lost or back. */
  readonly onEvent?: (sentence: string) => void;
}

/** A killed worker's jobs go to others some seconds after their locks run out. One job may lose ten workers. */
const RETRYING = { lockDuration: 5000, lockRenewTime: 2000, stalledInterval: 1000, maxStalledCount: 10 };
/** A run that has not been connected for this many beats was killed. It would itself have given up by then. */
const ORPHAN_BEATS = 14;
const PARTING_MS = 1000;
const CHECK_SECONDS = 10;
/** Earlier releases name their runs without braces. */
const RUN_NAME = /^\{?[0-9a-f-]{36}\}?$/;
/** The codes with which Redis turns a command down for good. */
const DENIED = /\b(NOPERM|NOAUTH|CROSSSLOT|MOVED|unknown command|can't run this command)\b/;

/** A worker's part in one run. */
interface Service {
  worker?: Worker;
  /** For how many beats the run has not been connected. */
  missed: number;
  /** What it tells the run at each beat. */
  said: Omit<Reply, "worker">;
}

/**
 * Computes `source`'s values for every run of the same game that uses this Redis, until `signal` aborts. Returns how
 * many it computed. A `source` that blocks the calling thread would be taken for dead: give a module `workers`.
 */
export async function serveQueue(source: Evaluator, address: string, options: ServeOptions): Promise<number> {
  const { signal, onEvent = () => {} } = options;
  const { bullmq, commands, listener, shared, warning, shown, database, disconnect } = await connect(address);
  const id = randomUUID();
  const size = playerNames(source.players).length;
  const slots = source.capacity();
  const runs = new Map<string, Service>();
  let computed = 0;

  const isCoalition = (members: unknown): members is number[] =>
    Array.isArray(members) && members.every((i, k) => Number.isInteger(i) && i > (members[k - 1] ?? -1) && i < size);

  async function compute({ data: members }: Job): Promise<number> {
    try {
      if (!isCoalition(members)) throw new Error(LOST_JOB);
      const value = asPlain(await source.value(members));
      if (!Number.isFinite(value) && !Array.isArray(value))
        throw new Error(`the value is ${quote(value)}, not a finite number`);
      computed++;
      return value;
    } catch (error) {
      // A program may have been killed from outside, so its job gets one more try. A bad value would only come again.
      throw error instanceof ProgramEnded ? error : new bullmq.UnrecoverableError(messageOf(error));
    }
  }

  const reply = (run: string, said: Omit<Reply, "worker">) =>
    commands.publish(runChannel(run), JSON.stringify({ worker: id, ...said } satisfies Reply));

  async function refuse(service: Service, fault: string): Promise<void> {
    if (service.said.fault === undefined) onEvent(`Cannot serve a run: ${fault}`);
    service.said = { ...service.said, slots: 0, isChecking: false, fault };
    await service.worker?.close(true);
  }

  function join(run: string, service: Service): void {
    service.worker = new bullmq.Worker(run, compute, { ...RETRYING, ...shared, concurrency: slots });
    // BullMQ retries by itself, and a lost connection is reported below. But a denial does not pass.
    service.worker.on("error", (error) => {
      if (DENIED.test(error.message)) void refuse(service, `Redis refused a request: ${error.message}`).catch(() => {});
    });
    service.said = { ...service.said, slots };
    onEvent("Joined a run.");
  }

  async function check(service: Service, { known, spare }: NonNullable<Call["check"]>): Promise<void> {
    service.said = { ...service.said, isChecking: true };
    const asked = known.filter(({ members }) => isCoalition(members));
    // A value that fails is reported when a job meets it.
    const verdict = await recheck(source, asked, { spare, seconds: CHECK_SECONDS }).catch(
      (): Verdict => ({ is: "unknown" }),
    );
    service.said = { ...service.said, isChecking: false, verdict };
    if (verdict.is === "other") await refuse(service, `its game is not the run's: for it, ${verdict.evidence}`);
  }

  async function confirm(service: Service): Promise<void> {
    service.said = { ...service.said, isConfirmed: false };
    await source.confirm?.().catch((error) => refuse(service, messageOf(error)));
    service.said = { ...service.said, isConfirmed: true };
  }

  async function leave(run: string): Promise<void> {
    const { worker } = runs.get(run) ?? {};
    if (runs.delete(run)) onEvent(`The run has ended; ${computed} values computed in all.`);
    await worker?.close(true);
    await reply(run, { slots: 0 });
    // The run sweeps too, but not if it was killed, or gave up waiting for this worker.
    if (worker) await sweep(commands, run);
  }

  async function onCall({ run, isOpen, check: wanted, isConfirming }: Partial<Call>): Promise<void> {
    if (typeof run !== "string" || !RUN_NAME.test(run)) return;
    if (!isOpen) return leave(run);
    if (signal.aborted) return;
    const service = runs.get(run) ?? { missed: 0, said: { slots: 0 } };
    runs.set(run, service);
    if (Array.isArray(wanted?.known) && service.said.isChecking === undefined) await check(service, wanted);
    if (isConfirming && service.said.isConfirmed === undefined) await confirm(service);
    if (!runs.has(run) || signal.aborted) return;
    if (!service.worker && !service.said.isChecking && !service.said.fault) join(run, service);
    await reply(run, service.said);
  }

  async function leaveOrphans(): Promise<void> {
    if (commands.status !== "ready") return;
    for (const [run, state] of runs) {
      const [, listeners] = await commands.pubsub("NUMSUB", runChannel(run));
      state.missed = Number(listeners) > 0 ? 0 : state.missed + 1;
      if (state.missed > ORPHAN_BEATS) await leave(run);
    }
  }

  const complain = (error: unknown) => onEvent(`Redis refused a request: ${messageOf(error)}`);
  const timer = setInterval(() => leaveOrphans().catch(complain), BEAT_MS);
  let isLost = false;
  listener.on("message", (_, text) => onCall(messageIn<Call>(text)).catch(complain));
  listener.on("reconnecting", () => {
    if (!isLost) onEvent(`Lost Redis at ${shown}; trying again.`);
    isLost = true;
  });
  listener.on("ready", () => {
    isLost = false;
    onEvent("Redis is back.");
  });
  try {
    await listener.subscribe(gameChannel(source, database));
    if (warning) onEvent(`Warning: ${warning}.`);
    onEvent(`Ready: serving a game of ${size} players on ${shown}, ${slots} at a time.`);
    if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
    const finished = Promise.all(
      [...runs].map(async ([run, { worker }]) => {
        await worker?.close(isLost);
        await reply(run, { slots: 0 });
      }),
    );
    // A value in hand may take long, but is not waited for once Redis is lost.
    while (!(await endsWithin(PARTING_MS, finished)) && !isLost);
    return computed;
  } finally {
    clearInterval(timer);
    disconnect();
  }
}
