import type { Ranges } from "@leastcore/games";
import type { Block, ReportColumn } from "../model/report.js";
import type { Describer } from "./answer.js";
import { triangleOf } from "./game-figures.js";
import { ALL_PLAYERS } from "./share-table.js";
import { notes, proofBlock, type Voice } from "./voice.js";

function cornerBlocks(voice: Voice, { players, vertices }: Ranges): Block[] {
  if (!vertices) return [];
  const corners = vertices.map((corner) => voice.shares(corner));
  const columns: ReportColumn[] = [
    { title: "corner", holds: "count", cells: corners.map((_, k) => k + 1) },
    ...players.map((title, i) => ({ title, holds: "amount" as const, cells: corners.map((shares) => shares[i]) })),
  ];
  const title = corners.length === 1 ? "Its one corner" : "Every such split is a mixture of these corners";
  return [{ kind: "table", title, heading: "Corners", columns, splits: true }];
}

export const describeRanges: Describer<Ranges> = async (ranges, { game, voice, run, hasDetails }) => {
  const { players, total, fee, assumes } = ranges;
  const lowest = ranges.lowest.map(voice.tidy);
  const highest = ranges.highest.map(voice.tidy);
  const room = highest.map((high, i) => high - lowest[i]);
  const condition =
    voice.tidy(fee) === 0
      ? "no group gains by leaving"
      : fee > 0
        ? `an exit fee of ${voice.amount(fee)} keeps every group in`
        : `every group loses at least ${voice.amount(-fee)} by leaving`;
  const widest = room.reduce((best, own, i) => (own > room[best] ? i : best), 0);
  const isPoint = room[widest] === 0;
  const meaning = isPoint
    ? `There is only one split under which ${condition}, so there is no room to negotiate.`
    : `Over all splits under which ${condition}, each ${voice.share} lies in this range. Any one can be at either end, but not all at once.`;
  const most = `from ${voice.amount(lowest[widest])} to ${voice.amount(highest[widest])}`;
  const corners =
    ranges.vertices?.map((allocation) => ({
      name: allocation.map((share) => voice.shown(voice.tidy(share))).join("; "),
      allocation,
    })) ?? [];
  return {
    title: "Room to negotiate",
    headline: isPoint
      ? "There is no room to negotiate."
      : `While ${condition}, the ${voice.share} of ${voice.nameOf(widest)} can move furthest: ${most}.`,
    blocks: [
      notes(voice.opening, meaning),
      {
        kind: "table",
        heading: "Ranges",
        columns: [
          voice.names(),
          { title: "lowest", holds: "amount", cells: lowest },
          { title: "highest", holds: "amount", cells: highest },
          { title: "room", holds: "amount", cells: room },
        ],
        sizes: highest,
        ...ALL_PLAYERS,
      },
      ...cornerBlocks(voice, ranges),
      {
        kind: "ranges",
        title: `Each ${voice.player}'s range`,
        caption: `Over all splits under which ${condition}.`,
        labels: players,
        lowest,
        highest,
      },
      ...(hasDetails ? await triangleOf(game, total, corners, run) : []),
      proofBlock(["Each end is the optimum of a linear program over all groups."], assumes),
    ],
  };
};
