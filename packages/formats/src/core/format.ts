import type { ReadOptions } from "./read-options.js";
import { type Context, type Parsed, unreadable } from "./reader.js";

/** A JSON game file needs no summary: nothing in it is inferred. */
export type Contents = Omit<Parsed, "summary"> & { readonly summary?: string };

/** The forms in which a format can take a file. */
export interface Inputs {
  /** Unpacked, but not decoded. A caller who gives text has no bytes, so a format of text cannot rely on them. */
  bytes: Uint8Array;
  /** Decoded, with `\n` for line ends. Its lines may be of any number and length, so the reader sets its own limits. */
  raw: string;
  /** Within the limits on lines, and with composed accents. */
  text: string;
  /** A parsed JSON object. */
  json: Record<string, unknown>;
}

export type Stage = keyof Inputs;

/** A file format that is read, or refused by its name. */
export interface FormatOf<S extends Stage> {
  /** For `--format`. Entries that take different forms of one format may share it. */
  readonly name?: string;
  readonly aliases?: readonly string[];
  /** The endings of file names, which count where no format `detects` the contents. */
  readonly endings?: readonly string[];
  readonly takes: S;
  /** Whether the contents show this format. It sees every file, so it should look at the start only. */
  detects?(input: Inputs[S], options: ReadOptions): boolean;
  /** What it detects can be nothing else, whatever `--format` says. */
  readonly unmistakable?: boolean;
  /** A weaker sign, which counts only after the endings. */
  resembles?(input: Inputs[S], options: ReadOptions): boolean;
  /** May import its reader, so that other files do not wait for it to load. */
  read(input: Inputs[S], context: Context): Contents | Promise<Contents>;
}

export type Format = { [S in Stage]: FormatOf<S> }[Stage];

/** A format that is not read. `cause` follows "the file is". */
export function refused<S extends Stage>(takes: S, cause: string, detects: FormatOf<S>["detects"]): FormatOf<S> {
  return {
    takes,
    detects,
    read() {
      throw unreadable(`the file is ${cause}`);
    },
  };
}

/** The ending of the file's name, before any `.gz`. */
export const endingOf = ({ name = "" }: ReadOptions) => /\.(\w+)(\.gz)?$/.exec(name.toLowerCase())?.[1];

/** A format's name, however it is spelled. */
export const formatKey = (name: string) => name.toLowerCase().replace(/[-_. ]/g, "");
