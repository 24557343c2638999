import type { Groups, Sense } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import type { TableOrder } from "@leastcore/set-functions";
import type { WithFamilies } from "./families.js";
import { familiesOf, flagsOf } from "./families.js";

/** What a file cannot say, or does not say clearly. The command's options have the same names. */
export interface ReadOptions extends WithFamilies {
  /** The file's name. Its ending hints at the format. */
  readonly name?: string;
  /** The kind of game, for files that do not name it. Job lists default to `single-machine`. */
  readonly game?: string;
  /** Formats from other packages, made with `defineFormat`. They are asked before ours. */
  readonly formats?: readonly FileFormat[];
  /** The family's settings, such as `{ machines: 2 }`. One that is not named like an option may also stand among them. */
  readonly settings?: Readonly<Record<string, unknown>>;
  readonly sense?: Sense;
  readonly order?: TableOrder;
  readonly machines?: number;
  readonly speeds?: readonly number[];
  readonly rank?: number;
  readonly processors?: number;
  readonly quota?: number | string;
  readonly minimum?: number;
  readonly estate?: number;
  /** A model's variables that stand for players, with `*` for the name. */
  readonly players?: string;
  /** A model's direction, where its file states none or the wrong one. Unlike `sense`, they do not negate the objective. */
  readonly maximize?: boolean;
  readonly minimize?: boolean;
  /** A table's empty coalition may be worth something, which is then taken from every value. */
  readonly baseline?: boolean;
  /** The site that a tour starts from, or a tree grows from. Default: the first. */
  readonly depot?: string;
  /** An IANA time zone, such as `Europe/Oslo`, for a log's dates. Default: the log's own, or else UTC. */
  readonly zone?: string;
  /** What a job's width counts in sacct's output: `cpu` (default), `node`, `billing`, `gres/gpu` or any other TRES. */
  readonly resource?: string;
  /** Keeps only the jobs of this partition, or of several with commas between. */
  readonly partition?: string;
  /** Keeps only the jobs released from then on: a date such as `2025-03-01`, or a number on the file's own clock. */
  readonly from?: string | number;
  /** Keeps only the jobs released before then. */
  readonly to?: string | number;
  /** Such as `json`, `csv`, `xlsx`, `swf`, `sacct`, `edges`, `graphml` or `metis`. Default: as the contents show. */
  readonly format?: string;
  /** A name that `TextDecoder` knows. A byte-order mark goes before it. */
  readonly encoding?: string;
  /** The decimal mark: `.` or `,`. */
  readonly decimal?: string;
  /** Whether 01/02/2024 starts with the day or the month. */
  readonly dates?: "dmy" | "mdy";
  /** A workbook's sheet, by name or by position from 1. */
  readonly sheet?: string;
  /** The header of the column for each role, or its position from 1, such as `{ duration: "Run time" }`. */
  readonly columns?: Readonly<Record<string, string>>;
  /** The column whose items form one player; `none` makes each item a player. */
  readonly owner?: string;
  /** The group of each player that has one. The groups become the players. */
  readonly groups?: Groups;
  /** Only so many owners stay, those with the most work or weight. The rest form one player, `others`. */
  readonly top?: number;
  /** For a table of coalitions with gaps: only those that are listed can form. */
  readonly listedOnly?: boolean;
}

/** A file format from another package. Pass it to `readGame` or `readLog` in `formats`. */
export interface FileFormat<Input = never> {
  /** For the option `format`. */
  readonly name: string;
  /** Unpacked bytes; decoded text, with `\n` for line ends and within the limits on lines; or a parsed JSON object. */
  readonly takes: "bytes" | "text" | "json";
  /** The endings of its files' names, without the dot. */
  readonly endings?: readonly string[];
  /** Whether the contents show this format. It sees every file, so it should look at the start only. */
  detects?(input: Input): boolean;
  read(input: Input, context: FormatContext): FormatContents | Promise<FormatContents>;
}

