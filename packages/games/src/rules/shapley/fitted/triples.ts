// A split's gap holds only interactions of odd order, so after single players come triples. Few of them matter in a game
// such as a model of shallow trees. shapiq's OddSHAP rests on the same fact.
import { dot } from "@leastcore/runtime/internal";
import type { Offer, Splits, Term } from "./surrogate.js";

/** Triples are sought among so many players, those whose own slopes are largest. */
const MOST_PLAYERS = 48;
/** A scan over all triples offers so many. */
const SHORT_LIST = 32;
/** About how much more a triple explains than it seems to, once what the other terms explain of it is taken out. */
const OVERLAP = 3;
/** A triple's toll is this times the logarithm of its players' ranks. */
const TOLL = 1.5;

/** The game that is 1 if an even number of these players is missing, and else -1. They are an odd number. */
export function parityOf({ inside, players }: Splits, members: readonly number[]): Term {
  return {
    gapAt(split) {
      let parity = 1;
      for (let k = 0; k < members.length; k++) parity *= 2 * inside[split * players + members[k]] - 1;
      return parity;
    },
    addShares(shares, worth) {
      for (const i of members) shares[i] += (2 * worth) / members.length;
    },
  };
}

/** The residuals' sums over the sides that hold each pair, and each triple. */
function momentsOf(size: number, sides: readonly number[][], residual: Float64Array) {
  const pairs = new Float64Array(size * size);
  const triples = new Float64Array(size * size * size);
  for (const [j, side] of sides.entries())
    for (let a = 0; a < side.length; a++)
      for (let b = a + 1; b < side.length; b++) {
        const pair = side[a] * size + side[b];
        pairs[pair] += residual[j];
        for (let c = b + 1; c < side.length; c++) triples[pair * size + side[c]] += residual[j];
      }
  return { pairs, triples };
}

/** Finds the triples that best match a residual of which no single player explains anything. */
export function tripleFinder(splits: Splits, training: readonly number[], slopes: Float64Array) {
  const ranked = [...slopes.keys()].sort((i, j) => Math.abs(slopes[j]) - Math.abs(slopes[i])).slice(0, MOST_PLAYERS);
  const size = ranked.length;
  const ranks = [...ranked.keys()];
  const sides = training.map((j) => ranks.filter((rank) => splits.inside[j * splits.players + ranked[rank]]));
  const tolls = ranks.map((rank) => TOLL * Math.log(rank + 1));
  return (residual: Float64Array): Offer[] => {
    const { pairs, triples } = momentsOf(size, sides, residual);
    const squares = dot(residual, residual);
    let best: { members: number[]; toll: number; score: number }[] = [];
    let floor = -Infinity;
    const trimmed = () => best.sort((x, y) => y.score - x.score).slice(0, SHORT_LIST);
    for (let a = 0; a < size; a++)
      for (let b = a + 1; b < size; b++)
        for (let c = b + 1; c < size; c++) {
          const within = pairs[a * size + b] + pairs[a * size + c] + pairs[b * size + c];
          const toll = tolls[a] + tolls[b] + tolls[c];
          const score = (OVERLAP * (8 * triples[(a * size + b) * size + c] - 4 * within) ** 2) / squares - toll;
          if (score <= floor) continue;
          if (best.push({ members: [ranked[a], ranked[b], ranked[c]], toll, score }) < 2 * SHORT_LIST) continue;
          best = trimmed();
          floor = best[SHORT_LIST - 1].score;
        }
    return trimmed().map(({ members, toll }) => ({ ...parityOf(splits, members), toll }));
  };
}
