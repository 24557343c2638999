import type { Evaluator } from "@leastcore/evaluators";
import { GAME_KINDS, GUARANTEES, type ReadOptions } from "@leastcore/formats";
import { FAMILIES, flagsOf, settingFrom } from "@leastcore/formats/internal";
import { type Game, type GameList, type LeastCoreOptions, ORACLES } from "@leastcore/games";
import { type Command, InvalidArgumentError, Option } from "commander";

/** The parsed options of any command. */
export interface Flags
  extends Omit<ReadOptions, "name" | "columns" | "groups">,
    Omit<LeastCoreOptions, "signal" | "onProgress" | "threads"> {
  readonly threads?: number;
  readonly explain?: boolean;
  readonly each?: string;
  /** The path of the table of groups. */
  readonly groups?: string;
  /** The paths of the files that some rules take. */
  readonly unions?: string;
  readonly weights?: string;
  readonly links?: string;
  readonly samples?: number;
  readonly precision?: number;
  readonly json?: boolean;
  readonly out?: readonly string[];
  readonly places?: number;
  readonly currency?: string;
  readonly module?: string;
  readonly program?: string;
  /** In place of those two: a function of the Python client. */
  readonly evaluator?: Evaluator;
  /** In place of a file to split: the Python client's list of games. */
  readonly gameList?: GameList;
  /** Tells the planner what it should know of a function's game. */
  readonly planned?: (game: Game) => Game;
  readonly workers?: number;
  readonly valueLimit?: number;
  readonly cache?: string;
  readonly keepCache?: boolean;
  readonly queue?: string;
  readonly budget?: number;
  readonly column?: Record<string, string>;
}

export const DEFAULT_TIME_LIMIT = 30;

export function number(text: string): number {
  const value = text.trim() === "" ? Number.NaN : Number(text);
  if (Number.isNaN(value)) throw new InvalidArgumentError("It must be a number.");
  return value;
}

function column(text: string, earlier: Record<string, string> = {}): Record<string, string> {
  const [, role, header] = /^([^=]+)=(.+)$/s.exec(text) ?? [];
  if (!role) throw new InvalidArgumentError("It must be ROLE=HEADER, such as duration=Runtime.");
  return { ...earlier, [role.trim().toLowerCase()]: header };
}

/** A flag for each setting. Families that use one name share its flag. */
function withSettings(command: Command): Command {
  const uses = FAMILIES.flatMap((family) =>
    flagsOf(family).map(([name, setting]) => ({ name, setting, kind: family.kind })),
  );
  for (const name of new Set(uses.map(({ name }) => name))) {
    const own = uses.filter((use) => use.name === name);
    const { type, choices } = own[0].setting;
    const kindsWith = (meaning: string) =>
      own.filter(({ setting }) => setting.meaning === meaning).map(({ kind }) => kind);
    const help = [...new Set(own.map(({ setting }) => setting.meaning))].map(
      (meaning) => `${kindsWith(meaning).join(", ")}: ${meaning}`,
    );
    const option = new Option(`--${name} <${choices ? name : type}>`, help.join("; "));
    const parse = { number, numbers: (text: string) => text.split(",").map(number) }[type as string];
    command.addOption(
      choices ? option.choices(choices) : option.argParser<unknown>(parse ?? ((text) => settingFrom({ type }, text))),
    );
  }
  return command;
}

const repeated = (text: string, earlier: readonly string[] = []) => [...new Set([...earlier, text])];

export function withOutput(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .option("--json", "print JSON")
    .option("--out <file>", "also write a .json, .csv, .html, .xlsx, .md, .tex or .svg file; may be repeated", repeated)
    .option("--places <count>", "show so many decimals, except in JSON and CSV", number)
    .option("--currency <code>", "shares are money: show them with this label, in whole cents that add up");
}

