import type { Coalition } from "@leastcore/set-functions";
import { NOISE } from "../model/accuracy.js";
import type { Axis, Span } from "./span.js";

/** Gives a coalition's sum on each scaled axis of a span. `anchor`, in the span, makes that quick for its neighbours. */
export function coordinatesIn({ axes, size }: Span, anchor: Coalition = []): (members: Coalition) => Float64Array {
  const columns = Array.from({ length: size }, () => ({ at: [] as number[], entries: [] as number[] }));
  for (const [j, { players, scaled, small }] of axes.entries()) {
    for (let k = 0; k < players.length; k++) {
      columns[players[k]].at.push(j);
      columns[players[k]].entries.push((small ?? scaled)[k]);
    }
  }
  const units = axes.map(({ small, largest }) => (small ? Number(largest) : 1));
  return (members) => {
    const sums = new Float64Array(axes.length);
    const add = (player: number, sign: number) => {
      const { at, entries } = columns[player];
      for (let k = 0; k < at.length; k++) sums[at[k]] += sign * entries[k];
    };
    let next = 0;
    const base = 2 * members.length > anchor.length ? anchor : [];
    for (const player of members) {
      while (base[next] < player) add(base[next++], -1);
      if (base[next] === player) next++;
      else add(player, 1);
    }
    while (next < base.length) add(base[next++], -1);
    // Axes that are too large for doubles are rounded.
    for (let j = 0; j < sums.length; j++) sums[j] = Math.abs(sums[j]) < NOISE * units[j] ? 0 : sums[j] / units[j];
    return sums;
  };
}

/** The shares after a step along each scaled axis. */
export function movedAlong(axes: readonly Axis[], shares: Float64Array, steps: ArrayLike<number>): Float64Array {
  const moved = shares.slice();
  for (const [j, { players, scaled }] of axes.entries())
    for (let k = 0; k < players.length; k++) moved[players[k]] += steps[j] * scaled[k];
  return moved;
}
