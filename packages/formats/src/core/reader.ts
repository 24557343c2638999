import type { Calendar } from "@leastcore/cluster";
import { InputError, type InputErrorDetails, type Place } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";
import { grouped } from "./digits.js";
import type { FormatContents, FormatContext } from "./read-options.js";

/** What a bill needs of a log, where that differs from a game. */
export interface BillNeeds {
  /** The further fields that its jobs should have. */
  readonly fields: readonly ("partition" | "user" | "qos" | "state" | "resources")[];
  /** The column for `user`, where the owners are split by one. */
  readonly part?: string;
  /** It can do without releases. */
  readonly isByUse: boolean;
  /** It must know when each job ran. */
  readonly isDated: boolean;
}

/** A warning without its remedy, and the option that would settle it. An app words its own remedy from these. */
export interface Advice {
  readonly problem: string;
  readonly option: string;
}

/** The arguments of `warn`, for a warning that ends in a remedy for those who use the command. */
export const advised = (problem: string, option: string, remedy: string): [string, Advice] => [
  `${problem}; ${remedy}`,
  { problem, option },
];

/** What every reader is given. */
export interface Context extends FormatContext {
  warn(warning: string, advice?: Advice): void;
  /** Says when the releases start, if they are dates. */
  countFrom?(calendar: Calendar): void;
  /** Where a table is one part of a file: these columns as the whole file has them, whose numbers show the decimal mark. */
  markOfFile?(columns: readonly { readonly role: string; readonly label: string }[]): "." | ",";
  /** Only where the jobs are read for a bill. */
  readonly bill?: BillNeeds;
}

/** What a reader makes of a file that is not a JSON game file. */
export interface Parsed extends FormatContents {
  /** The options that the reader heeded. */
  readonly heeded?: readonly string[];
  /** The site that the file itself names as the depot. */
  readonly depot?: string;
  /** From a log: how many records were left out, for each reason. */
  readonly skipped?: Readonly<Record<string, number>>;
}

export const counted = (count: number, noun: string) => `${grouped(String(count))} ${noun}${count === 1 ? "" : "s"}`;

export const unreadable = (problem: string, details?: InputErrorDetails) =>
  new InputError("unreadable-file", problem, details);

export const ambiguous = (problem: string, details?: InputErrorDetails) =>
  new InputError("ambiguous-file", problem, details);

/** A line that cannot be read. `fault` follows its number, as in " has 3 fields". */
export const badLine = (line: number, fault: string, details?: InputErrorDetails) =>
  unreadable(`line ${line}${fault}`, { ...details, place: { line, ...details?.place } });

/** A reader's words for a place, such as "line 3" or "row 3", as data. */
export function placeCalled(words: string): Place {
  const [noun, number] = words.split(/[ ,]/);
  return noun === "line" || noun === "row" ? { line: Number(number) } : {};
}

export function checkLimit(count: number, limit: number, plural: string): void {
  if (count <= limit) return;
  throw new InputError(
    "limit-exceeded",
    `the file has more ${plural} than the limit of ${limit.toLocaleString("en-US")}`,
  );
}

/** A game's complaint about `jobs[3]` becomes one about the line that it came from. */
export function located(error: unknown, lists: readonly string[], placeOf: Parsed["placeOf"]): unknown {
  if (!(error instanceof InputError) || !placeOf) return error;
  let { problem, place } = error;
  for (const path of [place?.other, place?.field]) {
    const [entry, list, index, field] = /^(\w+)\[(\d+)\](?:\.(\w+))?/.exec(path ?? "") ?? [];
    if (!entry || !lists.includes(list)) continue;
    const where = placeOf(Number(index));
    problem = problem.replace(entry, () => where + (field ? `: the ${field}` : ""));
    place = { ...placeCalled(where), field: field ?? path };
  }
  return restated(error, { problem, place });
}
