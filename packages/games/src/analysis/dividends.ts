import { InputError, type Run } from "@leastcore/runtime";
import { EXACT_TOTAL } from "@leastcore/runtime/internal";
import { type Coalition, membersOfMask, tabulate } from "@leastcore/set-functions";
import { decimalValues } from "../levels/exact-point.js";
import { LAST_DIGITS, valueSlackOf } from "../model/accuracy.js";
import { cannotForm } from "../model/excess.js";
import type { Game } from "../model/game.js";

/** What a coalition adds beyond all of its parts. */
export interface Dividend {
  readonly members: Coalition;
  readonly value: number;
}

/** With more players, the list can have millions of entries. */
const MOST_PLAYERS = 20;

/** For each player in turn, combines the entry of every set that holds it with that of the set without it. */
function overSubsets<T>(entries: { length: number; [mask: number]: T }, combine: (own: T, without: T) => T): void {
  for (let bit = 1; bit < entries.length; bit *= 2)
    for (let mask = bit; mask < entries.length; mask = (mask + 1) | bit)
      entries[mask] = combine(entries[mask], entries[mask ^ bit]);
}

/** The dividends by mask: exact for short decimals, and else 0 where they are only the rounding of their terms. */
function transformed(game: Game, table: Float64Array): Float64Array {
  const whole = decimalValues(table);
  if (whole && table.every((value) => Math.abs(value) < 4 * EXACT_TOTAL)) {
    const units = Array.from(table, whole.of);
    overSubsets(units, (own, without) => own - without);
    return Float64Array.from(units, (amount) => Number(amount) / Number(whole.unit));
  }
  const dividends = table.slice();
  const errors = table.map((value) => LAST_DIGITS * Math.abs(value) + valueSlackOf(game));
  overSubsets(dividends, (own, without) => own - without);
  overSubsets(errors, (own, without) => own + without);
  return dividends.map((value, mask) => (Math.abs(value) <= errors[mask] ? 0 : value));
}

function bySizeThenMembers({ members: a }: Dividend, { members: b }: Dividend): number {
  const first = a.findIndex((i, k) => i !== b[k]);
  return a.length - b.length || a[first] - b[first];
}

export function checkDividendsFit({ size }: Game): void {
  if (size <= MOST_PLAYERS) return;
  const problem = `dividends are listed for up to ${MOST_PLAYERS} players, and this game has ${size}`;
  throw new InputError("limit-exceeded", problem, { option: "dividends", remedy: "pool players with --groups" });
}

/**
 * The dividends that are not 0, smallest coalitions first. Each coalition's value is the sum of those within it.
 *
 * @see Harsanyi (1963), "A simplified bargaining model for the n-person cooperative game"
 */
export async function dividendsOf(game: Game, run: Run): Promise<Dividend[]> {
  const table = game.table ?? (await tabulate(game, { run }));
  const barred = table.findIndex((value) => !Number.isFinite(value));
  if (barred >= 0) throw cannotForm(game, membersOfMask(barred));
  const dividends: Dividend[] = [];
  for (const [mask, value] of transformed(game, table).entries())
    if (value !== 0) dividends.push({ members: membersOfMask(mask), value });
  return dividends.sort(bySizeThenMembers);
}
