import { randomUUID } from "node:crypto";
import { isIP } from "node:net";
import { InputError, SolverError } from "@leastcore/runtime";
import type { Redis } from "ioredis";
import { endsWithin, messageOf } from "../evaluator.js";
import { PREFIX } from "./protocol.js";

const CONNECTING_MS = 4000;
const RECONNECT_EVERY_MS = 500;
const MOST_NAMES = 1000;

/** What a client needs, and `shown`, the only form of the address that a message may hold. */
function parseAddress(address: string) {
  try {
    const { protocol, hostname, host, port, username, password, pathname, search, hash } = new URL(address);
    if (!/^rediss?:$/.test(protocol) || !hostname || !/^\/?\d*$/.test(pathname) || search || hash) throw new Error();
    const name = hostname.replace(/^\[|\]$/g, "");
    const settings = {
      host: name,
      port: Number(port || 6379),
      db: Number(pathname.slice(1)),
      username: decodeURIComponent(username) || undefined,
      password: decodeURIComponent(password) || undefined,
      // Hosted servers share an address, and pick their certificate by the name. Node sends none unasked.
      tls: protocol === "rediss:" ? { servername: isIP(name) ? undefined : name } : undefined,
    };
    return { settings, shown: `${protocol}//${host}` };
  } catch {
    throw new InputError(
      "invalid-option",
      "the queue's address must be redis://HOST:PORT, or in full redis[s]://USER:PASSWORD@HOST:PORT/DATABASE with special characters percent-encoded",
    );
  }
}

async function libraries() {
  try {
    const [{ Queue, QueueEvents, Worker, UnrecoverableError }, { default: ioredis }] = await Promise.all([
      import("bullmq"),
      import("ioredis"),
    ]);
    return { bullmq: { Queue, QueueEvents, Worker, UnrecoverableError }, Client: ioredis };
  } catch (error) {
    const remedy = "a queue needs the optional packages bullmq and ioredis: run `npm install bullmq ioredis`";
    throw new InputError("invalid-option", remedy, { cause: error });
  }
}

/** Redis repeats a command that it does not know, with each argument in quotes. Elsewhere the same letters are its own words. */
const withoutEchoOf = (password: string | undefined, words: string) =>
  password
    ? ["'", "`"].reduce((text, mark) => text.replaceAll(mark + password + mark, `${mark}***${mark}`), words)
    : words;

/** A Redis Cluster keeps keys together whose names have the same part in braces. This finds one that the node at hand serves. */
export async function newRunName(commands: Redis): Promise<string> {
  for (let tries = 1; ; tries++) {
    const run = `{${randomUUID()}}`;
    try {
      await commands.exists(`${PREFIX}:${run}:id`);
      return run;
    } catch (error) {
      // The first word of Redis's error is its code.
      if (!messageOf(error).startsWith("MOVED ") || tries === MOST_NAMES) throw error;
    }
  }
}

/** Two connections: `commands`, and `listener`, which only subscribes. Once made, they reconnect by themselves. */
export async function connect(address: string) {
  const { settings, shown } = parseAddress(address);
  const { bullmq, Client } = await libraries();
  const make = (): Redis =>
    new Client({ ...settings, lazyConnect: true, maxRetriesPerRequest: null, retryStrategy: () => RECONNECT_EVERY_MS });
  const commands = make();
  const listener = make();
  const disconnect = () => {
    commands.disconnect();
    listener.disconnect();
  };
  // The client's errors hold the command that failed, password and all, so only their words are kept.
  let cause: string | undefined;
  const note = (error: unknown) => {
    cause ??= messageOf(error) || (error as NodeJS.ErrnoException).code;
  };
  let info = "";
  const ask = async () => {
    await commands.ping();
    info = await commands.info().catch((error) => {
      throw new Error(`${messageOf(error)}; a queue needs INFO`);
    });
  };
  const ready = Promise.all([commands, listener].map((client) => client.on("error", note).connect()));
  if (!(await endsWithin(CONNECTING_MS, ready.then(ask).catch(note))))
    cause ??= `no answer in ${CONNECTING_MS / 1000} s`;
  if (cause !== undefined) {
    disconnect();
    const words = withoutEchoOf(settings.password, cause);
    throw new SolverError("solver-failed", `cannot reach Redis at ${shown}: ${words}`);
  }
  const policy = /^maxmemory_policy:(allkeys\S*)/m.exec(info)?.[1];
  const warning =
    policy && `Redis at ${shown} may evict jobs, since its maxmemory-policy is ${policy}; set it to noeviction`;
  // BullMQ would ask for INFO again on each of its connections, and print its own warning each time.
  const shared = { connection: commands, prefix: PREFIX, skipVersionCheck: true };
  return { bullmq, commands, shared, warning, listener, shown, database: settings.db, disconnect };
}
