import type { Column } from "./columns.js";
import type { Game } from "./game.js";

/** A field of a game file beside its items. */
export interface Setting {
  /** All but `data` are also a reading option and a flag. `text` that spells a number becomes that number. */
  readonly type: "number" | "numbers" | "text" | "data";
  readonly meaning: string;
  readonly required?: boolean;
  /** A field whose presence makes it needless. */
  readonly unless?: string;
  /** The only texts that are allowed. */
  readonly choices?: readonly string[];
  /** How to give it, for help and errors, as in `--machines COUNT`. Default: the flag and its type. */
  readonly usage?: string;
}

/** A job, element, edge or the like, as a game file holds it. */
export type FileItem = Readonly<Record<string, unknown>>;

/** The list of things that a family's games are made of. */
export interface ItemList {
  /** The file's field: a plural, such as `jobs`. */
  readonly list: string;
  /**
   * What can be read as this list, beside a table of one item a row. `graph` files give `from`, `to` and `weight`; `log`
   * files give jobs; `sites` are coordinates, or a matrix for the setting `distances`; `coalitions` give `members` and
   * `value`. Default: these four for the lists `edges`, `jobs`, `sites` and `terms`, and else `rows`, which is no more.
   */
  readonly reader?: "rows" | "graph" | "log" | "sites" | "coalitions";
  /** One of them. Default: `list` without its last letter. */
  readonly noun?: string;
  /** A field whose presence makes the list needless. */
  readonly unless?: string;
  /** `name` names an item, and `owner` its player. */
  readonly columns: Readonly<Record<string, Column>>;
  /** Columns that related families use. A table's are reported by name, and `build` decides about a game file's. */
  readonly unused?: Readonly<Record<string, Column>>;
  /** `build` looks at the items only through `ownershipOf` and `amountsOf`, so a table need not make objects of its rows. */
  readonly byColumn?: boolean;
  /** How much an item counts when the largest owners are picked. Default: its weight. */
  workOf?(item: FileItem): number;
  /** For a table that holds more than its items: further columns and settings, and the file's fields that they make. */
  readonly flat?: {
    readonly columns?: Readonly<Record<string, Column>>;
    readonly settings?: Readonly<Record<string, Setting>>;
    fieldsOf(rows: readonly FileItem[], settings: Readonly<Record<string, unknown>>): Record<string, unknown>;
  };
}

/**
 * A kind of game, with all that the readers, the command and the demo need to know of it. `File` holds the settings and
 * the items.
 */
export interface Family<File = never> {
  /** The game file's `game` field. */
  readonly kind: string;
  /** One sentence. */
  readonly meaning: string;
  /** What a coalition is worth, for the manual, such as "cost: the largest among its members". */
  readonly value?: string;
  /** What its values count, if that is not the user's own unit: a plural, such as `seconds`. */
  readonly unit?: string;
  readonly items?: ItemList;
  readonly settings?: Readonly<Record<string, Setting>>;
  /** What its games may offer in `methods`, each with what it proves if it runs to its end. */
  readonly methods?: readonly { readonly name: string; readonly guarantee: string }[];
  /** What its games offer in `rules`. */
  readonly rules?: readonly { readonly name: string; readonly meaning: string }[];
  /** Checks the file's values as a library call would. Edges arrive as objects. */
  build(file: File, warn: (warning: string) => void): Game | Promise<Game>;
  /** A small game file's fields, for `kinds`, the demo and the tests. `null` if its games are not JSON. */
  readonly example: Readonly<Record<string, unknown>> | null;
  /** The example's heading, a sentence or two about it, and its name in the demo's links if that is not `kind`. */
  readonly story?: readonly [title: string, text: string, link?: string];
}

/** Gives a family its type. Pass it to `readGame` in `families`, and every reader knows it. */
export function defineFamily<File>(family: Family<File>): Family<File> {
  return family;
}

/** An example's items from rows of values. `fields` has a word for each. */
export function itemsFrom(fields: string, ...rows: unknown[][]): FileItem[] {
  return rows.map((row) => Object.fromEntries(fields.split(" ").map((field, k) => [field, row[k]])));
}
