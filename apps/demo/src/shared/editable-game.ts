import type { GameFile, Reading } from "@leastcore/formats";
import { settingFrom } from "@leastcore/formats/internal";
import type { Column, Family, FileItem, Game, Setting } from "@leastcore/games";
import { describeCoalition } from "@leastcore/games";
import { edgeObjectOf } from "@leastcore/runtime/internal";
import { membersOfMask } from "@leastcore/set-functions";

/** A small game as text cells. */
export interface Grid {
  /** The file's fields that cannot be edited. */
  readonly fixed: GameFile;
  /** Fields such as `machines`. */
  readonly settings: Readonly<Record<string, string>>;
  /** The field that the rows stand for. A game without one has settings alone. */
  readonly list?: string;
  readonly columns: readonly string[];
  /** Of the settings and the columns. */
  readonly types: Readonly<Record<string, CellType>>;
  readonly rows: readonly (readonly string[])[];
  /** A table's coalitions, one for each row. */
  readonly labels?: readonly string[];
}

const MOST_ROWS = 40;

const LONGEST_TEXT = 100_000;

/** `data` is edited as JSON, and `lines` as they are. */
type CellType = Column["type"] | Setting["type"] | "lines";

function textOf(type: CellType, value: unknown): string {
  if (type === "data") return JSON.stringify(value);
  return Array.isArray(value) ? value.join(", ") : String(value ?? "");
}

/** What cannot be read is passed on as text, so that the reader refuses it in its own words. */
function fromText(type: CellType, text: string): unknown {
  if (type === "lines") return text;
  const trimmed = text.trim();
  if (trimmed === "") return type === "names" || type === "numbers" ? [] : undefined;
  if (type === "names") return trimmed.split(",").map((part) => part.trim());
  if (type === "text") return trimmed;
  if (type !== "data") return settingFrom({ type: type === "numbers" ? type : "number" }, trimmed);
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function gridOfTable({ players, sense }: Game, table: Float64Array, family: Family): Grid {
  const rows = [...table].slice(1).map((value) => [String(value)]);
  const labels = rows.map((_, k) => describeCoalition(players, membersOfMask(k + 1)));
  const fixed = { game: family.kind, sense, players, order: "binary" };
  return { fixed, settings: {}, list: "values", columns: ["value"], types: { value: "number" }, rows, labels };
}

/** The settings that the file states, and empty fields for those that a number or a word could give. */
function settingsOf(file: GameFile, { settings = {}, items }: Family): Pick<Grid, "fixed" | "settings" | "types"> {
  const fields = Object.keys(settings);
  const typeOf = (field: string): CellType => {
    const { type } = settings[field];
    if (type === "data" && typeof file[field] === "string") return "lines";
    return type === "text" ? "number" : type;
  };
  const stated = fields.filter((field) => file[field] !== undefined);
  const isEditable = (field: string) =>
    typeOf(field) === "number" ||
    (stated.includes(field) && (typeOf(field) !== "data" || settings[field].required || field === items?.unless));
  const editable = fields.filter(isEditable);
  return {
    fixed: { game: file.game, ...Object.fromEntries(stated.map((field) => [field, file[field]])) },
    settings: Object.fromEntries(editable.map((field) => [field, textOf(typeOf(field), file[field])])),
    types: Object.fromEntries(editable.map((field) => [field, typeOf(field)])),
  };
}

export function gridOf({ game, file, family }: Reading): Grid | undefined {
  if (family.kind === "table")
    return game.table && game.table.length <= MOST_ROWS ? gridOfTable(game, game.table, family) : undefined;
  const outside = settingsOf(file, family);
  if (Object.values(outside.settings).some((text) => text.length > LONGEST_TEXT)) return undefined;
  if (!family.items || file[family.items.list] === undefined) return { ...outside, columns: [], rows: [] };
  const { list, columns: known } = family.items;
  const given = file[list];
  if (!Array.isArray(given) || given.length > MOST_ROWS || game.size > 2 * MOST_ROWS) return undefined;
  const items = given.map(edgeObjectOf) as FileItem[];
  // An edge can be given a weight even where no other has one.
  const isOffered = (field: string) => known[field].required || (list === "edges" && field === "weight");
  const used = Object.keys(known).filter(
    (field) => isOffered(field) || items.some((item) => item[field] !== undefined),
  );
  const isName = (field: string) => field === "name" || field === "owner";
  const columns = [...used.filter(isName), ...used.filter((field) => !isName(field))];
  // A cell could not give back a name that holds a comma.
  const holdsComma = (value: unknown) => Array.isArray(value) && value.join("").includes(",");
  if (items.some((item) => columns.some((field) => holdsComma(item[field])))) return undefined;
  const rows = items.map((item) => columns.map((field) => textOf(known[field].type, item[field])));
  const types = { ...outside.types, ...Object.fromEntries(columns.map((field) => [field, known[field].type])) };
  return { ...outside, list, columns, types, rows };
}

export function fileOf({ fixed, settings, list, columns, types, rows, labels }: Grid): GameFile {
  const read = (entries: (readonly [string, string])[]) =>
    Object.fromEntries(entries.map(([field, text]) => [field, fromText(types[field], text)]));
  const filled = labels ? rows : rows.filter((row) => row.some((cell) => cell.trim() !== ""));
  const items = filled.map((row) => read(columns.map((field, k) => [field, row[k]])));
  const file = { ...fixed, ...read(Object.entries(settings)) };
  return list === undefined ? file : { ...file, [list]: labels ? items.map(({ value }) => value) : items };
}
