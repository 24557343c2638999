import { type Cell, type Grid, isBlank, type Row, textOf, whichSheet } from "../cells/cells.js";
import { NO_SEPARATOR } from "../cells/delimited.js";
import { looksNumeric } from "../cells/numbers.js";
import { clockSeconds, withoutUnit } from "../cells/times.js";
import { isDash, looksTyped } from "../cells/typed-numbers.js";
import type { ReadOptions } from "../core/read-options.js";
import { unreadable } from "../core/reader.js";
import type { Layout, Role } from "./layouts.js";
import { squeezed } from "./layouts.js";

/** The row that names a table's columns. */
export interface Header {
  readonly grid: Grid;
  /** 0 if the table has no such row; its labels are then empty. */
  readonly line: number;
  readonly labels: readonly string[];
}

/** What a reader wants of a table. */
export interface Request {
  readonly layout: Layout;
  /** The roles without which the table is of no use. */
  readonly required: readonly string[];
  /** The roles that are read if they are there. */
  readonly optional: readonly string[];
  /** By role, what to keep of each cell of text, where all of the text would fill the memory. */
  readonly packers?: Readonly<Record<string, (text: string) => Cell>>;
}

/** A header as the layouts spell it. */
export const keyOf = (label: string) => squeezed(withoutUnit(label.slice(0, 200)));

/** The columns that the options name, by role. */
export function askedColumns({ columns, owner }: ReadOptions): Map<string, string> {
  const asked = new Map(Object.entries(columns ?? {}));
  return owner === undefined || owner === "none" ? asked : asked.set("owner", owner);
}

export function columnsCalled(labels: readonly string[], asked: string): number[] {
  const spellings = [(label: string) => label.trim().normalize(), squeezed, keyOf].filter(
    (spell) => spell(asked) !== "",
  );
  const matches = spellings.map((spell) => [...labels.keys()].filter((k) => spell(labels[k]) === spell(asked)));
  return matches.find(({ length }) => length > 0) ?? [];
}

/** The columns that fit a role best: by its own name, else by a usual header, else by a rare one. */
export function columnsFor(keys: readonly string[], { usual, rare }: Role): number[] {
  const matches = [usual.slice(0, 1), usual, rare].map((names) =>
    [...keys.keys()].filter((k) => names.includes(keys[k])),
  );
  return matches.find(({ length }) => length > 0) ?? [];
}

const labelsOf = ({ cells }: Row) => cells.slice(0, 2 ** 14).map(textOf);

/** How much a row looks like the header: the roles that it names, and far more if the required ones are among them. */
function scoreOf(row: Row, { layout, required }: Request, asked: Map<string, string>): number {
  const labels = labelsOf(row);
  const keys = labels.map(keyOf);
  const found = Object.entries(layout.roles).flatMap(([name, role]) => {
    const wanted = asked.get(name);
    const named = wanted !== undefined && !/^\d+$/.test(wanted) && columnsCalled(labels, wanted).length > 0;
    return named || columnsFor(keys, role).length > 0 ? [name] : [];
  });
  // A row with a number is data, though its job be called "p", or its nodes "source" and "target".
  const needed = !labels.some(looksNumeric) ? 1 : "from" in layout.roles && "to" in layout.roles ? 3 : 2;
  return found.length < needed ? 0 : found.length + (required.every((role) => found.includes(role)) ? COMPLETE : 0);
}

const COMPLETE = 100;

/** Whether this row has several cells, and nearly all below it as many. */
function startsEvenRows({ preview }: Grid, line: number): boolean {
  const [first, ...rest] = preview.filter((row) => row.line >= line);
  if (first?.line !== line || widthOf(first.cells) < 2 || rest.length === 0) return false;
  return rest.filter(({ cells }) => cells.length === first.cells.length).length >= 0.7 * rest.length;
}

/** Whether another separator gives even rows from this one on. Spaces also stand within cells, so they come last. */
function splitsBetter(grids: readonly Grid[], grid: Grid, { line }: Row): boolean {
  if (grid.sheet !== undefined || (grid.separator !== " " && startsEvenRows(grid, line))) return false;
  return grids.some((other) => other !== grid && other.separator !== " " && startsEvenRows(other, line));
}

/** The row that names the most columns, and with it the separator or the sheet. `complete` says that it has all that are required. */
export function findHeader(
  grids: readonly Grid[],
  request: Request,
  options: ReadOptions,
): (Header & { complete: boolean }) | undefined {
  const asked = askedColumns(options);
  const scored = grids.flatMap((grid) =>
    grid.preview.map((row) => {
      const score = scoreOf(row, request, asked);
      return { grid, row, score: score > 0 && splitsBetter(grids, grid, row) ? 0 : score };
    }),
  );
  // A header of one cell fits every separator, and needs none.
  const rank = ({ grid, row, score }: (typeof scored)[number]) =>
    score === 0
      ? 0
      : score +
        (row.cells.length > 1 ? 0.2 : grid.separator === NO_SEPARATOR ? 0.1 : 0) -
        (grid.separator === " " ? 0.15 : 0);
  const best = scored.reduce((a, b) => (rank(b) > rank(a) ? b : a), scored[0]);
  if (!best?.score) return undefined;
  const sheets = new Set(scored.filter(({ score }) => score > COMPLETE).map(({ grid }) => grid.sheet));
  if (sheets.size > 1) throw whichSheet(sheets, (names) => `the sheets ${names} all hold ${request.layout.noun}s`);
  return { grid: best.grid, line: best.row.line, labels: labelsOf(best.row), complete: best.score > COMPLETE };
}

