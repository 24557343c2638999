import type { Grid } from "../shared/editable-game.js";

/** A file that the user gave, or text in its place. */
export interface Held {
  readonly name: string;
  readonly text?: string;
  /** A small file's bytes, in base 64, which outlast a reload. */
  readonly encoded?: string;
  /** A large file, which does not. */
  readonly blob?: Blob;
}

/** All that the user has given in one place. Every answer there is worked out from it. */
export interface Work {
  /** It changes with the file, and not with what is set. */
  readonly id: string;
  readonly title: string;
  readonly story?: string;
  /** The example that it started as. */
  readonly example?: string;
  /** There is something to lose: it is the user's own, or was changed. */
  readonly isOwn?: boolean;
  /** Only a bill can have several. */
  readonly files: readonly Held[];
  readonly kind?: string;
  /** Each option as it was typed. */
  readonly fields?: Readonly<Record<string, string>>;
  /** The header that was picked for each role. */
  readonly columns?: Readonly<Record<string, string>>;
  /** The game as it was edited, which then counts in place of the file. */
  readonly grid?: Grid;
  /** Further files, by their option: rates, groups, unions and the like. */
  readonly sides?: Readonly<Record<string, Held | undefined>>;
  /** The proposed shares as they were typed, by player. */
  readonly shares?: Readonly<Record<string, string>>;
}

/** What the parts of a place are given. */
export interface Working {
  readonly work: Work;
  change(changes: Partial<Work>): void;
}

/** Browsers give a tab about five million characters of storage. */
const MOST_KEPT = 1_000_000;

export const newId = () => Math.random().toString(36).slice(2);

export async function hold(file: File): Promise<Held> {
  const { name, size } = file;
  // What cannot be read, such as a folder, is refused once the worker tries.
  const buffer = size <= MOST_KEPT ? await file.arrayBuffer().catch(() => undefined) : undefined;
  if (!buffer) return { name, blob: file };
  return { name, encoded: btoa(Array.from(new Uint8Array(buffer), (byte) => String.fromCharCode(byte)).join("")) };
}

/** A reload has left only its name. */
export const isLost = ({ text, encoded, blob }: Held) => (text ?? encoded ?? blob) === undefined;

export async function bytesOf({ name, text, encoded, blob }: Held): Promise<Uint8Array> {
  if (text !== undefined) return new TextEncoder().encode(text);
  if (encoded !== undefined) return Uint8Array.from(atob(encoded), (sign) => sign.charCodeAt(0));
  if (blob) return new Uint8Array(await blob.arrayBuffer());
  throw new Error(`${name} was too large to keep over a reload. Choose it again; all that you set is kept`);
}
