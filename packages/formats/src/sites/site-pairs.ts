// Distances as a list of pairs: from, to and how far.

import { EDGE_COLUMNS } from "@leastcore/games/internal";
import { SITE_LIMIT } from "@leastcore/network/internal";
import { quote } from "@leastcore/runtime";
import type { Grid } from "../cells/cells.js";
import { type Column, numberOf, numbersOf } from "../cells/numbers.js";
import { listOf } from "../core/families.js";
import { ambiguous, type Context, checkLimit, counted, type Parsed, placeCalled } from "../core/reader.js";
import { assignColumns } from "../guesses/columns.js";
import { apparentHeader, findHeader, type Header, type Request } from "../guesses/header.js";
import { layoutOf } from "../guesses/layouts.js";
import { COLUMNS } from "../guesses/synonyms.js";
import { guessColumns, holdsNumbers, samplesOf } from "../guesses/unknown-columns.js";
import { filledCells, warnOfLookalikes } from "../tables/items.js";
import { readTable, summaryOf } from "../tables/table.js";
import { fillGaps, isNoRoute } from "./no-route.js";

const { from, to } = EDGE_COLUMNS;
const ROLES = ["from", "to", "distance"];
const REQUEST: Request = {
  layout: layoutOf("pair", { from, to, distance: COLUMNS.distance }),
  required: ROLES,
  optional: [],
};

/** The header of such a list: one that names both ends, or any over three columns whose first two share sites. */
export function pairHeader(grids: readonly Grid[], { options }: Context): Header | undefined {
  const named = findHeader(grids, { ...REQUEST, required: ["from", "to"] }, options);
  if (named?.complete) return named;
  const header = apparentHeader(grids);
  if (header.labels.length !== 3 || !holdsNumbers(header, 2)) return undefined;
  const [starts, ends] = [0, 1].map((k) => samplesOf(header, k));
  const areWords = !holdsNumbers(header, 0) && !holdsNumbers(header, 1);
  const pairs = new Set(starts.map((start, k) => `${start} ${ends[k]}`));
  // A list of numbered sites with x and y never repeats a number.
  const areNumbered =
    starts.length > 3 &&
    pairs.size === starts.length &&
    new Set([...starts, ...ends]).size <= starts.length &&
    new Set(starts).size < starts.length &&
    [...starts, ...ends].every((end) => /^\d+$/.test(end));
  return (areWords || areNumbered) && starts.length === ends.length && ends.some((end) => starts.includes(end))
    ? header
    : undefined;
}

/** A pair that is listed one way holds for both. The site that is named first is the depot. */
export function readPairs(header: Header, game: string, context: Context): Parsed {
  const assigned = assignColumns(header, REQUEST, context.options);
  const free = [0, 1, 2].filter((k) => ![...assigned.values()].includes(k));
  if (header.labels.length === 3)
    for (const role of ROLES) if (!assigned.has(role)) assigned.set(role, free.shift() as number);
  guessColumns(header, assigned, REQUEST, context);
  const table = readTable(header, assigned, REQUEST, game, context);
  const [starts, ends, lengths] = ROLES.map((role) => table.columns.get(role) as Column);
  for (const column of [starts, ends]) filledCells(column);
  warnOfLookalikes([starts, ends], context);
  const gaps = lengths.cells.map(isNoRoute);
  const given = numbersOf(lengths, (cell, k) => (gaps[k] ? 0 : numberOf(cell, table.mark)), {}, context);
  const names = [...new Set(starts.cells.flatMap((start, k) => [String(start), String(ends.cells[k])]))];
  checkLimit(names.length, SITE_LIMIT, "sites");
  const indexOf = new Map(names.map((name, k) => [name, k]));
  const listed = names.map(() => new Array<number | undefined>(names.length));
  for (const [k, length] of given.entries()) {
    const [a, b] = [starts, ends].map(({ cells }) => indexOf.get(String(cells[k])) as number);
    const distance = gaps[k] ? Infinity : length;
    if ((listed[a][b] ?? distance) !== distance) {
      const problem = `${table.placeOf(k)} gives a second distance from ${quote(names[a])} to ${quote(names[b])}`;
      throw ambiguous(problem, { place: placeCalled(table.placeOf(k)), remedy: "keep one" });
    }
    listed[a][b] = distance;
  }
  const distances = names.map((_, a) =>
    names.map((_, b) => (a === b ? 0 : (listed[a][b] ?? listed[b][a] ?? Infinity))),
  );
  fillGaps(distances, names, context);
  return {
    file: { game, [listOf(game, context.options)]: names.map((name) => ({ name })), distances },
    summary: `the distances among ${counted(names.length, "site")}, in ${summaryOf(table, header.grid)}`,
    heeded: ["columns", "decimal"],
  };
}
