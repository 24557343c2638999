import { type Game, type GameList, tableGame } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";
import { withBuiltIns } from "./built-in/families.js";
import { type Cell, gridOfRows, placeIn, textOf } from "./cells/cells.js";
import { type Column, type DecimalMark, decimalMarkOf, earlyParser, numberOf } from "./cells/numbers.js";
import { badOption, checkReadOptions, type ReadOptions } from "./core/read-options.js";
import { type Context, counted } from "./core/reader.js";
import { type Part, type Split, splitTable } from "./many/split-table.js";
import { contentsBy } from "./opening/read-contents.js";
import { readGrids } from "./opening/read-grids.js";
import { type Reading, readingOf, readOptionsOf } from "./read-game.js";
import { openSideFile } from "./tables/player-table.js";

/** Many games, and how they were read. */
export interface GamesReading {
  readonly games: GameList;
  /** What was inferred, for the user to check. */
  readonly notes: readonly string[];
}

/** One mark for the whole file: a game whose own numbers leave it open must not be read with another. */
function marksOf({ header, rows, columnsUnder }: Split, context: Context): NonNullable<Context["markOfFile"]> {
  const known = new Map<string, DecimalMark | InputError>();
  const placeOf = (index: number) => placeIn(header.grid, rows[index].line);
  const columnAt = (role: string, at: number): Column => {
    const parse = earlyParser();
    const cellOf = (cell: Cell = "") => (typeof cell === "number" ? cell : parse(cell.trim()));
    return { role, at, label: header.labels[at], placeOf, cells: rows.map(({ cells }) => cellOf(cells[at])) };
  };
  return (columns) => {
    const places = columns.flatMap(({ role, label }) => columnsUnder(label).map((at) => [role, at] as const));
    const key = places.join();
    try {
      if (!known.has(key))
        known.set(
          key,
          decimalMarkOf(
            places.map(([role, at]) => columnAt(role, at)),
            header.grid.separator,
            context,
          ),
        );
    } catch (error) {
      known.set(key, error as InputError);
    }
    const mark = known.get(key);
    if (typeof mark !== "string") throw mark;
    return mark;
  };
}

/** The options for a part, in which columns have other positions. */
function optionsFor({ columns, labels }: Part, { labels: all }: Split["header"], options: ReadOptions): ReadOptions {
  const moved = Object.entries(options.columns ?? {}).flatMap(([role, asked]) => {
    const at = columns.indexOf(/^\d+$/.test(asked) && !all.includes(asked) ? Number(asked) - 1 : all.indexOf(asked));
    return [[role, at < 0 ? asked : labels[at] || String(at + 1)]];
  });
  return { ...options, columns: moved.length > 0 ? Object.fromEntries(moved) : undefined };
}

/** What a table of coalitions has in common with the next, as a rule: all but the values. */
interface Pattern {
  readonly part: Part;
  readonly game: Game;
  /** The position of the values among the part's columns. */
  readonly valueAt: number;
  readonly mark: DecimalMark;
  /** Each row's place in a list of values in binary order. */
  readonly places: readonly number[];
}

function patternOf(part: Part, { game, file }: Reading, valueAt: number, mark: DecimalMark): Pattern | undefined {
  const coalitions = file.coalitions as readonly { members: string[] }[] | undefined;
  if (!game.table || coalitions?.length !== part.rows.length || valueAt < 0) return undefined;
  const masks = coalitions.map(({ members }) =>
    members.reduce((mask, name) => mask | (1 << game.players.indexOf(String(name))), 0),
  );
  const first = masks.includes(0) ? 0 : 1;
  return { part, game, valueAt, mark, places: masks.map((mask) => mask - first) };
}

