import type { Readable } from "node:stream";
import { ValueFailure } from "@leastcore/games/internal";
import { quote } from "@leastcore/runtime";
import { endsWithin } from "../evaluator.js";
import { type Child, startChild } from "./child.js";

const LONGEST_LINE = 64 * 2 ** 20;
const LAST_LINES = 4;
const LAST_LINE_LENGTH = 200;
/** How long to wait for the last output of a program that has ended. */
const DRAIN_MS = 200;

/** A program that has ended, as opposed to one that gave a bad answer. */
export class ProgramEnded extends ValueFailure {}

type Message = Record<string, unknown>;

function objectIn(line: string): Message | undefined {
  try {
    return line.trimStart().startsWith("{") ? JSON.parse(line) : undefined;
  } catch {
    return undefined;
  }
}

/** One copy of a program: it introduces its game, and then answers one question at a time. */
export class Conversation {
  readonly introduction: Promise<Message>;
  /** The question that is open, and when it was asked. */
  open: { readonly members: readonly number[]; readonly since: number } | undefined;
  failure: ValueFailure | undefined;
  readonly #child: Child;
  readonly #echo: (line: string) => void;
  readonly #lastLines: string[] = [];
  readonly #unfinished = new Map<Readable, string>();
  #isIntroduced = false;
  #waiting: { resolve(message: Message): void; reject(error: Error): void } | undefined;

  constructor(command: string, echo: (line: string) => void) {
    this.#echo = echo;
    this.#child = startChild(command);
    this.introduction = this.#nextMessage();
    const { process: child } = this.#child;
    const drained = Promise.all([
      this.#readLines(child.stdout, (line) => this.#hear(line)),
      this.#readLines(child.stderr, (line) => this.#note(line)),
    ]);
    child.on("error", (error) => this.fail(`did not start: ${error.message}`, ProgramEnded));
    child.on("exit", async (status, signal) => {
      await endsWithin(DRAIN_MS, drained);
      this.fail(signal ? `was ended by ${signal}` : `ended with status ${status}`, ProgramEnded);
    });
  }

  async ask(members: readonly number[]): Promise<number> {
    if (this.failure) throw this.failure;
    this.open = { members, since: performance.now() };
    this.#child.process.stdin.write(`${JSON.stringify({ members })}\n`);
    try {
      const { value } = await this.#nextMessage();
      // A second answer that came with the first leaves it unknown which was meant.
      if (this.failure) throw this.failure;
      return value as number;
    } finally {
      this.open = undefined;
    }
  }

  /** What the program did, followed by the last that it printed. */
  describe(what: string): string {
    const lines = [...this.#lastLines, ...this.#unfinished.values()].filter((line) => line.trim() !== "");
    const words = lines.map((line) => line.trim().slice(0, LAST_LINE_LENGTH)).join(" | ");
    return `the program ${what}${words ? `; its last words: ${words}` : ", and printed nothing else"}`;
  }

  fail(what: string, Failure = ValueFailure): void {
    if (this.failure) return;
    this.failure = new Failure(this.describe(what));
    this.#waiting?.reject(this.failure);
    this.#waiting = undefined;
    void this.end();
  }

  end(): Promise<void> {
    return this.#child.end();
  }

  #nextMessage(): Promise<Message> {
    return new Promise((resolve, reject) => {
      this.#waiting = { resolve, reject };
    });
  }

  #readLines(stream: Readable, take: (line: string) => void): Promise<void> {
    stream.setEncoding("utf8").on("data", (chunk: string) => {
      const lines = chunk.split("\n");
      lines[0] = (this.#unfinished.get(stream) ?? "") + lines[0];
      const rest = lines.pop() as string;
      this.#unfinished.set(stream, rest);
      for (const line of lines) take(line.replace(/^\uFEFF|\r$/g, ""));
      if (rest.length <= LONGEST_LINE) return;
      this.fail(`printed a line longer than the limit of ${LONGEST_LINE / 2 ** 20} MB`);
      stream.destroy();
    });
    return new Promise((resolve) => stream.on("close", resolve));
  }

  #note(line: string): void {
    if (this.failure) return;
    this.#echo(line);
    if (line.trim() !== "" && this.#lastLines.push(line.slice(0, 4 * LAST_LINE_LENGTH)) > LAST_LINES)
      this.#lastLines.shift();
  }

  #hear(line: string): void {
    const message = objectIn(line);
    const field = this.#isIntroduced ? "value" : "players";
    // Python's NaN, and the quotes of its dictionaries, are not JSON.
    const isGarbled = !message && new RegExp(`^\\s*\\{.*\\b${field}["']?\\s*:`).test(line.slice(0, 1000));
    if (isGarbled) this.fail(`printed ${quote(line)}, which is not JSON`);
    else if (!message || !(field in message)) this.#note(line);
    else if (!this.#waiting) this.fail(`printed ${quote(line)} when nothing was asked`);
    else if (this.#isIntroduced && !Number.isFinite(message.value) && !Array.isArray(message.value))
      this.fail(`answered ${quote(message.value)}, not a finite number`);
    else {
      this.#isIntroduced = true;
      this.#waiting.resolve(message);
      this.#waiting = undefined;
    }
  }
}
