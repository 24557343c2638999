// What the Python client and this process say to each other, as lines of JSON. It is private: both ends ship together.
// A process serves one call at a time; the client starts another for a call that overlaps.
import type { GameDefinition } from "@leastcore/games";
import type { InputError } from "@leastcore/runtime";

/** A coalition in hexadecimal: player i is bit i % 8 of byte i / 8. */
export type Key = string;

/** A game whose values the client computes. */
export interface RemoteGame extends Pick<GameDefinition, "sense" | "players" | "shape"> {
  readonly games?: readonly string[];
  /** The user's name for the function, by which a cache knows it. */
  readonly key?: string;
  /** How many values the client wants to be asked for at once. */
  readonly capacity: number;
}

/** One of a list of games. */
export interface ListedGame {
  readonly name: string;
  /** A file's name, or an index into `remotes`. */
  readonly source: string | number;
  /** The call's, and its own. */
  readonly options: Call["options"];
}

export interface Call {
  readonly type: "call";
  /** A subcommand, or `read`. */
  readonly command: string;
  /** The call as a report repeats it. */
  readonly signature: string;
  readonly folder: string;
  readonly args: readonly (string | null)[];
  /** By their names in Python. */
  readonly options: Readonly<Record<string, unknown>>;
  /** Without `games`, the only one is the call's game. */
  readonly remotes: readonly RemoteGame[];
  readonly games?: readonly ListedGame[];
  /** An earlier answer to this call, which is to be written or shown and not computed again. */
  readonly saved?: object;
  /** Whether the answer is the terminal's text, in place of JSON. */
  readonly asText?: boolean;
}

export interface Values {
  readonly remote: number;
  readonly keys: readonly Key[];
  /** Each is a list, where a function gives many games. */
  readonly values: readonly number[];
}

/** Files, in pieces of base 64, and known values come before their call. */
export type FromClient =
  | { readonly type: "file"; readonly name: string; readonly piece: string }
  | ({ readonly type: "known" } & Values)
  | Call
  | ({ readonly type: "values"; readonly capacity: number } & Values)
  | { readonly type: "stop" };

export interface Outcome {
  /** What the command printed. */
  readonly output?: string;
  readonly error?: { readonly code: string; readonly message: string; readonly isInput: boolean } & Pick<
    InputError,
    "place" | "option" | "choices"
  >;
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
  /** Whether this process should make way for a new one. */
  readonly isSpent: boolean;
}

export type ToClient =
  | { readonly type: "ask"; readonly remote: number; readonly keys: readonly Key[] }
  | { readonly type: "progress"; readonly state: string }
  | ({ readonly type: "done" } & Outcome);

export type Send = (message: ToClient) => void;
