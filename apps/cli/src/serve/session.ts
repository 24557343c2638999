import { InputError } from "@leastcore/runtime";
import { heldFiles } from "../files.js";
import { describe } from "../main.js";
import { closeSource } from "../source.js";
import { stopBy } from "../stoppable.js";
import { endThreads } from "../threads.js";
import { deliverAgain } from "./deliver-again.js";
import { flagsFrom, snakeCase, VERBS, type Verb } from "./parameters.js";
import type { Call, FromClient, Key, Outcome, Send } from "./protocol.js";
import { Recorder } from "./recorder.js";
import { RemoteValues } from "./remote-values.js";
import { inPython } from "./wording.js";

/** The solver's memory never shrinks, so past this a new process is the way to give it back. */
const MOST_KEPT_BYTES = 2 ** 30;

function errorOf(thrown: unknown): Outcome["error"] {
  const { message, option, ...rest } = describe(thrown);
  const named = option === "columns" ? "column" : option && snakeCase(option);
  return { ...rest, message: inPython(message), option: named, isInput: thrown instanceof InputError };
}

/** Runs the client's calls, one after another, as the subcommands that they are. */
export class Session {
  readonly #send: Send;
  readonly #pieces = new Map<string, Buffer[]>();
  #known = new Map<Key, number>();
  #remote: RemoteValues | undefined;
  #stop: (() => void) | undefined;

  constructor(send: Send) {
    this.#send = send;
  }

  /** Values or a stop may cross the end of their call, and are then dropped. */
  hear(message: FromClient): void {
    switch (message.type) {
      case "file":
        this.#pieces.set(message.name, [
          ...(this.#pieces.get(message.name) ?? []),
          Buffer.from(message.piece, "base64"),
        ]);
        break;
      case "known":
        for (const [k, key] of message.keys.entries()) this.#known.set(key, message.values[k]);
        break;
      case "values":
        this.#remote?.take(message, message.capacity);
        break;
      case "stop":
        this.#stop?.();
        break;
      default:
        void this.#serve(message);
    }
  }

  async #serve(call: Call): Promise<void> {
    const terminal = new Recorder(call, this.#send);
    for (const [name, pieces] of this.#pieces) heldFiles.set(name, Buffer.concat(pieces));
    this.#pieces.clear();
    const error = await this.#run(call, terminal).then(() => undefined, errorOf);
    await closeSource();
    endThreads();
    heldFiles.clear();
    this.#known = new Map();
    this.#remote?.stop();
    this.#remote = undefined;
    this.#stop = undefined;
    const isBroken = error?.code === "unexpected" || error?.code === "out-of-memory";
    this.#send({
      type: "done",
      ...(error ? { error } : { output: call.asText ? inPython(terminal.output) : terminal.output }),
      notes: terminal.notes,
      warnings: [...terminal.warnings],
      isSpent: isBroken || process.memoryUsage.rss() > MOST_KEPT_BYTES,
    });
  }

  async #run(call: Call, terminal: Recorder): Promise<void> {
    const verb = VERBS.find(({ subcommand }) => subcommand.name === call.command) as Verb;
    const flags = flagsFrom(verb, call.options);
    flags.json = !call.asText;
    if (call.folder !== process.cwd()) process.chdir(call.folder);
    if (call.remote) {
      this.#remote = new RemoteValues(call.remote, this.#known, this.#send);
      flags.evaluator = this.#remote.evaluator;
      flags.timeLimit ??= Infinity;
    }
    const controller = new AbortController();
    stopBy(controller.signal);
    this.#stop = () => {
      // The call ends in an exception, so its answer so far must not replace a file.
      flags.out = undefined;
      controller.abort();
      this.#remote?.stop();
    };
    const args = call.args.map((arg) => arg ?? undefined);
    // What is not about a game, such as a bill, is quick and always the same, so it is made again.
    if (call.saved && "players" in call.saved) await deliverAgain(call.saved, args[0], flags, terminal);
    else await verb.subcommand.run(args, flags as never, terminal);
  }
}
