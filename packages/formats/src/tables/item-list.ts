import type { ItemList } from "@leastcore/games";
import { itemsByColumn } from "@leastcore/games/internal";
import { familyNamed } from "../core/families.js";
import type { Context, Parsed } from "../core/reader.js";
import { located } from "../core/reader.js";
import type { Grid } from "./cells.js";
import { assignColumns, findHeader, guessHeader } from "./header.js";
import { fieldsOf, itemsOf } from "./items.js";
import { requestFor } from "./request.js";
import { readTable, summaryOf, TABLE_OPTIONS } from "./table.js";

/** A table of a family's items, one a row. */
export function readItemList(grids: readonly Grid[], game: string, context: Context): Parsed {
  const { options } = context;
  const family = familyNamed(game, options);
  const request = requestFor(family);
  const { list, columns, flat, byColumn } = family.items as ItemList;
  const { layout, required, optional } = request;
  const header = findHeader(grids, request, options) ?? guessHeader(grids);
  const assigned = assignColumns(header, request, options);
  // Where every field has a default, a table without any known column would be read as so many blanks.
  const known = required.length > 0 || [...assigned.keys()].some((role) => optional.includes(role));
  const needed = known ? required : [optional.find((role) => layout.roles[role].numeric) ?? optional[0]];
  const table = readTable(header, assigned, { ...request, required: needed }, game, context);
  const { size, placeOf } = table;
  const fields = fieldsOf(table, layout, context);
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
