import { withoutNoise } from "@leastcore/formats/internal";
import { type BaseResult, type Excesses, signOf } from "@leastcore/games";
import type { Block } from "../model/report.js";
import type { Voice } from "./voice.js";

const HEADING = "Who would leave";
const NAMES_APART = 12;

/** Whether any group gains by leaving, from the largest excess if that is proved, and the largest that was found. */
export function stabilityOf(voice: Voice, proved: number | null, found = -Infinity): string {
  if (proved === null && found > 0)
    return `Some groups gain by leaving. It takes an exit fee of at least ${voice.amount(found, -1)} to hold them.`;
  if (proved === null) return "A search found no group that gains by leaving, but that is no proof that there is none.";
  if (proved > 0) return `Some groups gain by leaving. An exit fee of ${voice.amount(proved, 1)} would hold them all.`;
  return proved === 0
    ? "No group gains by leaving."
    : `Every group loses at least ${voice.amount(-proved, -1)} by leaving.`;
}

export const gainOf = ({ excess, value }: Excesses["coalitions"][number]) => withoutNoise(excess, value);

/** The groups that gain most by leaving. Some group is known to gain `least`, so a list that falls short is not shown. */
export function leavers(
  voice: Voice,
  result: Pick<BaseResult, "sense">,
  { coalitions, proved }: Excesses,
  least = -Infinity,
): Block[] {
  if (coalitions.length === 0) return [];
  const [{ excess: most, value: size }] = coalitions;
  if (most < least - 1e-9 * Math.max(Math.abs(least), Math.abs(size))) {
    const line = `Some group gains at least ${voice.shown(least, -1)} by leaving, but a short search did not find it.`;
    return [{ kind: "notes", heading: HEADING, lines: [line] }];
  }
  const gains = coalitions.map(gainOf);
  const brief = coalitions.map(({ members }) => voice.group(members));
  // Groups that start alike need more of their names to be told apart.
  const groups =
    new Set(brief).size === brief.length ? brief : coalitions.map(({ members }) => voice.group(members, NAMES_APART));
  const paid = coalitions.map(({ value }, k) => value + signOf(result) * gains[k]);
  return [
    {
      kind: "table",
      title: proved === "none" ? "Closest to leaving, of the groups that a search found" : "Closest to leaving",
      heading: HEADING,
      columns: [
        { title: "group", holds: "text", cells: groups },
        { title: voice.shareOfAll, holds: "amount", cells: paid },
        { title: "alone", holds: "amount", cells: coalitions.map(({ value }) => value) },
        { title: "gain", holds: "amount", cells: gains },
      ],
    },
  ];
}
