import type { Grid } from "../cells/cells.js";
import { whichSheet } from "../cells/cells.js";
import { type Column, numberOf, numbersOf } from "../cells/numbers.js";
import { type Context, counted, type Parsed, unreadable } from "../core/reader.js";
import { assignColumns } from "../guesses/columns.js";
import { apparentHeader, findHeader, type Header, keyOf, type Request } from "../guesses/header.js";
import { COALITIONS } from "../guesses/layouts.js";
import { countsRows, holdsNumbers, samplesOf } from "../guesses/unknown-columns.js";
import { readTable } from "../tables/table.js";
import { indicatorTables, upright } from "./coalition-grids.js";
import { tableFields } from "./full-table.js";
import { MemberReader } from "./members.js";

export const COALITION_REQUEST: Request = { layout: COALITIONS, required: ["coalition", "value"], optional: [] };
const VALUE_REQUEST: Request = { layout: COALITIONS, required: ["value"], optional: ["coalition"] };

/** The header and the columns, in whichever shape the table has. */
function columnsIn(grids: readonly Grid[], context: Context) {
  const { options } = context;
  const named = findHeader(grids, COALITION_REQUEST, options);
  const turned = grids.flatMap((grid) => upright(grid) ?? []).slice(0, 1);
  // A player may be called S, as a column of coalitions is.
  const isPlain = named?.complete && (named.labels.length < 3 || options.columns?.coalition !== undefined);
  const indicators = isPlain ? [] : indicatorTables(grids, options);
  const sheets = new Set(indicators.map(({ header }) => header.grid.sheet));
  if (sheets.size > 1) throw whichSheet(sheets, (names) => `the sheets ${names} all hold coalitions`);
  const [found] = indicators;
  const isCoalition = (label: string) =>
    [...COALITIONS.roles.coalition.usual, ...COALITIONS.roles.coalition.rare].includes(keyOf(label));
  if (found && !(named?.complete && !found.players?.some(isCoalition)))
    return { ...found, assigned: new Map(Object.entries({ coalition: 0, value: 1 })) };
  const isTurned = turned.length > 0 && (!named?.complete || named.labels.length > 2);
  const header = (isTurned ? findHeader(turned, COALITION_REQUEST, options) : named) ?? apparentHeader(grids);
  const assigned = assignColumns(header, COALITION_REQUEST, options);
  assignTheRest(header, assigned, context);
  return { header, players: undefined, assigned };
}

/** R and pandas number the rows in a first column. It means nothing where the values stand in some order. */
const columnsBesideIndex = (header: Header, { options }: Context) =>
  [...header.labels.keys()].filter(
    (k) =>
      samplesOf(header, k).length > 0 &&
      !(
        k === 0 &&
        (options.order || (header.line > 0 && !header.labels[0])) &&
        header.labels.length > 1 &&
        countsRows(header, 0)
      ),
  );

/** Under any headers, one column of numbers holds the values, and one of words beside it the coalitions. */
function assignTheRest(header: Header, assigned: Map<string, number>, context: Context): void {
  const all = columnsBesideIndex(header, context);
  const free = all.filter((k) => ![...assigned.values()].includes(k));
  const numbers = free.filter((k) => holdsNumbers(header, k));
  const words = free.filter((k) => !numbers.includes(k));
  if (all.length > 2) return;
  if (!assigned.has("value") && numbers.length === 1) assigned.set("value", numbers[0]);
  if (!assigned.has("coalition") && !context.options.order && words.length === 1 && assigned.has("value"))
    assigned.set("coalition", words[0]);
}

/**
 * A table's values, and the members of their coalitions if it names them. The coalitions may be any, and of any number
 * of players. A column named cost or profit gives the sense.
 */
export function listedCoalitions(grids: readonly Grid[], game: string, context: Context) {
  const { header, players, assigned } = columnsIn(grids, context);
  const reader = new MemberReader(players);
  // Beside other columns, values without their coalitions would be read in an order that may not be theirs.
  const request = columnsBesideIndex(header, context).length === 1 ? VALUE_REQUEST : COALITION_REQUEST;
  const table = readTable(header, assigned, { ...request, packers: { coalition: reader.pack } }, game, context);
  const column = table.columns.get("value") as Column;
  const cells = table.columns.get("coalition")?.cells;
  if (cells?.every((cell) => cell === "")) throw unreadable("the coalition column is empty");
  return {
    values: numbersOf(column, (cell) => numberOf(cell, table.mark), { signed: true }, context),
    members: cells && reader.finish(cells, table.placeOf, context),
    sense: /^(cost|profit)s?$/.exec(keyOf(column.label))?.[1],
    summary: `${counted(table.size, cells ? "coalition" : "value")} from ${header.grid.description}`,
    placeOf: table.placeOf,
  };
}

/** A table of coalitions and their values, or of the values alone. */
export function readCoalitionList(grids: readonly Grid[], context: Context): Parsed {
  const { values, members, sense, summary, placeOf } = listedCoalitions(grids, "table", context);
  const listed = members ? tableFields({ members, values, placeOf }, context.options) : { values };
  return {
    file: { game: "table", ...(sense && { sense }), ...listed },
    summary,
    heeded: ["columns", "decimal"],
    placeOf,
  };
}