/** The game of a part that follows the pattern and has plain numbers, which spares it every guess. */
function gameLike(pattern: Pattern, { columns, labels, rows }: Part, { baseline }: ReadOptions): Game | undefined {
  const { part, game, valueAt, mark, places } = pattern;
  if (rows.length !== part.rows.length || labels[valueAt] !== part.labels[valueAt]) return undefined;
  const values = new Float64Array(rows.length);
  for (const [k, { cells }] of rows.entries()) {
    if (cells.length !== part.rows[k].cells.length) return undefined;
    if (columns.some((at, place) => place !== valueAt && cells[at] !== part.rows[k].cells[at])) return undefined;
    const cell = cells[columns[valueAt]];
    values[places[k]] = numberOf(typeof cell === "number" ? cell : textOf(cell), mark) + 0;
  }
  if (!values.every(Number.isFinite) || (places.includes(0) && values.length % 2 === 0 && values[0] !== 0 && !baseline))
    return undefined;
  const built = tableGame({ sense: game.sense, players: game.players, order: "binary", values, baseline });
  return { ...built, warnings: game.warnings, input: game.input };
}

/**
 * Reads many games from one table, as text or a workbook. `each` names the column whose values tell them apart, or is
 * `columns` for a game in each column of values. A fault in one game's rows shows only when that game is asked for.
 */
export async function readGames(
  input: Uint8Array | string,
  { each, ...options }: ReadOptions & { readonly each: string },
): Promise<GamesReading> {
  checkReadOptions(options);
  if (typeof each !== "string" || each === "") throw badOption("each", each, "must name a column");
  const clauses: string[] = [];
  const warnings: string[] = [];
  const context: Context = {
    options,
    note: (clause) => void clauses.push(clause),
    warn: (warning) => void warnings.push(warning),
  };
  const file = await openSideFile(input, context);
  if ("json" in file) throw badOption("each", each, "the file is JSON, and only a table can hold many games");
  const split = splitTable(file.grids, each, context);
  const { header, names } = split;
  const markOfFile = marksOf(split, context);
  const recorded = { options: { ...readOptionsOf(options), each } };
  let pattern: Pattern | undefined;

  async function readPart(part: Part): Promise<Reading> {
    const { columns, labels } = part;
    const rest = (cells: readonly Cell[]) => cells.slice(header.labels.length);
    const rows = part.rows.map(({ cells, line }) => ({
      line,
      cells: [...columns.map((k) => cells[k] ?? ""), ...rest(cells)],
    }));
    // A header that is in no line of the file comes before them all.
    const grid = gridOfRows(header.grid, [{ cells: labels, line: header.line || 0.5 }, ...rows]);
    let numbers: { valueAt: number; mark: DecimalMark } | undefined;
    const noted: Context["markOfFile"] = (read) => {
      numbers = { valueAt: labels.indexOf(read[0]?.label), mark: markOfFile(read) };
      return numbers.mark;
    };
    const read = (own: Context) => {
      const parsed = readGrids([grid], { ...own, markOfFile: noted });
      return { ...parsed, heeded: [...(parsed.heeded ?? []), ...(grid.sheet === undefined ? [] : ["sheet"])] };
    };
    const reading = await readingOf(await contentsBy(read, withBuiltIns(optionsFor(part, header, options))), options);
    const game = { ...reading.game, input: recorded };
    // A pattern must give its own game again. Its cells are then plain, so no warning is about one of them.
    const found = numbers && !options.groups && patternOf(part, { ...reading, game }, numbers.valueAt, numbers.mark);
    if (found && gameLike(found, part, options)?.table?.every((value, mask) => value === game.table?.[mask]))
      pattern = found;
    return { ...reading, game };
  }

  async function at(index: number): Promise<Game> {
    const part = split.partAt(index);
    try {
      return (pattern && gameLike(pattern, part, options)) ?? (await readPart(part)).game;
    } catch (error) {
      const column = error instanceof InputError ? part.columns[(error.place?.column ?? 0) - 1] : undefined;
      throw column === undefined
        ? error
        : restated(error as InputError, { place: { column: column + 1, field: header.labels[column] } });
    }
  }

  const sample = await readPart(split.partAt(0)).catch(() => undefined);
  const summary = `Read ${counted(names.length, "game")} from ${header.grid.description}, ${[split.clause, ...clauses].join("; ")}.`;
  const notes = [
    summary,
    ...(sample?.notes ?? []).map((note) => `The first: ${note[0].toLowerCase()}${note.slice(1)}`),
  ];
  return { games: { names, at, input: recorded, warnings }, notes };
}
