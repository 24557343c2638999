import type { Column } from "@leastcore/games";
import { COMMON_COLUMNS } from "@leastcore/games";

type Columns = Readonly<Record<string, Column>>;

export const BLOCK: Column = { type: "text", required: true, also: ["category", "class", "part"], rarely: ["type"] };
export const SLOTS: Column = { type: "names", required: true, also: ["slot"] };

const elementsWith = (own: Columns = {}): Columns => ({
  name: { type: "text", also: ["element", "item"], rarely: ["id", "label", "player"] },
  weight: { ...COMMON_COLUMNS.weight, rarely: ["value", "profit", "bid"] },
  ...own,
  owner: COMMON_COLUMNS.owner,
});

/** The fields of each family's elements. */
export const COLUMNS: Readonly<Record<string, Columns>> = {
  "graphic-matroid": { ...COMMON_COLUMNS.edge, owner: COMMON_COLUMNS.owner },
  "uniform-matroid": elementsWith(),
  "partition-matroid": elementsWith({ block: BLOCK }),
  "laminar-matroid": elementsWith(),
  "transversal-matroid": elementsWith({ slots: SLOTS }),
  "linear-matroid": elementsWith({ vector: { type: "numbers", required: true } }),
};
