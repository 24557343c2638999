// Each player's share, as a table and as bars.
import type { BanzhafResult, BaseResult, NucleolusResult } from "@leastcore/games";
import { sum } from "@leastcore/runtime";
import type { Bars } from "../model/figure.js";
import type { ReportColumn, Table } from "../model/report.js";
import { capitalized, PLAYERS_SHOWN, type Voice } from "./voice.js";

export type Shares = Pick<BaseResult, "players" | "sense" | "total" | "allocation"> &
  Partial<Pick<NucleolusResult, "standardError" | "exactAllocation"> & Pick<BanzhafResult, "raw">>;

export const ALL_PLAYERS = { mostRows: PLAYERS_SHOWN, whereAll: "--out shares.csv lists them all" };

const partsOf = (values: ArrayLike<number>, all = sum(values)) => Float64Array.from(values, (value) => value / all);
const isKnown = (values: ArrayLike<number>) => Array.prototype.some.call(values, (value) => !Number.isNaN(value));

/** What shares are held against: what the players bring, or else their values alone. */
export function stakeColumns({ stake }: Voice): ReportColumn[] {
  if (!stake) return [];
  const { name, values, isCount } = stake;
  const own: ReportColumn = { title: name, holds: "amount", cells: values, total: sum(values) };
  if (!isCount) return [own];
  return [
    { ...own, holds: Array.prototype.every.call(values, Number.isInteger) ? "count" : "number" },
    { title: `of all ${name}`, holds: "share", cells: partsOf(values), total: 1 },
  ];
}

export function shareTable(voice: Voice, result: Shares, alone: ArrayLike<number>): Table {
  const { allocation, total, raw, exactAllocation, standardError } = result;
  const shown = voice.shares(allocation, total);
  const columns: (ReportColumn | false | undefined)[] = [
    voice.names("total"),
    ...stakeColumns(voice),
    { title: voice.share, holds: "amount", cells: shown, total: voice.isMoney ? sum(shown) : total },
    raw && { title: "raw", holds: "number", cells: raw },
    exactAllocation && { title: "exactly", holds: "number", cells: exactAllocation },
    total !== 0 && { title: "per cent", holds: "share", cells: partsOf(allocation, total), total: 1 },
    !voice.stake?.isCount && isKnown(alone) && { title: "alone", holds: "amount", cells: alone, total: sum(alone) },
    standardError && { title: "standard error", holds: "error", cells: standardError },
    voice.isMoney && { title: `unrounded ${voice.share}`, holds: "number", cells: allocation, isForWorkbook: true },
  ];
  const heading = capitalized(voice.shareOfAll);
  return { kind: "table", heading, columns: columns.filter((column) => !!column), sizes: shown, ...ALL_PLAYERS };
}

export function shareBars(voice: Voice, result: Shares, alone: ArrayLike<number>): Bars {
  const { players: labels, sense, allocation, total, standardError } = result;
  const { stake, share } = voice;
  const isShare = stake?.isCount && total !== 0;
  const unit = isShare ? total : 1;
  const bars = {
    name: share,
    values: isShare ? partsOf(allocation.map(voice.tidy), total) : voice.shares(allocation, total),
  };
  const plain = { kind: "bars", labels, bars, isShare } as const;
  if (standardError) {
    const errors = {
      name: "two standard errors to either side",
      values: standardError.map((error) => (2 * error) / unit),
    };
    const caption = "About 19 in 20 of such stretches hold the true value.";
    return { ...plain, title: "The estimates, with their errors", caption, errors };
  }
  if (stake) {
    const { name, values } = stake;
    const marks = isShare ? { name: `part of all ${name}`, values: partsOf(values) } : { name, values };
    return { ...plain, title: `${capitalized(share)} against ${name}`, marks };
  }
  if (!isKnown(alone)) return { ...plain, title: capitalized(`${share}s`) };
  return {
    ...plain,
    title: `${capitalized(share)}s against standing alone`,
    caption: `A ${voice.player} whose bar ends ${sense === "cost" ? "before" : "after"} its mark does better than alone.`,
    marks: { name: "alone", values: alone },
  };
}
