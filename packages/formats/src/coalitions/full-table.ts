// From listed coalitions to the fields of a `table` game file, which needs every coalition once.

import { maskOfMembers, tableOfMasks } from "@leastcore/games/internal";
import { roomForNumbers } from "../cells/numbers.js";
import type { ReadOptions } from "../core/read-options.js";
import { located } from "../core/reader.js";
import type { Members } from "./members.js";

interface Listed {
  readonly members: Members;
  readonly values: readonly number[];
  placeOf(index: number): string;
}

/** The players and each coalition's mask, without an object for each of millions of coalitions. */
function masksOf({ members, values }: Listed, { maskAt, names }: NonNullable<Members["packed"]>) {
  const alone = new Set<string>();
  for (let k = 0; k < values.length; k++) {
    const list = maskAt(k) === undefined ? members.at(k) : [];
    if (list.length === 1) alone.add(list[0]);
  }
  const players = members.players ?? [...alone];
  const maskOf = maskOfMembers(players, members.players !== undefined);
  const bits = names.map((name) => (players.includes(name) ? 1 << players.indexOf(name) : -1));
  const masks = new Int32Array(values.length);
  for (let k = 0; k < masks.length; k++) {
    const packed = maskAt(k);
    let mask = packed === undefined ? -1 : 0;
    for (let rest = packed ?? 0; rest !== 0; rest &= rest - 1) mask |= bits[31 - Math.clz32(rest & -rest)];
    masks[k] = mask < 0 ? maskOf(members.at(k), k) : mask;
  }
  return { players, masks };
}

/** A short list keeps its `coalitions`. A long one gives `values` in binary order, which is the same game. */
export function tableFields(listed: Listed, { listedOnly, baseline }: ReadOptions = {}): Record<string, unknown> {
  const { members, values } = listed;
  if (members.packed && !listedOnly) {
    try {
      const { players, masks } = masksOf(listed, members.packed);
      return { players, order: "binary", values: tableOfMasks(players, masks, values, roomForNumbers, baseline) };
    } catch (error) {
      throw located(error, ["coalitions"], listed.placeOf);
    }
  }
  const coalitions = values.map((value, k) => ({ members: members.at(k), value }));
  return { ...(members.players && { players: members.players }), coalitions };
}
