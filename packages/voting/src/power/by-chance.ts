// Power without a minimum, from the chance that a voter is pivotal when each other one joins with chance p.
import type { Run } from "@leastcore/runtime";
import { lowerGaussPoints } from "@leastcore/runtime/internal";
import type { Ballot } from "../ballot/ballot.js";

/** A chance below this part of those that it is the difference of is rounding. */
const NOISE = 1e-14;

function addVoter(atMost: Float64Array, end: number, weight: number, p: number): void {
  const q = 1 - p;
  for (let t = end - 1; t >= weight; t--) atMost[t] = q * atMost[t] + p * atMost[t - weight];
  for (let t = Math.min(end, weight) - 1; t >= 0; t--) atMost[t] *= q;
}

/** Fills in the chance that the weight of those who join is t or less. The lightest go first, and reach few t. */
async function distribute(atMost: Float64Array, weights: Float64Array, p: number, run: Run): Promise<void> {
  let reach = 0;
  atMost.fill(1);
  for (const weight of weights.toSorted()) {
    reach += weight;
    if (weight > 0) addVoter(atMost, Math.min(reach, atMost.length), weight, p);
    if (run.due) await run.checkpoint();
  }
}

/** Takes the voter out by running the recurrence backwards, at the two weights that matter. Stable for p ≤ 1/2. */
function pivotChance(atMost: Float64Array, quota: number, weight: number, p: number): number {
  if (weight === 0) return 0;
  let withoutVoter = 0;
  let oneStepDown = 0;
  for (let t = (quota - 1) % weight; t < quota; t += weight) {
    oneStepDown = withoutVoter;
    withoutVoter = (atMost[t] - p * withoutVoter) / (1 - p);
  }
  return withoutVoter - oneStepDown > NOISE * withoutVoter ? withoutVoter - oneStepDown : 0;
}

/** The weight that those who stay away need to block. A voter is pivotal for that just when it is for the quota. */
const blockingOf = ({ total, quota }: Ballot) => total - quota + 1;

/** About how many steps and how many numbers each index takes. */
export function costsByChance(ballot: Ballot) {
  const costOf = (length: number, passes: number) => {
    let reach = 0;
    let steps = 0;
    for (const weight of ballot.weights.toSorted()) {
      reach += weight;
      steps += Math.min(reach, length);
    }
    return { steps: passes * steps, numbers: length };
  };
  const quotas = [ballot.quota, blockingOf(ballot)];
  return { banzhaf: costOf(Math.min(...quotas), 1), shapley: costOf(Math.max(...quotas), ballot.size / 4) };
}

function forEachWeight({ weights }: Ballot, chanceOf: (weight: number) => number): Float64Array {
  const chances = new Map([...new Set(weights)].map((weight) => [weight, chanceOf(weight)]));
  return weights.map((weight) => chances.get(weight) as number);
}

/** The chance at p = 1/2. The smaller of the two quotas keeps the digits of tiny chances. */
export async function banzhafByChance(ballot: Ballot, run: Run): Promise<Float64Array> {
  const atMost = new Float64Array(Math.min(ballot.quota, blockingOf(ballot)));
  await distribute(atMost, ballot.weights, 0.5, run);
  return forEachWeight(ballot, (weight) => pivotChance(atMost, atMost.length, weight, 0.5));
}

/**
 * The integral of the chance over p. It is a polynomial of degree n - 1, so n/2 points give it exactly, and one pass
 * serves both p and 1 - p.
 *
 * @see Owen (1972), "Multilinear extensions of games"
 */
export async function shapleyByChance(ballot: Ballot, run: Run): Promise<Float64Array> {
  const { size, quota } = ballot;
  const blocking = blockingOf(ballot);
  const atMost = new Float64Array(Math.max(quota, blocking));
  const shares = new Float64Array(size);
  for (const { point, weight: part } of lowerGaussPoints(Math.ceil(size / 4))) {
    await distribute(atMost, ballot.weights, point, run);
    const chances = forEachWeight(
      ballot,
      (weight) => pivotChance(atMost, quota, weight, point) + pivotChance(atMost, blocking, weight, point),
    );
    for (const [i, chance] of chances.entries()) shares[i] += part * chance;
  }
  return shares;
}
