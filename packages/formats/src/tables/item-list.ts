import type { ItemList } from "@leastcore/games";
import { itemsByColumn } from "@leastcore/games/internal";
import type { Grid } from "../cells/cells.js";
import { gridOfRows } from "../cells/cells.js";
import { looksTyped } from "../cells/typed-numbers.js";
import { familyNamed, readerOf } from "../core/families.js";
import type { Context, Parsed } from "../core/reader.js";
import { located } from "../core/reader.js";
import { assignColumns } from "../guesses/columns.js";
import { apparentHeader, findHeader, type Request } from "../guesses/header.js";
import { guessColumns } from "../guesses/unknown-columns.js";
import { fieldsOf, itemsOf } from "./items.js";
import { withDerivedTimes, withNeededTimes, withStartAndEnd } from "./job-times.js";
import { requestFor } from "./request.js";
import { readTable, summaryOf, TABLE_OPTIONS } from "./table.js";

/** Three or more numbers in a single row, as a column. */
function upright(grids: readonly Grid[]): Grid | undefined {
  const grid = grids.find(
    ({ preview: [first, second] }) => first?.cells.length > 2 && !second && first.cells.every(looksTyped),
  );
  if (!grid) return undefined;
  const [{ cells, line }] = grid.preview;
  return gridOfRows(
    grid,
    cells.map((cell) => ({ cells: [cell], line })),
  );
}

function columnsIn(grids: readonly Grid[], asked: Request, areJobs: boolean, context: Context) {
  const part = context.bill?.part;
  const options =
    part === undefined ? context.options : { ...context.options, columns: { user: part, ...context.options.columns } };
  const turned = options.columns ? undefined : upright(grids);
  const header = findHeader(grids, asked, options) ?? apparentHeader(turned ? [turned] : grids, asked.layout);
  const timed = areJobs ? withStartAndEnd(asked) : asked;
  const assigned = assignColumns(header, timed, options);
  guessColumns(header, assigned, asked, context);
  return { header, assigned, request: areJobs ? withNeededTimes(header, assigned, asked) : asked };
}

/** A table of a family's items, one a row. */
export function readItemList(grids: readonly Grid[], game: string, context: Context): Parsed {
  const { options } = context;
  const family = familyNamed(game, options);
  const asked = requestFor(family);
  const { list, columns, flat, byColumn } = family.items as ItemList;
  const { header, assigned, request } = columnsIn(grids, asked, readerOf(family) === "log", context);
  const { layout, required, optional } = request;
  // Where every field has a default, a table without any known column would be read as so many blanks.
  const known = required.length > 0 || [...assigned.keys()].some((role) => optional.includes(role));
  const needed = known ? required : [optional.find((role) => layout.roles[role].numeric) ?? optional[0]];
  const table = readTable(header, assigned, { ...request, required: needed }, game, context);
  const { size, placeOf } = table;
  const fields = withDerivedTimes(fieldsOf(table, layout, context), asked, placeOf, context);
  const own = fields.filter(([field]) => field in columns);
  const items = byColumn ? itemsByColumn(new Map(own), size, () => itemsOf(own, size)) : itemsOf(own, size);
  try {
    return {
      file: { game, [list]: items, ...flat?.fieldsOf(itemsOf(fields, size), { ...options, ...options.settings }) },
      summary: summaryOf(table, header.grid),
      heeded: [...TABLE_OPTIONS, ...Object.keys(flat?.settings ?? {})],
      placeOf,
    };
  } catch (error) {
    throw located(error, [list], placeOf);
  }
}
