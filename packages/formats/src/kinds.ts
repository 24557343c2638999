import type { Family, ItemList } from "@leastcore/games";
import { withBuiltIns } from "./built-in/families.js";
import type { WithFamilies } from "./core/families.js";
import { familyNamed } from "./core/families.js";
import type { GameFile } from "./core/game-file.js";

/** A family, as plain data. */
export interface KindDescription extends Pick<Family, "kind" | "meaning" | "value" | "unit" | "settings"> {
  /** The file's field that holds the items. */
  readonly list?: string;
  readonly columns?: ItemList["columns"];
  /** A game file, or `null` if the family's games are not JSON. */
  readonly example: GameFile | null;
}

export function descriptionOf({ kind, meaning, value, unit, items, settings, example }: Family): KindDescription {
  return {
    kind,
    meaning,
    value,
    unit,
    list: items?.list,
    columns: items?.columns,
    settings,
    example: example && { game: kind, ...example },
  };
}

/** The families that can be read, or one of them: what each means, its columns and settings, and an example. */
export function kinds(kind?: string, options: WithFamilies = {}): { kinds: KindDescription[] } {
  const known = withBuiltIns(options);
  const families = kind === undefined ? known.families : [familyNamed(kind, known)];
  return { kinds: families.map(descriptionOf) };
}
