import type { Column } from "@leastcore/games";
import { firstRepeat, quote } from "@leastcore/runtime";
import { checkedText, checkFileSize, decodeText, startsWith } from "../bytes/decode.js";
import { gunzip, isGzip } from "../bytes/gzip.js";
import { looksLikeJson, parseJson } from "../bytes/json.js";
import type { Grid } from "../cells/cells.js";
import { gridsOf } from "../cells/delimited.js";
import type { Context } from "../core/reader.js";
import { ambiguous, unreadable } from "../core/reader.js";
import { assignColumns } from "../guesses/columns.js";
import { apparentHeader, findHeader } from "../guesses/header.js";
import { layoutOf } from "../guesses/layouts.js";
import { COLUMNS } from "../guesses/synonyms.js";
import { fieldsOf } from "./items.js";
import { readTable } from "./table.js";

/** JSON as it is parsed, or else the ways to see the file as rows. */
export async function openSideFile(
  input: Uint8Array | string,
  context: Context,
): Promise<{ json: unknown } | { grids: readonly Grid[] }> {
  checkFileSize(input.length);
  const plain = typeof input !== "string" && isGzip(input) ? await gunzip(input) : input;
  if (typeof plain !== "string" && startsWith(plain, 0x50, 0x4b, 3, 4)) {
    const { sheetsOf } = await import("../cells/workbook.js");
    return { grids: (await sheetsOf(plain, context.options.sheet)).grids };
  }
  const text = decodeText(plain, context.options, context.warn);
  if (looksLikeJson(text)) return { json: parseJson(text) };
  return { grids: gridsOf(checkedText(text, {})) };
}

/** Optional columns after the first two. With `byPlace` their headers do not matter. */
interface FurtherColumns {
  readonly further?: Readonly<Record<string, Column>>;
  readonly byPlace?: boolean;
}

/** A table that says one thing about each player. Without a known header, its columns are the player and that. */
export function readPlayerTable(
  grids: readonly Grid[],
  role: string,
  column: Column,
  context: Context,
  { further = {}, byPlace = false }: FurtherColumns = {},
): { values: Map<string, unknown>; further: Map<string, unknown[]>; arePerCents: boolean } {
  const layout = { ...layoutOf("player", { player: COLUMNS.player, [role]: column, ...further }), namesRepeat: true };
  const request = { layout, required: ["player", role], optional: Object.keys(further) };
  const named = findHeader(grids, request, context.options);
  // A row that names one role is a header only at the top: further down, a player may be called "user".
  const header =
    named?.complete || (named && named.line === named.grid.preview[0].line) ? named : apparentHeader(grids);
  const assigned = assignColumns(header, request, context.options);
  const free = [...header.labels.keys()].filter((k) => ![...assigned.values()].includes(k));
  const placed = byPlace || header.line === 0 ? [...request.required, ...request.optional] : request.required;
  if (header.labels.length <= placed.length)
    for (const name of placed) if (!assigned.has(name) && free.length > 0) assigned.set(name, free.shift() as number);
  if (assigned.size < 2) throw ambiguous(`the table needs two columns, player and ${role}`);
  const table = readTable(header, assigned, request, role, context);
  const fields = new Map(fieldsOf(table, layout, context));
  const players = fields.get("player") as string[];
  const repeat = firstRepeat(players);
  if (repeat >= 0) {
    const first = table.placeOf(players.indexOf(players[repeat]));
    throw unreadable(`${first} and ${table.placeOf(repeat)} both list ${quote(players[repeat])}`);
  }
  const values = new Map(players.map((player, k) => [player, fields.get(role)?.[k]]));
  const { label = "" } = table.columns.get(role) ?? {};
  const others = new Map(players.map((player, k) => [player, request.optional.map((name) => fields.get(name)?.[k])]));
  return { values, further: others, arePerCents: table.perCents.includes(role) || /%|per ?cent/i.test(label) };
}
