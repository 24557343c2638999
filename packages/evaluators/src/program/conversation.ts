import type { Readable } from "node:stream";
import { ValueFailure } from "@leastcore/games/internal";
import { quote } from "@leastcore/runtime";
import { endsWithin } from "../evaluator.js";
import { isGarbled, lastObjectIn, type Message, objectIn } from "./answers.js";
import { type Child, startChild } from "./child.js";

const LONGEST_LINE = 64 * 2 ** 20;
const LAST_LINES = 4;
const LAST_LINE_LENGTH = 200;
/** How long to wait for the last output of a program that has ended. */
const DRAIN_MS = 200;
/** A line that looks like a miswritten answer was only a log if a proper one follows within this time. */
const GARBLED_MS = 1000;

/** A program that has ended, as opposed to one that gave a bad answer. */
export class ProgramEnded extends ValueFailure {}

/** A program that answered when nothing was asked. Its earlier answers may have gone to the wrong coalitions. */
export class AnswerTooMany extends ValueFailure {}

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
  readonly #drained: Promise<unknown>;
  #isIntroduced = false;
  #hasIds = false;
  #asked = 0;
  #garbled: NodeJS.Timeout | undefined;
  #waiting: { resolve(message: Message): void; reject(error: Error): void } | undefined;

  constructor(command: string, echo: (line: string) => void) {
    this.#echo = echo;
    this.#child = startChild(command);
    this.introduction = this.#nextMessage();
    const { process: child } = this.#child;
    this.#drained = Promise.all([
      this.#readLines(child.stdout, (line) => this.#hear(line)),
      this.#readLines(child.stderr, (line) => this.#note(line)),
    ]);
    child.on("error", (error) => this.fail(`did not start: ${error.message}`, ProgramEnded));
    child.on("exit", async (status, signal) => {
      await endsWithin(DRAIN_MS, this.#drained);
      this.fail(signal ? `was ended by ${signal}` : `ended with status ${status}`, ProgramEnded);
    });
  }

  async ask(members: readonly number[]): Promise<number> {
    if (this.failure) throw this.failure;
    this.open = { members, since: performance.now() };
    this.#asked++;
    this.#child.process.stdin.write(`${JSON.stringify(this.#hasIds ? { id: this.#asked, members } : { members })}\n`);
    try {
      const { value } = await this.#nextMessage();
      // A second answer that came with the first leaves it unknown which was meant.
      if (this.failure) throw this.failure;
      return value as number;
    } finally {
      this.open = undefined;
    }
  }

  /**
   * Waits this long for an answer too many. With `isLast` the program's input is closed, and its end shows that there is
   * none.
   */
  async outwait(milliseconds: number, isLast: boolean): Promise<void> {
    if (this.#hasIds || this.#asked === 0 || this.open) return;
    if (isLast) this.#child.process.stdin.end();
    await endsWithin(milliseconds, this.#drained);
  }

  /** What the program did, followed by the last that it printed. */
  describe(what: string): string {
    const lines = [...this.#lastLines, ...this.#unfinished.values()].filter((line) => line.trim() !== "");
    const words = lines.map((line) => line.trim().slice(0, LAST_LINE_LENGTH)).join(" | ");
    return `the program ${what}${words ? `; its last words: ${words}` : ", and printed nothing else"}`;
  }

  fail(what: string, Failure = ValueFailure): void {
    if (this.failure) return;
    clearTimeout(this.#garbled);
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

  /** Whether a message is the first line, or an answer. */
  #isMeant(message: Message): boolean {
    if (!this.#isIntroduced) return "players" in message;
    return (
      "value" in message &&
      (!this.#hasIds || (this.#waiting !== undefined && String(message.id) === String(this.#asked)))
    );
  }

  #hear(line: string): void {
    const message = this.#hasIds ? lastObjectIn(line) : objectIn(line);
    if (!message || !this.#isMeant(message)) {
      this.#note(line);
      if (!message && !this.#hasIds && this.#waiting && isGarbled(line, this.#isIntroduced ? "value" : "players"))
        this.#garbled ??= setTimeout(() => this.fail(`printed ${quote(line)}, which is not JSON`), GARBLED_MS);
      return;
    }
    clearTimeout(this.#garbled);
    this.#garbled = undefined;
    if (!this.#waiting)
      this.fail(`gave an answer too many: it printed ${quote(line)} when nothing was asked`, AnswerTooMany);
    else if (this.#isIntroduced && !Number.isFinite(message.value) && !Array.isArray(message.value))
      this.fail(`answered ${quote(message.value)}, not a finite number`);
    else {
      this.#hasIds ||= !this.#isIntroduced && message.ids === true;
      this.#isIntroduced = true;
      this.#waiting.resolve(message);
      this.#waiting = undefined;
    }
  }
}
