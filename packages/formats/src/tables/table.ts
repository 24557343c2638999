import { PLAYER_LIMIT } from "@leastcore/games";
import { withArticle } from "@leastcore/runtime/internal";
import { type Cell, type Grid, isBlank, placeIn, refuseUncalculated, textOf } from "../cells/cells.js";
import { type Column, type DecimalMark, decimalMarkOf, earlyParser, looksNumeric } from "../cells/numbers.js";
import { secondsIn } from "../cells/times.js";
import { looksTyped, mendTyped } from "../cells/typed-numbers.js";
import { advised, type Context, checkLimit, counted, unreadable } from "../core/reader.js";
import { describeColumn, missingColumn } from "../guesses/columns.js";
import type { Header, Request } from "../guesses/header.js";
import type { Layout, Role } from "../guesses/layouts.js";
import { NOTE, warnOfSummaries } from "../guesses/totals.js";
import { fillMerged } from "./merged.js";
import { readPlainRows } from "./plain-table.js";
import { leaveOutTotals, rowsOf } from "./total-rows.js";

/** The columns that a reader asked for, without the rows that hold no data. */
export interface Table {
  readonly noun: Layout["noun"];
  readonly size: number;
  readonly columns: ReadonlyMap<string, Column>;
  readonly mark: DecimalMark;
  /** The roles whose cells had per cent signs. */
  readonly perCents: readonly string[];
  placeOf(index: number): string;
}

/** The options that shape the reading of a table. */
export const TABLE_OPTIONS = ["columns", "owner", "decimal", "dates"] as const;

const VALUE_LIMIT = 2 ** 25;
/** What stands in a row of units, or in the rule under a Markdown header. */
const UNIT = /^([([][^\d]*[)\]]|:?-+:?|[\p{Sc}%]|eur|usd|gbp|kg|km|units?|points?|pts)$/iu;

const isUnit = (text: string) => UNIT.test(text) || secondsIn(text) !== undefined;

const holdsUnits = (cells: readonly Cell[], numericAt: readonly number[]) =>
  numericAt.some((k) => isUnit(textOf(cells[k]))) &&
  cells.every((cell) => isBlank(cell) || isUnit(textOf(cell)) || /^(text|name)$/i.test(textOf(cell)));

/** Remarks have no numbers in the columns of numbers, unless their own commas have put one there. */
function isNote(cells: readonly Cell[], width: number, numericAt: readonly number[]): boolean {
  const first = cells[numericAt[0]];
  // Millions of rows come by, and nearly all show by one digit that they are none.
  const hasDigit = typeof first === "string" && first.charCodeAt(0) >= 48 && first.charCodeAt(0) <= 57;
  if (numericAt.length === 0 || typeof cells[0] !== "string" || (hasDigit && cells.length <= width)) return false;
  return NOTE.test(cells[0]) && (cells.length > width || !numericAt.some((k) => looksTyped(cells[k] ?? "")));
}

/** A row is too long if a separator inside a cell has pushed the rest along. */
function checkWidth({ grid, line: headerLine, labels }: Header, cells: readonly Cell[], line: number): void {
  const named = headerLine === 0 ? labels.length : labels.findLastIndex((label) => label !== "") + 1;
  if (grid.separator === undefined || cells.slice(named).every(isBlank)) return;
  const cause = `line ${line} has ${cells.length} cells, but the table has ${counted(named, "column")}`;
  throw unreadable(cause, { place: { line }, remedy: "put quotes around a name or number that holds the separator" });
}

