import type { GameFile, Reading } from "@leastcore/formats";
import type { Family, FileItem, Game } from "@leastcore/games";
import { edgeObjectOf } from "@leastcore/runtime/internal";
import { membersOfMask } from "@leastcore/set-functions";

/** `data` is edited as JSON, and `lines` as they are. */
export type CellType = "data" | "lines";

/** A small game as text cells. */
export interface Grid {
  /** The file's other fields. The page's fields for a family's settings go before them. */
  readonly fixed: GameFile;
  /** Long settings, such as a model's text. */
  readonly data: Readonly<Record<string, { readonly type: CellType; readonly text: string }>>;
  /** The field that the rows stand for. A game without one has settings alone. */
  readonly list?: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly string[])[];
  /** Of a table. Its row k is then the group whose bits are k + 1. */
  readonly players?: readonly string[];
}

const MOST_ROWS = 60;
export const MOST_PLAYERS = 6;
const LONGEST_TEXT = 100_000;

const textOf = (value: unknown) => (Array.isArray(value) ? value.join(", ") : String(value ?? ""));

export const groupOf = (players: readonly string[], mask: number) =>
  membersOfMask(mask)
    .map((i) => players[i])
    .join(" + ");

/** A table with one more player, whose groups have no values yet. */
export function withPlayer(grid: Grid): Grid {
  const { players = [], rows } = grid;
  let number = players.length + 1;
  while (players.includes(`player ${number}`)) number++;
  return { ...grid, players: [...players, `player ${number}`], rows: [...rows, [""], ...rows.map(() => [""])] };
}

export const withoutPlayer = (grid: Grid, i: number): Grid => ({
  ...grid,
  players: grid.players?.toSpliced(i, 1),
  rows: grid.rows.filter((_, k) => !((k + 1) & (1 << i))),
});

function gridOfTable({ players, sense, size, table }: Game): Grid | undefined {
  if (!table || size > MOST_PLAYERS || !table.every(Number.isFinite)) return undefined;
  const rows = [...table].slice(1).map((value) => [String(value)]);
  return { fixed: { game: "table", sense }, data: {}, list: "values", columns: ["value"], rows, players };
}

function settingsOf(file: GameFile, { settings = {}, items }: Family): Pick<Grid, "fixed" | "data"> {
  const stated = Object.keys(settings).filter((field) => file[field] !== undefined);
  const data = stated.flatMap((field) => {
    const value = file[field];
    if (settings[field].type !== "data") return [];
    if (typeof value === "string") return [[field, { type: "lines", text: value }]];
    return settings[field].required || field === items?.unless
      ? [[field, { type: "data", text: JSON.stringify(value) }]]
      : [];
  });
  return {
    fixed: { game: file.game, ...Object.fromEntries(stated.map((field) => [field, file[field]])) },
    data: Object.fromEntries(data),
  };
}

export function gridOf(reading: Reading): Grid | undefined {
  const { game, family } = reading;
  if (family.kind === "table") return game.input?.options?.listedOnly ? undefined : gridOfTable(game);
  if (game.size > 2 * MOST_ROWS) return undefined;
  const { file } = reading;
  const outside = settingsOf(file, family);
  if (Object.values(outside.data).some(({ text }) => text.length > LONGEST_TEXT)) return undefined;
  if (!family.items || file[family.items.list] === undefined) return { ...outside, columns: [], rows: [] };
  const { list, columns: known } = family.items;
  const given = file[list];
  if (!Array.isArray(given) || given.length > MOST_ROWS) return undefined;
  const items = given.map(edgeObjectOf) as FileItem[];
  // Whatever the file leaves out, an edge can be given a weight, and any other item a name.
  const isOffered = (field: string) => known[field].required || field === (list === "edges" ? "weight" : "name");
  const used = Object.keys(known).filter(
    (field) => isOffered(field) || items.some((item) => item[field] !== undefined),
  );
  const isName = (field: string) => field === "name" || field === "owner";
  const columns = [...used.filter(isName), ...used.filter((field) => !isName(field))];
  // A cell could not give back a name that holds a comma.
  const holdsComma = (value: unknown) => Array.isArray(value) && value.join("").includes(",");
  if (items.some((item) => columns.some((field) => holdsComma(item[field])))) return undefined;
  const rows = items.map((item) => columns.map((field) => textOf(item[field] ?? known[field].default)));
  return { ...outside, list, columns, rows };
}
