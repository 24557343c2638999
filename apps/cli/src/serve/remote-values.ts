import { createHash } from "node:crypto";
import type { Evaluator } from "@leastcore/evaluators";
import { playerNames } from "@leastcore/games";
import { ValueFailure } from "@leastcore/games/internal";
import { SolverError } from "@leastcore/runtime";
import type { Key, RemoteGame, Values } from "./protocol.js";

interface Waiting {
  resolve(value: number): void;
  reject(error: Error): void;
}

const stopped = () => new ValueFailure(new SolverError("stopped", "the run was stopped before it had an answer"));

/** The values of a function in Python. All that a solver asks for before it has to wait go out as one question. */
export class RemoteValues {
  readonly evaluator: Evaluator;
  readonly #send: (keys: readonly Key[]) => void;
  readonly #bits: Buffer;
  readonly #waiting = new Map<Key, Waiting>();
  #unasked: Key[] = [];
  #capacity: number;
  #isClosed = false;

  constructor(game: RemoteGame, known: ReadonlyMap<Key, number>, send: (keys: readonly Key[]) => void) {
    const { sense, players, shape, games, key = "", capacity } = game;
    this.#send = send;
    this.#bits = Buffer.alloc(Math.ceil(playerNames(players).length / 8));
    this.#capacity = capacity;
    const stored = (members: readonly number[]) => (known.size > 0 ? known.get(this.#keyOf(members)) : undefined);
    this.evaluator = {
      sense,
      players,
      shape,
      games,
      code: createHash("sha256").update(`python ${key}`).digest("hex"),
      storedValues: { size: known.size, get: stored },
      value: (members) => stored(members) ?? this.#ask(this.#keyOf(members)),
      capacity: () => this.#capacity,
      close: async () => this.stop(),
    };
  }

  take({ keys, values }: Omit<Values, "remote">, capacity: number): void {
    this.#capacity = capacity;
    for (let k = 0; k < keys.length; k++) {
      this.#waiting.get(keys[k])?.resolve(values[k]);
      this.#waiting.delete(keys[k]);
    }
  }

  /** Whoever waits for a value, or asks for one from now on, is told that the run has stopped. */
  stop(): void {
    this.#isClosed = true;
    const failure = stopped();
    for (const { reject } of this.#waiting.values()) reject(failure);
    this.#waiting.clear();
  }

  #keyOf(members: readonly number[]): Key {
    const bits = this.#bits.fill(0);
    for (const i of members) bits[i >> 3] |= 1 << (i & 7);
    return bits.toString("hex");
  }

  #ask(key: Key): Promise<number> {
    if (this.#isClosed) throw stopped();
    if (this.#unasked.push(key) === 1) setImmediate(() => this.#flush());
    return new Promise((resolve, reject) => this.#waiting.set(key, { resolve, reject }));
  }

  #flush(): void {
    if (!this.#isClosed) this.#send(this.#unasked);
    this.#unasked = [];
  }
}
