import { formatNumber, plainText } from "@leastcore/formats";
import type { Progress } from "@leastcore/runtime";

const CLEAR_LINE = "\r\x1b[K";
const PROGRESS_EVERY_SECONDS = 0.1;

/** A queue's address may turn up in any complaint about the arguments. */
export function withoutPasswords(text: string): string {
  // A password may hold spaces, and only the argument itself shows where it ends.
  const logins = process.argv.flatMap((arg) => /rediss?:\/\/.*@/is.exec(arg) ?? []);
  const masked = logins.reduce((rest, login) => rest.replaceAll(login, login.replace(/\/\/.*/s, "//***@")), text);
  return masked.replace(/(rediss?:\/\/)\S*@/gi, "$1***@");
}

const quoted = (arg: string) => (/^[\w@%+=:,./-]+$/.test(arg) ? arg : `'${arg.replaceAll("'", "'\\''")}'`);

/** The process's streams. Whatever is written has arrived once {@link Terminal.flush} resolves. */
export class Terminal {
  hasPrinted = false;
  /** Whether its user may still ask for the report of an answer that was given as JSON. */
  readonly reportsLater: boolean = false;
  /** The command's arguments, and those of them that name its input. */
  args: readonly string[] = [];
  inputs: readonly string[] = [];
  #progressAt = 0;
  /** What has been said of the input, and each warning. A report repeats them. */
  readonly notes: string[] = [];
  readonly warnings = new Set<string>();
  #showsProgress = false;
  #failure: Error | undefined;
  readonly #pending: Promise<void>[] = [];
  readonly #writeOut = process.stdout.write.bind(process.stdout);

  static {
    // Each write's own callback sees the error.
    for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
  }

  /** The command, as a report repeats it. */
  get command(): string {
    return ["leastcore", ...this.args.map(withoutPasswords).map(quoted)].join(" ");
  }

  print(text: string): void {
    this.hasPrinted = true;
    this.#write(process.stdout, text);
  }

  /** From now on, what other code prints goes to standard error, so that it cannot end up in a result. */
  reserveOutput(): void {
    process.stdout.write = process.stderr.write.bind(process.stderr);
  }

  /** Text for standard error, such as help. */
  printAside(text: string): void {
    this.#write(process.stderr, text);
  }

  /** One line on standard error. It may hold a user's text. */
  say(line: string): void {
    this.printAside(`${plainText(withoutPasswords(line))}\n`);
  }

  /** A line on how the input was read. */
  note(line: string): void {
    this.notes.push(line);
    this.say(line);
  }

  /** A warning, unless it has been given already. */
  warn(warning: string): void {
    if (!this.warnings.has(warning)) this.say(`warning: ${warning}`);
    this.warnings.add(warning);
  }

  progress({ lower, upper, elapsed, method, settled }: Progress): void {
    const state = settled
      ? `${settled.count} of ${settled.of} dimensions settled, down to an excess of ${formatNumber(lower)}`
      : `${formatNumber(lower)} to ${upper === null ? "?" : formatNumber(upper)}`;
    this.showProgress(elapsed, `${method}  ${state}`);
  }

  /** One line on a terminal, which the next replaces. */
  showProgress(elapsed: number, state: string): void {
    if (!process.stderr.isTTY || elapsed < this.#progressAt + PROGRESS_EVERY_SECONDS) return;
    const line = `${elapsed.toFixed(1)} s  ${state}`;
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
    this.#progressAt = elapsed;
    this.#showsProgress = true;
  }

  /** Returns the error that kept output from arriving, if any. A reader that has left, as `head` does, is none. */
  async flush(): Promise<Error | undefined> {
    this.#write(process.stderr, "");
    await Promise.all(this.#pending);
    return this.#failure;
  }

  #write(stream: NodeJS.WriteStream, text: string): void {
    if (this.#showsProgress) process.stderr.write(CLEAR_LINE);
    this.#showsProgress = false;
    const written = new Promise<NodeJS.ErrnoException | null | undefined>((done) =>
      stream === process.stdout ? this.#writeOut(text, done) : stream.write(text, done),
    );
    this.#pending.push(
      written.then((error) => {
        if (error && stream === process.stdout && error.code !== "EPIPE") this.#failure ??= error;
      }),
    );
  }
}