/** How a file is read, whatever it holds. */
export function withReading(command: Command): Command {
  return command
    .optionsGroup("Reading the file:")
    .option("--format <format>", "the file's format, if it cannot be told")
    .option("--encoding <name>", "the text encoding, such as windows-1252")
    .option("--decimal <mark>", "the decimal mark: . or ,")
    .option("--dates <order>", "whether 01/02/2024 starts with the day or the month: dmy or mdy")
    .option("--sheet <sheet>", "a workbook's sheet, by name or number")
    .option("--column <role=header>", "the column for a role, or none; may be repeated", column)
    .option("--resource <name>", "what a job's width counts in sacct's output: cpu (default), node, gres/gpu, billing")
    .option("--partition <names>", "keep only the jobs of these partitions, with commas between")
    .option("--from <date>", "keep only the jobs released from then on, such as 2025-03-01")
    .option("--to <date>", "keep only the jobs released before then")
    .option("--zone <name>", "the time zone of a log's dates, such as Europe/Oslo (default: the log's own, or UTC)");
}

/** Who the players are, where items have owners. */
export function withOwnerOptions(command: Command): Command {
  return command
    .option("--owner <column>", "whose items form one player; none makes each item a player")
    .option("--groups <file>", "a table of player,group: the groups become the players")
    .option("--top <count>", "keep the owners with the most work, and pool the rest as others", number);
}

/** A user's own value function, and how many of its values are computed at once. */
export function withSource(command: Command): Command {
  return command
    .optionsGroup("Your own value function:")
    .option("--module <file>", "in place of a file: an ES module whose default export defines the game")
    .option("--program <command>", "in place of a file: a program in any language that answers lines of JSON")
    .option("--workers <count>", "how many threads run the module, or copies of the program", number)
    .option("--concurrency <count>", "how many of a module's values may be awaited at once (default: 1)", number)
    .option("--value-limit <seconds>", "fail if the program takes longer over one value", number);
}

/** The game's file, and the options of every command that takes one. */
export function withGame(command: Command): Command {
  withOutput(command.argument("[file]", "the game; - is standard input"))
    .optionsGroup("The game:")
    .addOption(new Option("--game <kind>", "the kind, for a file that does not name it").choices(GAME_KINDS));
  withSettings(command)
    .option("--maximize", "model: maximise, where the file states no direction or the wrong one")
    .option("--minimize", "model: minimise, likewise")
    .option("--baseline", "table, module, program: take the empty coalition's value from every value")
    .option("--depot <name>", "tour, spanning-tree: the site to start from (default: the first)");
  withOwnerOptions(command);
  withSource(command)
    .option("--cache <file>", "append each value to this file, and read it back in later runs")
    .option("--keep-cache", "use the cache's values although the game has changed")
    .option("--queue <url>", "have `leastcore worker` processes compute the values, through redis://HOST:PORT")
    .option("--budget <count>", "call the value function at most this often", number);
  return withReading(command)
    .optionsGroup("The run:")
    .option("--time-limit <seconds>", "stop after this long (default: 30)", number)
    .option("--seed <n>", "the seed of every random choice (default: 1)", number)
    .option("--threads <count>", "the most threads to solve on; no result depends on it (default: the cores)", number);
}

export function withSolverOptions(command: Command): Command {
  return command
    .addOption(new Option("--method <method>", "how to solve it (default: auto)").choices(Object.keys(GUARANTEES)))
    .addOption(new Option("--oracle <oracle>", "how to find a coalition that would leave").choices(ORACLES))
    .option("--epsilon <e>", "the ε of fptas and local-search (default: 0.01)", number)
    .option("--gap <g>", "stop at this relative gap; 0 asks for the exact value (default: 1e-9)", number)
    .option("--witness", "include the coalitions that prove the lower bound");
}

/** As {@link withGame}, for a command that gives shares. */
export function withShareOptions(command: Command): Command {
  return withGame(command)
    .optionsGroup("The game:")
    .option(
      "--each <column>",
      "many games: one for each value in a column; or columns; or value, for a value that is a list",
    )
    .optionsGroup("Output:")
    .option("--explain", "add each player's value alone, and the groups closest to leaving, to the JSON");
}

export function withSamples(command: Command): Command {
  return command
    .option("--samples <count>", "how many random draws an estimate makes (default: 1000)", number)
    .option("--precision <error>", "end an estimate once every standard error is at most this", number);
}

export const withExact = (command: Command) => command.option("--exact", "add the shares as proved fractions");

export const withWorking = (command: Command) =>
  withExact(command).option("--working", "add the steps, as a teacher would write them");

export function withProofOptions(command: Command): Command {
  return withWorking(command)
    .option("--witness", "include the coalitions that prove the answer")
    .option("--partial", "at the time limit, give a nucleolus's best shares so far");
}
