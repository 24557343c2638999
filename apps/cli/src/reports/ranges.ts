import { withoutNoise } from "@leastcore/formats/internal";
import type { Ranges } from "@leastcore/games";
import { paragraphs, table, whatIsShared, withUnit } from "./layout.js";
import { playersShown } from "./shares.js";

export function reportRanges(ranges: Ranges, unit?: string): string {
  const { players, total, fee, lowest, highest } = ranges;
  const size = total / players.length;
  const condition =
    withoutNoise(fee, size) === 0
      ? "no group gains by leaving"
      : fee > 0
        ? `an exit fee of ${withUnit(fee, unit)} keeps every group in`
        : `every group loses at least ${withUnit(-fee, unit)} by leaving`;
  const isPoint = lowest.every((low, i) => low === highest[i]);
  const meaning = isPoint
    ? `There is only one split under which ${condition}, so there is no room to negotiate.`
    : `Over all splits under which ${condition}, each share lies in this range. Any one can be at either end, but not all at once.`;
  const { shown, rest } = playersShown(highest);
  const rows = table(
    ["player", "lowest", "highest", "room"],
    shown.map((i) => [
      players[i],
      withoutNoise(lowest[i], size),
      withoutNoise(highest[i], size),
      highest[i] - lowest[i],
    ]),
  );
  return paragraphs([whatIsShared(ranges, unit), meaning], [...rows, ...rest]);
}
