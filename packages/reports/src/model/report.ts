import type { Figure } from "./figure.js";

/** A number that is not known is `null` or NaN. A list is text of several lines. */
export type Cell = string | number | null | readonly string[];

/** One column of a table. What it holds decides how every output rounds and aligns it. */
export interface ReportColumn {
  readonly title: string;
  /**
   * An `amount` is in the game's own unit, and is money if the report has a currency; `money` always is. A `share` is a
   * part of 1, shown as per cent. An `error` has two digits. Text in a column of numbers is shown as it is.
   */
  readonly holds: "text" | "amount" | "money" | "share" | "hours" | "count" | "number" | "error";
  readonly cells: ArrayLike<Cell>;
  /** Its decimals, unless the report states its own. */
  readonly places?: number;
  /** It goes under the cells: on pages, and in the terminal if the report has a currency. */
  readonly total?: Cell;
  /** Its title goes without the currency, for lack of room. */
  readonly isBare?: boolean;
  /** If the table is split, it starts a part. */
  readonly startsPart?: boolean;
  /** Only a workbook has it. */
  readonly isForWorkbook?: boolean;
}

/** What any block may have. */
export interface BlockBase {
  /** It stands above the block in every output. */
  readonly title?: string;
  /** A title for pages and sheets alone. */
  readonly heading?: string;
  /** The terminal leaves it out. */
  readonly isDetail?: boolean;
}

/** Sentences. */
export interface Notes extends BlockBase {
  readonly kind: "notes";
  readonly lines: readonly string[];
}

/** Terms, each with its text. */
export interface List extends BlockBase {
  readonly kind: "list";
  readonly entries: readonly (readonly [term: string, text: string])[];
  /** The terminal sets the texts under each other. */
  readonly isAligned?: boolean;
}

/** Lines that keep their spaces. */
export interface Code extends BlockBase {
  readonly kind: "code";
  readonly lines: readonly string[];
}

/** Columns of one length, of which the first names the rows. */
export interface Table extends BlockBase {
  readonly kind: "table";
  readonly columns: readonly ReportColumn[];
  /** Its name in a workbook. Default: its heading or title. */
  readonly sheet?: string;
  /** The most rows in the terminal. Default 10,000, which also holds for pages. */
  readonly mostRows?: number;
  /** Where not all rows fit, those that are largest here are shown. Default: the first. */
  readonly sizes?: ArrayLike<number>;
  /** How to get the rows that do not fit. Default: from a workbook. */
  readonly whereAll?: string;
  /** Columns that do not fit the width go into further tables, beside the first column again. */
  readonly splits?: boolean;
}

/** A part of a report. */
export type Block = Notes | List | Code | Table | Figure;

/** How a report shows its numbers. */
export interface NumberStyle {
  /** So many decimals, from 0 to 15. A workbook's cells keep the full numbers. */
  readonly places?: number;
  /** Amounts are money, with this label. */
  readonly currency?: string;
}

/** An answer for people, as plain data. Every output is written from it, and treats all of its text as text. */
export interface Report extends NumberStyle {
  readonly title: string;
  /** The answer in a sentence. The terminal starts with the blocks. */
  readonly headline?: string;
  readonly blocks: readonly Block[];
  /** The terminal leaves these two out, since it has shown them already. */
  readonly warnings?: readonly string[];
  readonly source?: List["entries"];
}
