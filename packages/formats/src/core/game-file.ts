/** The contents of a JSON game file. Every other format is turned into one. */
export interface GameFile {
  readonly game: string;
  readonly format?: 1;
  readonly [field: string]: unknown;
}

/** Collects what a user should know about how a file was read. */
export type Warn = (warning: string) => void;
