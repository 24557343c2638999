// Indices that credit the heaviest members of some winning coalitions. Voters are decided from the heaviest down, and a
// state is how many have joined, and their weight.
import type { Capabilities } from "@leastcore/games";
import { descendingOrder, type Run, sum } from "@leastcore/runtime";
import type { Ballot } from "../ballot/ballot.js";

/** The most states over all voters, which are kept at once. */
const MOST_STATES = 6e7;
/** The coalitions of more voters cannot be counted in doubles. */
const MOST_COUNTED = 1000;

/** What each of those who have joined is credited with, in a state. */
interface Credits {
  /** If this voter joins them and the coalition ends there. Otherwise `undefined`. */
  ending(count: number, weight: number): number | undefined;
  /** Adds what they get for all the ways in which the voters from `next` on can follow, uncredited. */
  addFollowed?(credits: Float64Array[], next: number): void;
}

/** No state is heavier than this: a coalition that is heavier yet can spare any member. */
const widthOf = ({ quota, weights }: Ballot) => quota + weights.reduce((a, b) => Math.max(a, b));

/** Each voter's credit: the ways to reach a state before it, times what follows once it joins. */
async function creditsOf(weights: Float64Array, width: number, { ending, addFollowed }: Credits, run: Run) {
  const size = weights.length;
  const rows = (count: number) => Array.from({ length: count + 1 }, () => new Float64Array(width + 1));
  const ahead = new Array<Float64Array[]>(size + 1);
  const onJoining = (k: number, count: number, weight: number) => {
    const joined = Math.min(width, weight + weights[k]);
    return ending(count + 1, joined) ?? ahead[k + 1][count + 1][joined];
  };
  for (let k = size; k >= 0; k--) {
    ahead[k] = rows(k);
    for (let count = 0; k < size && count <= k; count++)
      for (let t = 0; t <= width; t++) ahead[k][count][t] = ahead[k + 1][count][t] + onJoining(k, count, t);
    addFollowed?.(ahead[k], k);
    await run.checkpoint();
  }
  const ways = rows(size);
  ways[0][0] = 1;
  const credits = new Float64Array(size);
  for (let k = 0; k < size; k++) {
    for (let count = k; count >= 0; count--) {
      for (let t = 0; t <= width; t++) {
        if (ways[count][t] === 0) continue;
        const joined = Math.min(width, t + weights[k]);
        credits[k] += ways[count][t] * onJoining(k, count, t);
        if (ending(count + 1, joined) === undefined) ways[count + 1][joined] += ways[count][t];
      }
    }
    await run.checkpoint();
  }
  return credits;
}

/** Joining from the heaviest down, a coalition has nobody to spare just when it first wins. */
const minimalWins = ({ quota, minimum }: Ballot, creditOf: (count: number) => number): Credits => ({
  ending: (count, weight) => (weight >= quota && count >= minimum ? creditOf(count) : undefined),
});

/** With more members than the minimum, those cannot be spared whose weight is above what the coalition has over. */
function criticalMembers({ quota, minimum }: Ballot, weights: Float64Array, width: number): Credits {
  // The sets of the lighter voters, by the least count and the weight.
  const followers = Array.from({ length: minimum + 2 }, (_, least) =>
    new Float64Array(width).fill(Number(least === 0), 0, 1),
  );
  return {
    ending: () => undefined,
    addFollowed(credits, next) {
      for (let least = minimum + 1; least >= 0 && next < weights.length; least--)
        for (let t = width - 1; t >= weights[next]; t--)
          followers[least][t] += followers[Math.max(0, least - 1)][t - weights[next]];
      for (let count = 1; count <= next; count++) {
        const ways = followers[Math.max(0, minimum + 1 - count)];
        for (let over = weights[next] ?? 0; over < weights[next - 1]; over++)
          for (let t = 0; t <= quota + over; t++) credits[count][t] += ways[quota + over - t] / count;
      }
    },
  };
}

/** The Deegan-Packel, Johnston and public good indices by counting, if the weights are small enough. */
export function coalitionIndices(ballot: Ballot): Capabilities["shortcuts"] {
  const { size, quota, minimum } = ballot;
  const width = size <= MOST_COUNTED ? widthOf(ballot) : Infinity;
  if ((size * size * width) / 2 > MOST_STATES) return undefined;
  const order = descendingOrder(ballot.weights);
  const weights = Float64Array.from(order, (i) => ballot.weights[i]);
  const index = (kindsOf: () => Credits[]) => async (run: Run) => {
    const shares = new Float64Array(size);
    for (const kind of kindsOf())
      for (const [k, credit] of (await creditsOf(weights, width, kind, run)).entries()) shares[order[k]] += credit;
    const all = sum(shares);
    return shares.map((share) => share / all);
  };
  // A winning coalition of just the minimum can spare nobody.
  const atMinimum: Credits = {
    ending: (count, weight) => (count < minimum ? undefined : Number(weight >= quota) / count),
  };
  return {
    "deegan-packel": index(() => [minimalWins(ballot, (count) => 1 / count)]),
    "public-good": index(() => [minimalWins(ballot, () => 1)]),
    johnston: index(() => [criticalMembers(ballot, weights, width), ...(minimum > 0 ? [atMinimum] : [])]),
  };
}
