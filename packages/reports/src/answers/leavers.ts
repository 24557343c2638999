import { formatNumber } from "@leastcore/formats";
import { withoutNoise } from "@leastcore/formats/internal";
import { type BaseResult, type Excesses, signOf } from "@leastcore/games";
import { complement } from "@leastcore/set-functions";
import type { Block } from "../model/report.js";
import { inWords, type Voice } from "./voice.js";

const HEADING = "Who would leave";
const NAMES_APART = 12;
const MOST_NAMES = 30;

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

/** Names the group that gains most by leaving, if it gains at all. */
export function leaverOf(
  voice: Voice,
  { coalitions: [first], proved }: Excesses,
  size: number,
  saysFee = true,
): string | undefined {
  const gain = first ? voice.tidy(gainOf(first)) : 0;
  if (!(gain > 0)) return undefined;
  const { members } = first;
  const goesByOthers = members.length > NAMES_APART && 2 * members.length > size;
  const listed = goesByOthers ? complement(members, size) : members;
  const rest = listed.length > NAMES_APART ? [`${formatNumber(listed.length - NAMES_APART)} others`] : [];
  const names = inWords([...listed.slice(0, NAMES_APART).map((i) => voice.nameOf(i, Infinity)), ...rest]);
  const leaving = members.length > 1 ? "leaving together" : "leaving";
  const most =
    proved === "none"
      ? "Other groups may gain more."
      : `No group gains more, so an exit fee of ${voice.amount(gain, 1)} would hold them all.`;
  return `${goesByOthers ? "All but " : ""}${names} would gain ${voice.amount(gain)} by ${leaving}.${saysFee ? ` ${most}` : ""}`;
}

/** The groups that gain most by leaving. Some group is known to gain `least`, so a list that falls short is not shown. */
export function leavers(
  voice: Voice,
  result: Pick<BaseResult, "sense" | "total">,
  { coalitions, proved }: Excesses,
  least = -Infinity,
): Block[] {
  if (coalitions.length === 0) return [];
  const [{ excess: most, value: size }] = coalitions;
  if (most < least - 1e-9 * Math.max(Math.abs(least), Math.abs(size))) {
    const line = `Some group gains at least ${voice.shown(least, -1)} by leaving, but a short search did not find it.`;
    return [{ kind: "notes", heading: HEADING, lines: [line] }];
  }
  const lastBit = 2 * Number.EPSILON * Math.abs(result.total);
  const gains = coalitions.map(gainOf).map((gain) => (Math.abs(gain) > lastBit ? gain : 0));
  // Groups that start alike need more of their names to be told apart.
  const namings = [undefined, NAMES_APART, MOST_NAMES].map((most) =>
    coalitions.map(({ members }) => voice.group(members, most)),
  );
  const groups = namings.find((names) => new Set(names).size === names.length) ?? namings[1];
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
