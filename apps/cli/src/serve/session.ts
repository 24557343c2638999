import { InputError } from "@leastcore/runtime";
import { heldFiles } from "../files.js";
import { describe } from "../main.js";
import { endThreads } from "../threads.js";
import { snakeCase } from "./parameters.js";
import type { Call, FromClient, Outcome, Send, Values } from "./protocol.js";
import { Recorder } from "./recorder.js";
import { RunningCall } from "./running-call.js";
import { inPython } from "./wording.js";

/** The solver's memory never shrinks, so past this a new process is the way to give it back. */
const MOST_KEPT_BYTES = 2 ** 30;
const WEIGH_EVERY_MS = 100;

function errorOf(thrown: unknown): Outcome["error"] {
  const { message, option, ...rest } = describe(thrown);
  const named = option === "columns" ? "column" : option && snakeCase(option);
  return { ...rest, message: inPython(message), option: named, isInput: thrown instanceof InputError };
}

/** Runs the client's calls, one after another. */
export class Session {
  readonly #send: Send;
  readonly #pieces = new Map<string, Buffer[]>();
  readonly #known: Values[] = [];
  #nextWeighing = 0;
  #running: RunningCall | undefined;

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
        this.#known.push(message);
        break;
      case "values":
        this.#running?.take(message, message.capacity);
        break;
      case "stop":
        this.#running?.stop();
        break;
      default:
        void this.#serve(message);
    }
  }

  async #serve(call: Call): Promise<void> {
    const terminal = new Recorder(call, this.#send);
    for (const [name, pieces] of this.#pieces) heldFiles.set(name, Buffer.concat(pieces));
    this.#pieces.clear();
    const running = new RunningCall(call, this.#known.splice(0), this.#send);
    this.#running = running;
    const error = await running.run(terminal).then(() => undefined, errorOf);
    await running.close();
    this.#running = undefined;
    endThreads();
    heldFiles.clear();
    const isBroken = error?.code === "unexpected" || error?.code === "out-of-memory";
    this.#send({
      type: "done",
      ...(error ? { error } : { output: call.asText ? inPython(terminal.output) : terminal.output }),
      notes: terminal.notes,
      warnings: [...terminal.warnings],
      isSpent: isBroken || this.#isTooLarge(),
    });
  }

  #isTooLarge(): boolean {
    if (performance.now() < this.#nextWeighing) return false;
    this.#nextWeighing = performance.now() + WEIGH_EVERY_MS;
    return process.memoryUsage.rss() > MOST_KEPT_BYTES;
  }
}
