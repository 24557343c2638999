import { type Context, counted, type Parsed, unreadable } from "../core/reader.js";
import type { Grid } from "../tables/cells.js";
import { whichSheet } from "../tables/cells.js";
import { assignColumns, findHeader, guessHeader, keyOf, type Request } from "../tables/header.js";
import { COALITIONS } from "../tables/layouts.js";
import { type Column, numberOf, numbersOf } from "../tables/numbers.js";
import { readTable } from "../tables/table.js";
import { indicatorTables, upright } from "./coalition-grids.js";
import { tableFields } from "./full-table.js";
import { MemberReader } from "./members.js";

export const COALITION_REQUEST: Request = { layout: COALITIONS, required: ["coalition", "value"], optional: [] };
const VALUE_REQUEST: Request = { layout: COALITIONS, required: ["value"], optional: ["coalition"] };

/** The header and the columns, in whichever shape the table has. */
function columnsIn(grids: readonly Grid[], { options }: Context) {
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
  const header = (isTurned ? findHeader(turned, COALITION_REQUEST, options) : named) ?? guessHeader(grids);
  return { header, players: undefined, assigned: assignColumns(header, COALITION_REQUEST, options) };
}

/**
 * A table's values, and the members of their coalitions if it names them. The coalitions may be any, and of any number
 * of players. A column named cost or profit gives the sense.
 */
export function listedCoalitions(grids: readonly Grid[], game: string, context: Context) {
  const { header, players, assigned } = columnsIn(grids, context);
  const reader = new MemberReader(players);
  // Beside other columns, values without their coalitions would be read in an order that may not be theirs.
  const request = header.labels.filter(Boolean).length === 1 ? VALUE_REQUEST : COALITION_REQUEST;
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
  const listed = members ? tableFields({ members, values, placeOf }, context.options.listedOnly) : { values };
  return {
    file: { game: "table", ...(sense && { sense }), ...listed },
    summary,
    heeded: ["columns", "decimal"],
    placeOf,
  };
}
