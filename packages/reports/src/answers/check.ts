import type { Check } from "@leastcore/games";
import type { Describer } from "./answer.js";
import { triangleOf } from "./game-figures.js";
import { leaverOf, leavers, stabilityOf } from "./leavers.js";
import { shareBars, shareTable } from "./share-table.js";
import { notes, proofBlock } from "./voice.js";

const place = (isIn: boolean | null, set: string) =>
  isIn === null ? `may or may not be in the ${set}` : `are ${isIn ? "" : "not "}in the ${set}`;

export const describeCheck: Describer<Check> = async (check, setting) => {
  const { game, voice, run, hasDetails } = setting;
  const { total, allocation, imbalance, largestExcess, inCore, inPrekernel, closest, assumes } = check;
  const addsUp = Math.abs(imbalance) <= 1e-10 * Math.abs(total);
  const missed = `${voice.shown(Math.abs(imbalance))} too ${imbalance > 0 ? "much" : "little"}`;
  const sum = addsUp
    ? "The proposed shares add up to that."
    : `The proposed shares add up to ${voice.shown(total + imbalance)}, which is ${missed}.`;
  const stability = stabilityOf(voice, largestExcess, closest[0]?.excess);
  const sets = `They ${place(inCore, "core")}, and ${place(inPrekernel, "prekernel")}, where any two players can threaten each other equally.`;
  const proposed = { ...check, total: total + imbalance };
  const alone = hasDetails ? await setting.alone() : [];
  const details = hasDetails
    ? [
        { ...shareTable(voice, proposed, alone), isDetail: true },
        shareBars(voice, proposed, alone),
        ...(addsUp ? await triangleOf(game, total, [{ name: "the proposal", allocation }], run) : []),
      ]
    : [];
  const claim =
    largestExcess === null ? "Not every group was checked." : "The largest gain is proved, over all groups.";
  const found = { coalitions: closest, proved: largestExcess === null ? "none" : "first" } as const;
  const verdict = (!inCore && leaverOf(voice, found, game.size)) || stability;
  return {
    title: "Proposed shares, checked",
    headline: addsUp ? verdict : `The proposed shares do not add up: they are ${missed}.`,
    blocks: [
      notes(voice.opening, sum, stability, sets),
      ...details,
      ...leavers(voice, check, found),
      proofBlock([claim], assumes),
    ],
  };
};