/** Says which columns are read, and warns of each that is not. */
function reportColumns(
  header: Header,
  assigned: Map<string, number>,
  read: Map<string, number>,
  game: string,
  context: Context,
): void {
  context.note([...read].map(([role, k]) => `${role} from ${describeColumn(header, k)}`).join(", "));
  const taken = new Set(assigned.values());
  for (const [role, k] of assigned) {
    if (read.has(role) || (role === "owner" && context.options.owner === "none")) continue;
    context.warn(`the column ${describeColumn(header, k)} is not used: ${withArticle(game)} game has no ${role}`);
  }
  const holdsData = (k: number) =>
    header.grid.preview.some(({ cells, line }) => line >= header.line && !isBlank(cells[k]));
  const others = [...header.labels.keys()].filter((k) => !taken.has(k) && holdsData(k));
  if (others.length === 0) return;
  const names =
    others
      .slice(0, 12)
      .map((k) => describeColumn(header, k))
      .join(", ") + (others.length > 12 ? " and more" : "");
  const subject = names.startsWith("column") ? names : `the ${others.length === 1 ? "column" : "columns"} ${names}`;
  context.warn(
    ...advised(
      `${subject} ${others.length === 1 ? "is" : "are"} not used`,
      "columns",
      "--column ROLE=HEADER gives one a role",
    ),
  );
}

function visitData(
  header: Header,
  numericAt: number[],
  context: Context,
  visit: (cells: readonly Cell[], line: number) => void,
): readonly Cell[] {
  const { grid, labels } = header;
  const skipped = new Map<string, number>();
  const skip = (what: string) => void skipped.set(what, (skipped.get(what) ?? 0) + 1);
  let units: readonly Cell[] | undefined;
  grid.forEachRow((cells, line) => {
    if (line === header.line || cells.every(isBlank)) return;
    if (line < header.line) {
      const isFull = labels.length > 1 && labels.every((label, k) => label === "" || !isBlank(cells[k]));
      if (isFull)
        context.warn(
          `${placeIn(grid, line)} stands above the header in ${placeIn(grid, header.line)}, and was left out`,
        );
      return skip("above the header");
    }
    if (
      typeof cells[0] === "string" &&
      cells[0][0] === "#" &&
      (labels.length > 1 ? cells.slice(1).every(isBlank) : cells[0][1] === " ")
    )
      return skip("of comment");
    if (header.line > 0 && isNote(cells, labels.length, numericAt)) return skip("of notes");
    if (units === undefined) {
      units = header.line > 0 && holdsUnits(cells, numericAt) ? cells : [];
      if (units.length > 0) return skip("of units");
    } else if (cells[0] === labels[0] && labels.every((label, k) => label === textOf(cells[k])))
      return skip("with the header again");
    if (cells.length > labels.length) checkWidth(header, cells, line);
    visit(cells, line);
  });
  for (const [what, count] of skipped) context.note(`skipped ${counted(count, "row")} ${what}`);
  return units ?? [];
}

/** The cells of the columns in `read`, each row's line, and the rows that may hold units and totals. */
function collect(header: Header, read: Map<string, number>, { layout, packers }: Request, context: Context) {
  const limit = read.has("value") && !read.has("coalition") ? VALUE_LIMIT : PLAYER_LIMIT;
  let room = header.grid.mostRows();
  // Rows that may be too many are counted before any is kept.
  if (room > limit) {
    room = 0;
    visitData(header, [], { ...context, note() {}, warn() {} }, () => checkLimit(++room, limit, `${layout.noun}s`));
  }
  const emptySlots = () =>
    [...read].map(([role, at]) => {
      const { numeric } = layout.roles[role];
      const parse = numeric ? earlyParser(layout.roles[role].column.keepsDigits) : (packers?.[role] ?? String);
      return { role, at, numeric, parse, cells: new Array<Cell>(room) };
    });
  const lines = new Int32Array(room);
  const numericAt = [...read].flatMap(([role, at]) => (layout.roles[role].numeric ? [at] : []));
  let slots = emptySlots();
  // A packer remembers what it has seen, so it cannot start again.
  const endsInNotes = NOTE.test(header.grid.text?.slice(-2000) ?? "");
  const mayBePlain = !packers && !endsInNotes && !holdsUnits(header.grid.preview[1]?.cells ?? [], numericAt);
  const plain = mayBePlain ? readPlainRows(header, slots, lines) : undefined;
  let size = plain?.size ?? 0;
  let last: readonly Cell[] = plain?.last ?? [];
  if (mayBePlain && !plain && lines[0] > 0) slots = emptySlots();
  const units = plain
    ? []
    : visitData(header, numericAt, context, (cells, line) => {
        for (const slot of slots) {
          const cell = cells[slot.at];
          slot.cells[size] = slot.numeric && typeof cell === "number" ? cell : slot.parse(textOf(cell));
        }
        lines[size++] = line;
        last = cells;
      });
  if (size === 0) throw unreadable(`the table has a header, but no ${layout.noun}s below it`);
  for (const { cells } of slots) cells.length = size;
  for (const slot of slots) fillMerged(header, slot, lines, context);
  return { slots, lines, size, units, last };
}

