import { explainResult, formatNumber } from "@leastcore/formats";
import { perCent, withoutNoise } from "@leastcore/formats/internal";
import type {
  BanzhafResult,
  BaseResult,
  Excesses,
  LeastCoreResult,
  NucleolusResult,
  RuleResult,
} from "@leastcore/games";
import { describeCoalition } from "@leastcore/games";
import { descendingOrder } from "@leastcore/runtime";
import { paragraphs, table } from "./layout.js";

const PLAYERS_SHOWN = 30;

/** All players in their own order if they fit, and else those with the largest amounts. */
export function playersShown(amounts: readonly number[]): { shown: number[]; rest: string[] } {
  if (amounts.length <= PLAYERS_SHOWN) return { shown: [...amounts.keys()], rest: [] };
  const sizes = Float64Array.from(amounts, Math.abs);
  const shown = Array.from(descendingOrder(sizes).subarray(0, PLAYERS_SHOWN));
  const more = formatNumber(amounts.length - PLAYERS_SHOWN);
  return { shown, rest: [`  and ${more} more, none of them larger; --out shares.csv lists them all`] };
}

function shares(result: LeastCoreResult | RuleResult, alone: ArrayLike<number>): string[] {
  const { players, allocation, total } = result;
  const { standardError: errors, exactAllocation: exact } = result as NucleolusResult;
  const { raw } = result as Partial<BanzhafResult>;
  const { shown, rest } = playersShown(allocation);
  const columns: [string, ((i: number) => number | string) | false | undefined][] = [
    ["share", (i) => withoutNoise(allocation[i], total / players.length)],
    ["raw", raw && ((i) => raw[i])],
    ["exactly", exact && ((i) => exact[i])],
    ["per cent", total !== 0 && ((i) => perCent(allocation[i] / total))],
    ["alone", !shown.every((i) => Number.isNaN(alone[i])) && ((i) => (Number.isNaN(alone[i]) ? "" : alone[i]))],
    ["standard error", errors && ((i) => Number(errors[i].toPrecision(2)))],
  ];
  const used = columns.flatMap(([title, cellOf]) => (cellOf ? [{ title, cellOf }] : []));
  const header = ["player", ...used.map(({ title }) => title)];
  return [
    ...table(
      header,
      shown.map((i) => [players[i], ...used.map(({ cellOf }) => cellOf(i))]),
    ),
    ...rest,
  ];
}

export const shortCoalition = (players: readonly string[], members: readonly number[]) =>
  describeCoalition(players, members, members.length > 6 ? 4 : 6);

/** The groups that gain most by leaving. Some group is known to gain `least`, so a list that falls short is not shown. */
export function leavers(
  { players, sense }: Pick<BaseResult, "players" | "sense">,
  { coalitions, proved }: Excesses,
  least = -Infinity,
): string[] {
  if (coalitions.length === 0) return [];
  const [{ excess: most, value: size }] = coalitions;
  if (most < least - 1e-9 * Math.max(Math.abs(least), Math.abs(size)))
    return [`Some group gains at least ${formatNumber(least)} by leaving, but a short search did not find it.`];
  const sign = sense === "cost" ? 1 : -1;
  const rows = coalitions.map(({ members, value, excess }): [string, ...number[]] => {
    // Below this, a gain is rounding.
    const gain = Math.abs(excess) < 1e-12 * Math.abs(value) ? 0 : excess;
    return [shortCoalition(players, members), value + sign * gain, value, gain];
  });
  const title = proved === "none" ? "Closest to leaving, of the groups that a search found:" : "Closest to leaving:";
  return [title, ...table(["group", "shares", "alone", "gain"], rows)];
}

export function reportShares(
  result: LeastCoreResult | RuleResult,
  alone: ArrayLike<number>,
  excesses: Excesses,
  unit?: string,
): string {
  const { evaluations = 0, lower } = result as Partial<LeastCoreResult>;
  const footer = `Method: ${result.method}${evaluations > 0 ? `, with ${formatNumber(evaluations)} values computed` : ""}.`;
  return paragraphs(explainResult(result, unit), shares(result, alone), leavers(result, excesses, lower), [footer]);
}

/** What was known when a value failed. */
export function reportPartial(result: LeastCoreResult | RuleResult): string {
  const unknown = result.allocation.map(() => Number.NaN);
  return `${paragraphs(["Known before the failure:", ...explainResult(result)], shares(result, unknown))}\n`;
}
