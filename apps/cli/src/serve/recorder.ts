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

  /** A command that goes on after an error, as with one game of many, has only this to tell of it. */
  override printAside(text: string): void {
    if (text.startsWith("error: ")) this.warn(`no answer ${text.slice("error: ".length).trim()}`);
  }

  override note(line: string): void {
    super.note(inPython(line));
  }

  override warn(warning: string): void {
    super.warn(inPython(warning));
  }

  override showProgress(_: number, state: string): void {
    if (performance.now() < this.#nextProgress) return;
    this.#nextProgress = performance.now() + PROGRESS_EVERY_MS;
    this.#send({ type: "progress", state });
  }
}