/** A dash is an amount of nothing, or a wait that is not known. It is no duration, and no coordinate. */
function dashOf(role: string, { type, required, default: fallback }: Role["column"]): Cell | undefined {
  if (type === "time") return required ? undefined : "";
  return type === "amount" || fallback !== undefined || role === "value" ? 0 : undefined;
}

/** Between spaces, a header of two words passes for two columns, and pushes the later ones along. */
function warnOfSplitHeader({ grid, line, labels }: Header, { warn }: Context): void {
  const below = grid.preview.filter((row) => row.line > line);
  if (grid.separator !== " " || line === 0 || below.some(({ cells }) => cells.length >= labels.length)) return;
  warn(
    `line ${line} has more words than the rows have cells; check the columns, or put quotes around a header with a space`,
  );
}

function withUnit(label: string, unit: string): string {
  return /\p{L}/u.test(unit) ? `${label} (${unit.replace(/[()[\]]/g, "")})` : label;
}

/** Reads the assigned columns that the request uses. This one reader serves jobs, elements, edges and coalitions. */
export function readTable(
  header: Header,
  assigned: Map<string, number>,
  request: Request,
  game: string,
  context: Context,
): Table {
  const { grid, labels } = header;
  const { layout, required, optional } = request;
  refuseUncalculated(grid, labels);
  for (const role of required) if (!assigned.has(role)) throw missingColumn(header, role, game);
  const wanted = (role: string) =>
    [...required, ...optional].includes(role) && !(role === "owner" && context.options.owner === "none");
  const read = new Map([...assigned].filter(([role]) => wanted(role)));
  reportColumns(header, assigned, read, game, context);

  warnOfSplitHeader(header, context);
  const { slots, lines, size: found, units, last } = collect(header, read, request, context);
  const placeOf = (index: number) => placeIn(grid, lines[index]);
  const columns = slots.map(
    ({ role, at, cells }): Column => ({ role, at, label: withUnit(labels[at], textOf(units[at])), cells, placeOf }),
  );
  const numeric = columns.filter((_, k) => slots[k].numeric);
  const texts = columns.filter((column) => !numeric.includes(column));
  const needsPlainLabel = read.has("coalition") || layout.hasNoPlayers === true;
  const rows = rowsOf(header, { size: found, lines, last, texts, numeric, needsPlainLabel });
  const maySum = found > 1 && (header.line > 0 || last.some(looksNumeric));
  const size = maySum ? leaveOutTotals(rows, lines, placeOf, context) : found;
  for (const { cells } of columns) refuseUncalculated(grid, cells);
  // The last row's label may stand in a column that is not read.
  const label = { cells: size < found ? [] : last.map(textOf), placeOf: () => placeOf(size - 1) };
  warnOfSummaries([...texts, label], context);
  const filled = new Map<string, Column>();
  for (const column of columns) {
    if (required.includes(column.role) || column.cells.some((cell) => cell !== "")) filled.set(column.role, column);
    else if (!layout.hasNoPlayers) context.warn(`the ${column.role} column is empty, and was left out`);
  }
  const perCents = numeric.filter((column) =>
    mendTyped(column, dashOf(column.role, layout.roles[column.role].column), context),
  );
  const mark = decimalMarkOf(numeric, grid.separator, context);
  return { noun: layout.noun, size, columns: filled, mark, perCents: perCents.map(({ role }) => role), placeOf };
}

/** The sentence's words for where a table came from. */
export const summaryOf = ({ size, noun }: Table, { description }: Grid) => `${counted(size, noun)} from ${description}`;
