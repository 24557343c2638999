import { type Game, playerNames } from "@leastcore/games";
import { InputError, quote, sum } from "@leastcore/runtime";
import { decimalPlacesOf, EXACT_TOTAL } from "@leastcore/runtime/internal";

/** What is known of the digits of any sum of these amounts. */
export function gridOf(amounts: Float64Array): Pick<Game, "whole" | "decimals"> {
  const decimals = sum(amounts.map(Math.abs)) < EXACT_TOTAL ? decimalPlacesOf(amounts) : undefined;
  return { whole: decimals === 0, decimals };
}

/** Numbers players as they are named, after those that are listed in the field `list`. */
export function numbered(listed: readonly (string | number)[], list: string) {
  if (!Array.isArray(listed))
    throw new InputError("invalid-game", `${list} is ${quote(listed)}, but must be a list of names`);
  const names = listed.length > 1 ? playerNames(listed, list) : listed.map(String);
  const indices = new Map(names.map((name, i) => [name, i]));
  const indexOf = (name: string) => {
    if (!indices.has(name)) indices.set(name, names.push(name) - 1);
    return indices.get(name) as number;
  };
  return { names, indexOf };
}
