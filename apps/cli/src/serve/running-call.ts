import type { GameList } from "@leastcore/games";
import { loadGame } from "../load-game.js";
import type { Flags } from "../options.js";
import { closeSource } from "../source.js";
import { stopBy } from "../stoppable.js";
import type { Terminal } from "../terminal.js";
import { deliverAgain } from "./deliver-again.js";
import { flagsFrom, VERBS, type Verb } from "./parameters.js";
import type { Call, Key, ListedGame, Send, Values } from "./protocol.js";
import { RemoteValues } from "./remote-values.js";

/** As many as an estimate makes by default. */
const USUAL_DRAWS = 1000;

/** With no limit of time or values, any table would fit. One who asks for an estimate gets it where that takes fewer. */
function sampledIfFewer({ samples, precision, timeLimit, budget }: Flags): Flags["planned"] {
  if ((samples ?? precision) === undefined || (timeLimit ?? budget) !== undefined) return undefined;
  return (game) => {
    const missing = 2 ** game.size - (game.allowance?.().known ?? 0);
    return missing > 2 * game.size * (samples ?? USUAL_DRAWS) ? { ...game, forcedWay: "values" } : game;
  };
}

/** One call, run as the subcommand that it is. Of its functions, one is open at a time. */
export class RunningCall {
  readonly #call: Call;
  readonly #verb: Verb;
  /** By the index of their function. */
  readonly #known: readonly Map<Key, number>[];
  readonly #send: Send;
  readonly #controller = new AbortController();
  #flags: Record<string, unknown> = {};
  #open: { readonly remote: number; readonly values: RemoteValues } | undefined;

  constructor(call: Call, known: readonly Values[], send: Send) {
    this.#call = call;
    this.#verb = VERBS.find(({ subcommand }) => subcommand.name === call.command) as Verb;
    this.#known = call.remotes.map(() => new Map());
    this.#send = send;
    for (const { remote, keys, values } of known)
      for (let k = 0; k < keys.length; k++) this.#known[remote].set(keys[k], values[k]);
  }

  async run(terminal: Terminal): Promise<void> {
    const { options, asText, folder, remotes, games, saved } = this.#call;
    const flags = this.#flagsFrom(options);
    this.#flags = flags;
    flags.json = !asText;
    if (folder !== process.cwd()) process.chdir(folder);
    stopBy(this.#controller.signal);
    if (remotes.length > 0) flags.timeLimit ??= Infinity;
    if (games) {
      const capacity = () => this.#open?.values.evaluator.capacity() ?? 1;
      Object.assign(flags, { each: "game", gameList: this.#listOf(games, terminal), capacity });
    } else if (remotes.length > 0) flags.evaluator = this.#evaluatorOf(0);
    const args = this.#call.args.map((arg) => arg ?? undefined);
    // What is not about a game, such as a bill, is quick and always the same, so it is made again.
    if (saved && "players" in saved) await deliverAgain(saved, args[0], flags, terminal);
    else await this.#verb.subcommand.run(args, flags as never, terminal);
  }

  take(values: Values, capacity: number): void {
    if (this.#open?.remote === values.remote) this.#open.values.take(values, capacity);
  }

  stop(): void {
    // The call ends in an exception, so its answer so far must not replace a file.
    this.#flags.out = undefined;
    this.#controller.abort();
    this.#open?.values.stop();
  }

  async close(): Promise<void> {
    await closeSource();
    this.#open?.values.stop();
    this.#open = undefined;
  }

  #flagsFrom(options: Call["options"]): Record<string, unknown> {
    const flags = flagsFrom(this.#verb, options);
    // These also need what a sample cannot give.
    const wantsTable = this.#call.command === "compare" || flags.rule === "least-core" || this.#call.saved;
    return wantsTable ? flags : { ...flags, planned: sampledIfFewer(flags) };
  }

  #evaluatorOf(remote: number) {
    const ask = (keys: readonly Key[]) => this.#send({ type: "ask", remote, keys });
    const values = new RemoteValues(this.#call.remotes[remote], this.#known[remote], ask);
    this.#open = { remote, values };
    if (this.#controller.signal.aborted) values.stop();
    return values.evaluator;
  }

  #listOf(games: readonly ListedGame[], terminal: Terminal): GameList {
    const at = async (index: number) => {
      const { source, options } = games[index];
      await this.close();
      const flags: Flags = this.#flagsFrom(options);
      if (typeof source === "string") return loadGame(source, flags, terminal);
      return loadGame(undefined, { ...flags, evaluator: this.#evaluatorOf(source) }, terminal);
    };
    return { names: games.map(({ name }) => name), at };
  }
}
