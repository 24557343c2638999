import type { Column } from "@leastcore/games";
import { COLUMNS } from "./synonyms.js";

/** The headers that give a column its role, without case, spaces or punctuation. */
export interface Role {
  readonly usual: readonly string[];
  /** Taken only if there is no usual one, since they could mean something else. */
  readonly rare: readonly string[];
  readonly numeric: boolean;
  readonly column: Column;
}

/** The columns of one sort of table. */
export interface Layout {
  readonly noun: string;
  readonly roles: Readonly<Record<string, Role>>;
  /** The rows are not the players, so their names may repeat. */
  readonly namesRepeat?: boolean;
  /** No game is made of it, so all rows may have one owner, and a column may be empty. */
  readonly hasNoPlayers?: boolean;
}

export const squeezed = (label: string) =>
  label
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");

export function roleOf(field: string, column: Column): Role {
  const { type, also = [], rarely = [] } = column;
  return {
    usual: [field, ...also].map(squeezed),
    rare: rarely.map(squeezed),
    numeric: type !== "text" && type !== "names",
    column,
  };
}

export function layoutOf(noun: string, columns: Readonly<Record<string, Column>>): Layout {
  return {
    noun,
    roles: Object.fromEntries(Object.entries(columns).map(([field, column]) => [field, roleOf(field, column)])),
  };
}

export const COALITIONS = layoutOf("coalition", { coalition: COLUMNS.coalition, value: COLUMNS.value });
