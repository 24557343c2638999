import { quote } from "@leastcore/runtime";
import { fieldsBehind } from "./items-by-column.js";

/** One field of a family's items, which is one column of a spreadsheet. */
export interface Column {
  /**
   * `text` is a name. `amount` is a number of at least 0, and `number` one of either sign. `time` is an amount that may
   * also be written as a duration or a date. `names` and `numbers` are lists, and only JSON holds `numbers`.
   */
  readonly type: "text" | "amount" | "number" | "time" | "names" | "numbers";
  readonly required?: boolean;
  /** An amount with more digits than a number holds is handed on as text, such as `"1000000000000000002"`. */
  readonly keepsDigits?: boolean;
  /** What a missing number stands for. */
  readonly default?: number;
  /** Headers beside the field's own name. Case, spaces and punctuation do not matter. */
  readonly also?: readonly string[];
  /** Headers that could mean something else, and so count only if there is no other. */
  readonly rarely?: readonly string[];
}

const MOST_WARNINGS = 20;

/** The column whose items form one player. */
export const OWNER: Column = { type: "text", also: ["team", "user", "user name", "user id"] };

export const WEIGHT: Column = { type: "amount", default: 1, also: ["w", "weights"] };

/** The columns of a list of edges. */
export const EDGE_COLUMNS = {
  from: {
    type: "text",
    required: true,
    also: ["source", "src", "from node", "from node id", "source id", "node 1", "node a", "origin", "tail"],
  },
  to: {
    type: "text",
    required: true,
    also: ["target", "dst", "dest", "to node", "to node id", "target id", "node 2", "node b", "destination", "head"],
  },
  weight: { ...WEIGHT, rarely: ["value", "cost", "profit", "length", "distance", "capacity"] },
  name: { type: "text", also: ["edge"], rarely: ["label", "id"] },
} satisfies Record<string, Column>;

/** Each field of the items that is not `known`, with the first item that has it. */
export function strayFields(items: readonly unknown[], known: readonly string[]): Map<string, number> {
  const stray = new Map<string, number>();
  const seen = new Set(known);
  const fields = fieldsBehind(items);
  if (fields && [...fields.keys()].every((field) => seen.has(field))) return stray;
  for (let k = 0; k < items.length; k++) {
    const item = items[k] as Record<string, unknown>;
    if (typeof item !== "object" || Array.isArray(item)) continue;
    for (const field in item) {
      if (seen.has(field) || item[field] === undefined) continue;
      seen.add(field);
      stray.set(field, k);
    }
  }
  return stray;
}

/** Whether one letter that is added, dropped or changed, or two that are swapped, make one word the other. */
function isSlip(typed: string, meant: string): boolean {
  let at = 0;
  while (at < typed.length && typed[at] === meant[at]) at++;
  const agree = (skipTyped: number, skipMeant: number) => typed.slice(at + skipTyped) === meant.slice(at + skipMeant);
  const swapped = typed[at] === meant[at + 1] && typed[at + 1] === meant[at] && agree(2, 2);
  return meant.length > 3 && (swapped || agree(1, 1) || agree(1, 0) || agree(0, 1));
}

/** Says that a field was left out, and which of the `columns` may have been meant. */
export function unknownField(
  field: string,
  place: string,
  columns: Readonly<Record<string, Pick<Column, "also">>>,
): string {
  const squeezed = (name: string) => name.toLowerCase().replace(/[\s_-]/g, "");
  const typed = squeezed(field);
  const meant = Object.entries(columns).find(
    ([name, { also = [] }]) => isSlip(typed, squeezed(name)) || [name, ...also].map(squeezed).includes(typed),
  );
  const hint = meant ? `; did you mean ${quote(meant[0])}?` : "";
  return `the field ${quote(field)} of ${place} is not known, and was left out${hint}`;
}

/** A warning for each field of the items that is none of the `columns`, if there is any. */
export function fieldWarnings(
  items: readonly unknown[],
  list: string,
  columns: Readonly<Record<string, Column>>,
): string[] | undefined {
  const stray = [...strayFields(items, Object.keys(columns))].slice(0, MOST_WARNINGS);
  return stray.length === 0 ? undefined : stray.map(([field, k]) => unknownField(field, `${list}[${k}]`, columns));
}