/** What the reader of a format is given. */
export interface FormatContext {
  readonly options: ReadOptions;
  /** Adds a clause to the sentence that says what was read. */
  note(clause: string): void;
  warn(warning: string): void;
}

/** What the reader of a format makes of a file. */
export interface FormatContents {
  /** The fields of a game file, but for those that options fill in. */
  readonly file: Record<string, unknown>;
  /** What was read, as in "6 jobs from a table". */
  readonly summary: string;
  /** Where an entry of the file's list stands, as in "line 3". */
  readonly placeOf?: (index: number) => string;
}

const SHAPING = ["game", "format", "encoding", "decimal", "dates", "sheet", "columns", "owner", "groups", "top"];
const SELECTING = ["resource", "partition", "from", "to", "listedOnly"];

/** A family that has a setting of one of these names gets it too. */
const FOR_SOME_KINDS = ["maximize", "minimize", "baseline", "depot", "zone"];

const isOption = (name: string) => [...SHAPING, ...SELECTING, "name", "families", "formats", "settings"].includes(name);

/** The settings that may stand among the options. */
const flatSettingsOf = (options: WithFamilies) =>
  familiesOf(options)
    .flatMap(flagsOf)
    .map(([name]) => name)
    .filter((name) => !isOption(name));

const entriesOf = (values: object, isWanted: (name: string) => boolean) =>
  Object.fromEntries(Object.entries(values).filter(([name, value]) => value !== undefined && isWanted(name)));

/** The options among these that shape how a file is read, and that a result therefore records. */
export function shapingOptions(options: WithFamilies): ReadOptions {
  const known = [...SHAPING, ...SELECTING, ...FOR_SOME_KINDS, "settings", ...flatSettingsOf(options)];
  return entriesOf(options, (name) => known.includes(name));
}

/** The options with every setting in `settings`, and also among them where its name is free. */
export function withSettingsGathered(options: ReadOptions): ReadOptions {
  const flat = flatSettingsOf(options);
  const isFlat = (name: string) => flat.includes(name);
  const settings = { ...entriesOf(options, isFlat), ...entriesOf(options.settings ?? {}, () => true) };
  return { ...options, ...entriesOf(settings, isFlat), settings };
}

/** An option as the command spells it. */
export const flagOf = (option: string) =>
  `--${option === "columns" ? "column" : option.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;

/** A fault in an option's value, as in `--sheet is "x", but …`. */
export const badOption = (option: string, value: unknown, cause: string, choices?: readonly string[]) =>
  new InputError("invalid-option", `${flagOf(option)} is ${quote(value)}, but ${cause}`, { option, choices });

const CHOICES = { decimal: [".", ","], dates: ["dmy", "mdy"] };

/** Checks the options that no game does. They may come from a saved result, so not even their types are certain. */
export function checkReadOptions(options: ReadOptions): void {
  const refuse = (name: string, value: unknown, expected: string, choices?: readonly string[]) => {
    throw badOption(name, value, `must be ${expected}`, choices);
  };
  for (const name of ["name", "format", "encoding", "sheet", "owner", "resource", "partition"] as const)
    if (options[name] !== undefined && typeof options[name] !== "string") refuse(name, options[name], "text");
  for (const name of ["decimal", "dates"] as const) {
    const value = options[name];
    if (value !== undefined && !CHOICES[name].includes(value))
      refuse(name, value, CHOICES[name].map(quote).join(" or "), CHOICES[name]);
  }
  const { columns = {}, groups = {}, top = 1, settings = {} } = options;
  if (typeof settings !== "object" || settings === null || Array.isArray(settings))
    refuse("settings", settings, "a value for each setting");
  if (typeof groups !== "object" || groups === null || Array.isArray(groups))
    refuse("groups", groups, "a group for each player that has one");
  if (!(Number.isInteger(top) && top >= 1)) refuse("top", top, "a whole number of at least 1");
  if (
    typeof columns !== "object" ||
    columns === null ||
    Object.values(columns).some((header) => typeof header !== "string")
  )
    refuse("columns", columns, "a header for each role");
}
