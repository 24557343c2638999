import { SITE_LIMIT } from "@leastcore/network/internal";
import { quote } from "@leastcore/runtime";
import { type Cell, type Grid, isBlank, placeIn, refuseUncalculated, textOf } from "../cells/cells.js";
import { badCell, type Column, decimalMarkOf, earlyParser, looksNumeric, numberOf } from "../cells/numbers.js";
import { isDash, looksTyped } from "../cells/typed-numbers.js";
import { familyNamed, listOf } from "../core/families.js";
import { ambiguous, type Context, checkLimit, counted, type Parsed, unreadable } from "../core/reader.js";
import { apparentHeader, findHeader, guessHeader, type Header } from "../guesses/header.js";
import { squeezed } from "../guesses/layouts.js";
import { hasWord } from "../guesses/synonyms.js";
import { readItemList } from "../tables/item-list.js";
import { requestFor } from "../tables/request.js";
import { fillGaps, isNoRoute } from "./no-route.js";
import { pairHeader, readPairs } from "./site-pairs.js";

/** A row without the blanks at its end. */
interface Line {
  readonly cells: Cell[];
  readonly place: string;
}

const isWord = (cell: Cell = "") =>
  cell !== "" && !looksTyped(cell) && !isDash(cell) && !/^(\+?inf(inity)?|∞|nan|n\/a|null)$/i.test(textOf(cell));

