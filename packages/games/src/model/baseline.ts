// A game whose empty coalition is worth something is taken as v(S) - v(∅).
import type { Awaitable } from "@leastcore/runtime";
import { decimalPlacesOf } from "@leastcore/runtime/internal";
import { type Coalition, tabulate } from "@leastcore/set-functions";
import type { Game } from "./game.js";
import { notUsed } from "./options.js";

/** What any definition of a game may say. */
export interface WithBaseline {
  /** The empty coalition may be worth something. The game is then v(S) - v(∅), and results hold v(∅) as `baseline`. */
  readonly baseline?: boolean;
}

/** What settles an empty coalition that is worth something. */
export const NEEDS_BASELINE = { option: "baseline", remedy: "--baseline takes that from every value" };

/** Short decimals stay so: 0.9 less 0.3 is 0.6. */
function lessBy(baseline: number): (value: number) => number {
  const isShort = decimalPlacesOf(Float64Array.of(baseline)) !== undefined;
  return (value) => {
    if (!Number.isFinite(value)) return value;
    const places = isShort ? decimalPlacesOf(Float64Array.of(value, baseline)) : undefined;
    return places ? Math.round((value - baseline) * 10 ** places) / 10 ** places + 0 : value - baseline;
  };
}

interface Listed extends WithBaseline {
  readonly values?: ArrayLike<number>;
  readonly coalitions?: readonly { readonly members: ArrayLike<unknown>; readonly value: number }[];
}

/** A table's definition without its baseline, and what its game says of that. Whatever is malformed is left as it is. */
export function tableLessBaseline<Table extends Listed>(table: Table): [Table, Pick<Game, "baseline" | "warnings">] {
  const { values, coalitions } = table;
  if (table.baseline !== true) return [table, {}];
  const list = Array.isArray(coalitions) ? coalitions : undefined;
  const startsEmpty = Number.isInteger(Math.log2(values?.length ?? 0));
  const baseline = startsEmpty ? values?.[0] : list?.find((entry) => entry?.members?.length === 0)?.value;
  if (!Number.isFinite(baseline))
    return [table, { baseline: () => 0, warnings: [notUsed("baseline", "the table has no empty coalition")] }];
  const less = lessBy(baseline);
  const own = values
    ? { values: Array.from(values, less) }
    : { coalitions: list?.map((entry) => entry && { ...entry, value: less(entry.value) }) };
  return [{ ...table, ...own }, { baseline: () => baseline }];
}

/** A value function's game without its baseline, which is asked for before any other value. */
export function lessBaseline(game: Game): Game {
  let known: { baseline: number; less: (value: number) => number } | undefined;
  const noted = (baseline: number) => {
    known ??= { baseline, less: lessBy(baseline) };
    return known;
  };
  const after = (value: Awaitable<number>, next: (value: number) => Awaitable<number>) =>
    typeof value === "number" ? next(value) : value.then(next);
  return {
    ...game,
    baseline: () => known?.baseline,
    value: (members: Coalition) =>
      after(known?.baseline ?? game.value([]), (baseline) => after(game.value(members), noted(baseline).less)),
    async tabulate(run) {
      const table = await tabulate(game, { run });
      return table.map(noted(table[0]).less);
    },
  };
}
