import type { Ranges } from "@leastcore/games";
import type { Describer } from "./answer.js";
import { triangleOf } from "./game-figures.js";
import { ALL_PLAYERS } from "./share-table.js";
import { notes, proofBlock } from "./voice.js";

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
      {
        kind: "ranges",
        title: `Each ${voice.player}'s range`,
        caption: `Over all splits under which ${condition}.`,
        labels: players,
        lowest,
        highest,
      },
      ...(hasDetails ? await triangleOf(game, total, [], run) : []),
      proofBlock(["Each end is the optimum of a linear program over all groups."], assumes),
    ],
  };
};