/** The rows, without comments, and without titles above them. */
function linesOf(grid: Grid): Line[] {
  const lines: Line[] = [];
  const parse = earlyParser();
  grid.forEachRow((all, line) => {
    const filled = all.slice(0, all.findLastIndex((cell) => !isBlank(cell)) + 1);
    const isTitle = lines.length === 0 && filled.length === 1 && isWord(filled[0]);
    if (filled.length === 0 || isTitle || /^#( |$)/.test(textOf(filled[0]))) return;
    refuseUncalculated(grid, filled);
    checkLimit(Math.max(lines.length, filled.length - 1), SITE_LIMIT, "sites");
    // The first row and column may hold names such as 007.
    const cells = filled.map((cell, k) => (k === 0 || lines.length === 0 ? cell : parse(textOf(cell))));
    lines.push({
      cells: cells.map((cell) => (typeof cell === "string" ? cell.trim() : cell)),
      place: placeIn(grid, line),
    });
  });
  return lines;
}

const countsUp = (cells: readonly Cell[]) =>
  cells.length > 2 && [0, 1].some((first) => cells.every((cell, k) => numberOf(textOf(cell), ".") === first + k));

/** The matrix without a count of the sites above it, and with its sites' numbers as names where only one edge has them. */
function withoutNumbering(lines: Line[]): { names?: string[]; rows: Line[] } | undefined {
  const [top, ...rest] = lines;
  const isSquare = (rows: Line[], skipped = 0) =>
    rows.some(({ cells }) => cells.length - skipped === rows.length) &&
    rows.every(({ cells }) => cells.length - skipped <= rows.length);
  if (
    top.cells.length === 1 &&
    rest.length > 2 &&
    Number(top.cells[0]) === rest.length &&
    rest.every(
      ({ cells }) =>
        cells.length !== rest.length + 1 || isWord(cells[0]) || countsUp(rest.map(({ cells }) => cells[0])),
    )
  )
    return withoutNumbering(rest) ?? labelled(rest);
  if (
    countsUp(top.cells) &&
    top.cells.length === rest.length &&
    isSquare(rest) &&
    rest.every(({ cells }, a) => !(Number(cells[a]) > 0))
  )
    return { names: top.cells.map(textOf), rows: rest };
  // R numbers the rows under a header such as V1, V2, V3.
  const heads = top.cells.slice(-rest.length);
  if (
    heads.length === rest.length &&
    heads.every(isWord) &&
    countsUp(rest.map(({ cells }) => cells[0])) &&
    isSquare(rest, 1)
  )
    return { names: heads.map(textOf), rows: rest.map((row) => ({ ...row, cells: row.cells.slice(1) })) };
  const side = lines.map(({ cells }) => cells[0]);
  if (!countsUp(side) || !isSquare(lines, 1)) return undefined;
  return { names: side.map(textOf), rows: lines.map((row) => ({ ...row, cells: row.cells.slice(1) })) };
}

/** An upper triangle whose rows start at the diagonal, with the blanks before them put back. */
function indented(rows: Line[]): Line[] {
  const isFlush =
    rows.length > 2 &&
    rows.every(({ cells }, a) => cells.length === rows.length - a && Number(cells[0]) === 0 && cells[0] !== "");
  return isFlush ? rows.map((row, a) => ({ ...row, cells: [...new Array<Cell>(a).fill(""), ...row.cells] })) : rows;
}

/** The names across the top and down the side, where there are any, and the rows of distances. */
function labelled([top, ...rest]: Line[]) {
  const side = rest.map(({ cells }) => textOf(cells[0]));
  const across = top.cells.map(textOf);
  const repeatsSide = across.slice(-side.length).join("\n") === side.join("\n") && across.length <= side.length + 1;
  // A bare symmetric matrix repeats its first column too, but its corner is like the rest of its diagonal.
  const isNumbered = across[0] === "" && side.every((name, k) => Number(name) - k === Math.min(1, Number(side[0])));
  const isBare = !isNumbered && !side.some(isWord) && rest.every(({ cells }, k) => textOf(cells[k + 1]) === across[0]);
  const hasBoth = repeatsSide && !isBare && (across.length === side.length || !looksNumeric(top.cells[0]));
  const hasTop = hasBoth || top.cells.slice(1).some(isWord);
  const rows = hasTop ? rest : [top, ...rest];
  const hasSide = hasBoth || rows.every(({ cells }) => isWord(cells[0]));
  const names = hasSide ? rows.map(({ cells }) => textOf(cells[0])) : hasTop ? across.filter(Boolean) : undefined;
  const numbers = hasSide ? rows.map((row) => ({ ...row, cells: row.cells.slice(1) })) : rows;
  const heads = across.slice(Number(across.length > rows.length));
  const isNamedTwice = names && hasTop && hasSide && heads.length === rows.length;
  return { names, rows: isNamedTwice ? inOrderOf(names, heads, numbers) : numbers };
}

/** The rows with their columns in the order of the names down the side. */
function inOrderOf(names: readonly string[], heads: readonly string[], rows: Line[]): Line[] {
  const keys = heads.map(squeezed);
  if (names.every((name, k) => squeezed(name) === keys[k])) return rows;
  const order = names.map((name, k) => {
    const column = heads.includes(name) ? heads.indexOf(name) : keys.indexOf(squeezed(name));
    if (column < 0) throw unreadable(`${rows[k].place} is for ${quote(name)}, but the matrix has no such column`);
    return column;
  });
  return rows.map((row) => ({ ...row, cells: order.map((column) => row.cells[column] ?? "") }));
}

/** A square matrix, or one triangle of it, with or without the sites' names. */
function readMatrix(grid: Grid, game: string, context: Context): Parsed {
  const lines = linesOf(grid);
  if (lines.length === 0) throw unreadable("the file holds no distances");
  const { names, rows: written } = withoutNumbering(lines) ?? labelled(lines);
  const rows = indented(written);
  const count = rows.length;
  const widest = rows.reduce((a, b) => (b.cells.length > a.cells.length ? b : a), rows[0]);
  if (!widest || widest.cells.length > count || widest.cells.length < count - 1) {
    const found = `it has ${counted(count, "row")} of up to ${counted(widest?.cells.length ?? 0, "number")}`;
    throw ambiguous(
      `the matrix of distances is not square: ${found}. Coordinates need a header, such as name,x,y or name,lat,lon`,
    );
  }
  const columns = rows.map(
    ({ cells, place }, a): Column => ({
      role: "distance",
      label: "",
      cells: rows.map((_, b) => (a === b ? 0 : (cells[b] ?? ""))),
      placeOf: (b) => `${place}, to ${names ? quote(names[b]) : `site ${b + 1}`}`,
    }),
  );
  const mark = decimalMarkOf(columns, grid.separator, context);
  const holdsOnly = (side: number, test: (cell: Cell) => boolean) =>
    columns.every(({ cells }, a) => cells.every((cell, b) => (b - a) * side <= 0 || test(cell)));
  const isFiller = (cell: Cell) => cell === "" || numberOf(cell, mark) === 0 || isNoRoute(cell);
  const missingSide =
    [1, -1].find((side) => holdsOnly(side, (cell) => cell === "")) ??
    [1, -1].find((side) => holdsOnly(side, isFiller) && !holdsOnly(-side, isFiller)) ??
    0;
  const odd = rows.find(({ cells }, a) => numberOf(cells[a] ?? "", mark) > 0);
  if (odd && missingSide !== 0 && holdsOnly(missingSide, (cell) => cell === ""))
    throw ambiguous(`${odd.place} has a distance on the diagonal; in a triangle, give each site its 0 or its name`);
  if (odd) context.warn(`${odd.place} has a distance from a site to itself; the diagonal is ignored`);
  const distanceAt = (a: number, b: number) => {
    const distance = numberOf(columns[a].cells[b], mark);
    if (distance >= 0) return distance;
    if (isNoRoute(columns[a].cells[b])) return Infinity;
    const isShort = b >= rows[a].cells.length;
    throw badCell(columns[a], b, `a number of at least 0${isShort ? ": the matrix is not square" : ""}`);
  };
  const distances = rows.map((_, a) =>
    rows.map((_, b) => ((b - a) * missingSide > 0 ? distanceAt(b, a) : distanceAt(a, b))),
  );
  fillGaps(distances, names, context);
  if (missingSide !== 0) context.note("one triangle, taken for both directions");
  return {
    file: { game, ...(names && { [listOf(game, context.options)]: names.map((name) => ({ name })) }), distances },
    summary: `the distances among ${counted(count, "site")} from ${grid.description}`,
    heeded: ["decimal"],
  };
}

const hintsAtCoordinates = ({ labels }: Header) =>
  ["latitude", "longitude"].every((word) => labels.some((label) => hasWord(label, word)));

/** A list of sites with their coordinates, a list of pairs, or else a matrix of distances. */
export function readSiteTable(grids: readonly Grid[], game: string, context: Context): Parsed {
  const { options } = context;
  const request = requestFor(familyNamed(game, options));
  const headers = [
    ["x", "y"],
    ["lat", "lon"],
  ].map((required) => findHeader(grids, { ...request, required }, options));
  // Sites may be called X and Y, but then they also start rows.
  const startsRows = ({ grid, line }: Header) =>
    grid.preview.filter((row) => row.line > line && /^[xy]$/i.test(textOf(row.cells[0]))).length > 1;
  const isList = headers.some((header) => header?.complete && (header.labels.length <= 3 || !startsRows(header)));
  const pairs = isList ? undefined : pairHeader(grids, context);
  if (pairs) return readPairs(pairs, game, context);
  if (isList || options.columns || hintsAtCoordinates(apparentHeader(grids))) return readItemList(grids, game, context);
  return readMatrix(guessHeader(grids).grid, game, context);
}
