import type { Progress } from "@leastcore/runtime";
import { Terminal } from "../terminal.js";
import type { Call, Send } from "./protocol.js";
import { inPython } from "./wording.js";

const PROGRESS_EVERY_MS = 100;

/** The terminal of one call: what a command would have printed is kept for the client. */
export class Recorder extends Terminal {
  override readonly reportsLater = true;
  output = "";
  readonly #signature: string;
  readonly #send: Send;
  #nextProgress = performance.now() + PROGRESS_EVERY_MS;

  constructor({ signature, args }: Call, send: Send) {
    super();
    this.inputs = args.filter((arg) => arg !== null).map(inPython);
    this.#signature = signature;
    this.#send = send;
  }

  override get command(): string {
    return this.#signature;
  }

  override print(text: string): void {
    this.output += text;
  }

  override printAside(): void {}

  override note(line: string): void {
    super.note(inPython(line));
  }

  override warn(warning: string): void {
    super.warn(inPython(warning));
  }

  override progress(progress: Progress): void {
    if (performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_EVERY_MS;
    this.#send({ type: "progress", ...progress });
  }
}
