import { InputError, quote } from "@leastcore/runtime";
import { withArticle } from "@leastcore/runtime/internal";
import type { ReadOptions } from "../core/read-options.js";
import { ambiguous, unreadable } from "../core/reader.js";
import { type Cell, type Grid, isBlank, placeIn, type Row, textOf, whichSheet } from "./cells.js";
import { NO_SEPARATOR } from "./delimited.js";
import type { Layout, Role } from "./layouts.js";
import { squeezed } from "./layouts.js";
import { looksNumeric } from "./numbers.js";
import { withoutUnit } from "./times.js";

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

function columnsCalled(labels: readonly string[], asked: string): number[] {
  const spellings = [(label: string) => label.trim().normalize(), squeezed, keyOf].filter(
    (spell) => spell(asked) !== "",
  );
  const matches = spellings.map((spell) => [...labels.keys()].filter((k) => spell(labels[k]) === spell(asked)));
  return matches.find(({ length }) => length > 0) ?? [];
}

/** The columns that fit a role best: by its own name, else by a usual header, else by a rare one. */
function columnsFor(keys: readonly string[], { usual, rare }: Role): number[] {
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

/** The row that names the most columns, and with it the separator or the sheet. `complete` says that it has all that are required. */
export function findHeader(
  grids: readonly Grid[],
  request: Request,
  options: ReadOptions,
): (Header & { complete: boolean }) | undefined {
  const asked = askedColumns(options);
  const scored = grids.flatMap((grid) =>
    grid.preview.map((row) => ({ grid, row, score: scoreOf(row, request, asked) })),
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

const widthOf = (cells: readonly Cell[]) => cells.findLastIndex((cell) => !isBlank(cell)) + 1;

/** For a table whose header is missing or unknown: the separator that splits the most rows. */
function likeliestGrid(grids: readonly Grid[]): Grid {
  const filled = grids.filter(({ preview }) => preview.length > 0);
  if (filled.length === 0) throw unreadable("the file holds no rows");
  if (filled.length > 1 && filled[0].sheet !== undefined)
    throw whichSheet(
      filled.map(({ sheet }) => sheet),
      (names) => `none of the sheets ${names} has a known header`,
    );
  const splits = ({ preview }: Grid) => preview.filter(({ cells }) => widthOf(cells) > 1).length;
  const best = filled.reduce((a, b) =>
    splits(b) > splits(a) + (b.separator === " " && splits(a) > 0 ? a.preview.length / 2 : 0) ? b : a,
  );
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

export const describeColumn = ({ labels }: Header, k: number) => (labels[k] ? quote(labels[k]) : `column ${k + 1}`);

function listColumns(header: Header): string {
  const { grid, line, labels } = header;
  if (line === 0) return "the table has no header";
  const named = labels.filter((label) => label !== "");
  return `${placeIn(grid, line)} names ${named.slice(0, 12).map(quote).join(", ")}${named.length > 12 ? " and more" : ""}`;
}

const optionFor = (role: string) => (role === "owner" ? "--owner HEADER" : `--column ${role}=HEADER`);

/** The option that names a role's column, and the columns that might do. */
const aboutColumn = ({ labels, line }: Header, role: string, candidates = [...labels.keys()]) => ({
  place: line > 0 ? { line: Math.ceil(line) } : undefined,
  option: role === "owner" ? "owner" : "columns",
  choices: candidates.map((k) => labels[k] || String(k + 1)),
});

function onlyColumn(header: Header, role: string, found: number[]): number {
  if (found.length === 1) return found[0];
  const columns = found
    .slice(0, 4)
    .map((k) => `${describeColumn(header, k)} (column ${k + 1})`)
    .join(" and ");
  throw ambiguous(`${columns} could each be the ${role}`, {
    ...aboutColumn(header, role, found),
    remedy: `choose with ${optionFor(role)}, or by the column's number`,
  });
}

/** Each role's column: as the options say, else by its header. Roles that the request does not use are found too. */
export function assignColumns(
  header: Header,
  { layout, required, optional }: Request,
  options: ReadOptions,
): Map<string, number> {
  const used = [...required, ...optional];
  const columns = new Map<string, number>();
  for (const [role, asked] of askedColumns(options)) {
    if (!used.includes(role))
      throw new InputError(
        "invalid-option",
        `a column was named for the ${quote(role)}, but this game takes only ${used.join(", ")}`,
        { option: "columns" },
      );
    const called = columnsCalled(header.labels, asked);
    const found =
      called.length === 0 && /^[1-9]\d*$/.test(asked) && Number(asked) <= header.labels.length
        ? [Number(asked) - 1]
        : called;
    if (found.length === 0)
      throw new InputError(
        "invalid-option",
        `there is no column ${quote(asked)} for the ${role}: ${listColumns(header)}`,
        aboutColumn(header, role),
      );
    columns.set(role, onlyColumn(header, role, found));
  }
  const keys = header.labels.map((label, k) => ([...columns.values()].includes(k) ? "" : keyOf(label)));
  for (const [role, spelling] of Object.entries(layout.roles)) {
    const found = columns.has(role) ? [] : columnsFor(keys, spelling);
    if (found.length === 0) continue;
    // Which column gives the names changes no number.
    const matters = used.includes(role) && role !== "name" && !(role === "owner" && options.owner === "none");
    columns.set(role, matters ? onlyColumn(header, role, found) : found[0]);
  }
  return columns;
}

export function missingColumn(header: Header, role: string, game: string): InputError {
  const remedy =
    header.line === 0 ? `add one, or use --column ${role}=NUMBER` : `say which it is with ${optionFor(role)}`;
  return ambiguous(`no ${role} column was found: ${listColumns(header)}; ${withArticle(game)} game needs it`, {
    ...aboutColumn(header, role),
    remedy: `, so ${remedy}`,
  });
}