export const widthOf = (cells: readonly Cell[]) => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

/** For a table whose header is missing or unknown: the separator that splits the most rows, evenly, and into numbers. */
function likeliestGrid(grids: readonly Grid[]): Grid {
  const filled = grids.filter(({ preview }) => preview.length > 0);
  if (filled.length === 0) throw unreadable("the file holds no rows");
  if (filled.length > 1 && filled[0].sheet !== undefined)
    throw whichSheet(
      filled.map(({ sheet }) => sheet),
      (names) => `none of the sheets ${names} has a known header`,
    );
  const splits = ({ preview }: Grid) => preview.filter(({ cells }) => widthOf(cells) > 1).length;
  const isEven = (grid: Grid) => Number(startsEvenRows(grid, grid.preview[0].line));
  const numbers = ({ preview }: Grid) =>
    preview.flatMap(({ cells }) => cells.slice(0, 100).filter(looksNumeric)).length;
  const lead = (b: Grid, a: Grid) =>
    b.separator === " "
      ? splits(b) - splits(a) - (splits(a) > 0 ? a.preview.length / 2 : 0)
      : splits(b) - splits(a) || isEven(b) - isEven(a) || numbers(b) - numbers(a);
  const best = filled.reduce((a, b) => (lead(b, a) > 0 ? b : a));
  // Numbers between spaces may hold commas, or be aligned with tabs too.
  const spaced = filled.find(({ separator }) => separator === " ");
  return spaced && splits(spaced) > 0 && spaced.preview.every(({ cells }) => cells.every(looksNumeric)) ? spaced : best;
}

/** The first row as the header if it has words where all others have numbers, and else a header without labels. */
export function guessHeader(grids: readonly Grid[]): Header {
  const grid = likeliestGrid(grids);
  const [first, ...rest] = grid.preview;
  const labels = labelsOf(first);
  const overNumbers = (k: number) => rest.length > 0 && rest.every(({ cells }) => looksNumeric(cells[k] ?? ""));
  const needed = Math.max(2, widthOf(rest[0]?.cells ?? []));
  const isHeader =
    widthOf(labels) >= needed &&
    !labels.some(looksNumeric) &&
    (labels.some((label, k) => k > 1 && label !== "" && overNumbers(k)) || (overNumbers(0) && overNumbers(1)));
  if (isHeader) return { grid, line: first.line, labels };
  return {
    grid,
    line: 0,
    labels: new Array<string>(Math.max(...grid.preview.map(({ cells }) => widthOf(cells)))).fill(""),
  };
}

const isYear = (cell: Cell = "") => /^(19|20)\d\d$/.test(textOf(cell));

/** Whether a row's only numbers are years, above numbers that are none. One year may be a count, unless its row has a known word. */
function namesYears(labels: readonly string[], below: readonly Row[], layout?: Layout): boolean {
  const years = [...labels.keys()].filter((k) => looksNumeric(labels[k]));
  if (!years.every((k) => isYear(labels[k]) && !below.some(({ cells }) => isYear(cells[k])))) return false;
  const isKnown = Object.values(layout?.roles ?? {}).some((role) => columnsFor(labels.map(keyOf), role).length > 0);
  const dwarfsRest = (k: number) => below.every(({ cells }) => Number(cells[k]) < 1000);
  const isDistinct = new Set(years.map((k) => labels[k])).size === years.length;
  return isDistinct && (isKnown || labels[0] === "" || (years.length > 1 && years.every(dwarfsRest)));
}

/** As {@link guessHeader}, for a table of names and numbers: below any titles, words or years above numbers are a header. */
export function apparentHeader(grids: readonly Grid[], layout?: Layout): Header {
  const guess = guessHeader(grids);
  if (guess.line > 0) return guess;
  const { preview } = guess.grid;
  const first = preview.find(({ cells }) => widthOf(cells) >= guess.labels.length) ?? preview[0];
  const labels = labelsOf(first);
  const below = preview.filter(({ line }) => line > first.line);
  const holdsNumbers = ({ cells }: Row) => cells.some((cell) => looksTyped(cell) || clockSeconds(cell) !== undefined);
  // pandas calls a column without a name 0.
  if (labels.join() === ",0") return { ...guess, line: first.line, labels };
  if (
    !below.some(holdsNumbers) ||
    preview.some((row) => row.line < first.line && row.cells.length > 1 && holdsNumbers(row))
  )
    return guess;
  const isHeader = holdsNumbers(first)
    ? labels.some(isYear) && namesYears(labels, below, layout)
    : !labels.some(isDash);
  return isHeader ? { ...guess, line: first.line, labels } : guess;
}
