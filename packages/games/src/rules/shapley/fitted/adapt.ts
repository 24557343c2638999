import { sum } from "@leastcore/runtime";
import { addTimes } from "@leastcore/runtime/internal";
import { CHAIN_ERROR } from "../../../model/accuracy.js";
import { magnitudeOf } from "../../../model/shares.js";
import { type Fit, type Regression, regressionOn, type Stratum } from "./fit-shares.js";
import { gapOf, type Learner, type Splits } from "./surrogate.js";
import { learnTerms } from "./terms.js";
import { learnTrees } from "./trees.js";

const LEARNERS: readonly Learner[] = [learnTerms, learnTrees];
/** No surrogate learns from more splits than this, nor from more than so many for all players together. */
const MOST_TRAINING = 4000;
const MOST_CELLS = 200_000;
/** Up to this many, there is time for ten folds, which leave more to learn from than five. */
const FEW_CELLS = 40_000;
/** Where no more of a stratum is drawn than this part, a surrogate's own gaps add nothing to the folds'. */
const SMALL_PART = 0.01;
/** The folds share most of their splits, so their errors go together: this is about how much that adds to a variance. */
const FOLD_OVERLAP = 1.25;
/** No surrogate counts for more than this. */
const MOST_PART = 1.5;
const DESCENT_ROUNDS = 2000;

/** The splits in the order of their strata, with the part of its stratum that was drawn for each. */
function splitsOf(strata: readonly Stratum[], players: number) {
  const sides = strata.flatMap((stratum) => stratum.sides);
  const each = (entryOf: (stratum: Stratum, k: number) => number) =>
    Float64Array.from(strata.flatMap((stratum) => stratum.sides.map((_, k) => entryOf(stratum, k))));
  const inside = new Uint8Array(sides.length * players);
  for (const [j, side] of sides.entries()) for (const i of side) inside[j * players + i] = 1;
  const scale = sides.length / sum(strata.map(({ mass }) => mass));
  return {
    players,
    sides,
    inside,
    ofSide: each(({ ofSide }, k) => ofSide[k]),
    ofRest: each(({ ofRest }, k) => ofRest[k]),
    weights: each((stratum) => (scale * stratum.mass) / stratum.sides.length),
    drawnParts: each((stratum) => stratum.sides.length / stratum.population),
  };
}

/** A surrogate's shares, with its gaps where it has not seen the split, and as they count towards an estimate. */
interface Guess {
  readonly shares: Float64Array;
  readonly unseen: Float64Array;
  readonly counted: Float64Array;
}

/** Learns several times, each without one fold of the splits, so that every split is judged by a fit that did not see it. */
function crossFitted(learn: Learner, splits: Splits & { drawnParts: Float64Array }): Guess | undefined {
  const { players, sides, drawnParts } = splits;
  const folds = sides.length * players <= FEW_CELLS ? 10 : 5;
  const stride = Math.ceil(sides.length / Math.min(MOST_TRAINING, Math.max(MOST_CELLS / players, 4 * players)));
  const shares = new Float64Array(players);
  const unseen = new Float64Array(sides.length);
  const counted = new Float64Array(sides.length);
  for (let fold = 0; fold < folds; fold++) {
    const isHeldOut = (j: number) => j % folds === fold && drawnParts[j] < 1;
    const surrogate = learn(
      splits,
      [...sides.keys()].filter((j) => !isHeldOut(j) && Math.floor(j / folds) % stride === 0),
    );
    if (!surrogate && fold === 0) return undefined;
    if (!surrogate) continue;
    addTimes(shares, 1 / folds, surrogate.shares);
    for (const [j, part] of drawnParts.entries()) {
      // The part of a stratum that was drawn is known, and only the rest is estimated from the folds.
      const isKnown = part > SMALL_PART;
      if (!isKnown && !isHeldOut(j)) continue;
      const gap = surrogate.gapAt(j);
      if (isKnown) counted[j] += (part * gap) / folds;
      if (j % folds !== fold) continue;
      unseen[j] = gap;
      counted[j] += isKnown ? (1 - part) * gap : gap;
    }
  }
  const mean = sum(shares) / players;
  return { shares: shares.map((share) => share - mean), unseen, counted };
}

/** How much of each guess, from 0 up, leaves the least of the target, by coordinate descent. */
function blendOf(target: Float64Array, guesses: readonly Float64Array[], weights: Float64Array): number[] {
  const inner = (a: Float64Array, b: Float64Array) =>
    a.reduce((total, entry, j) => total + weights[j] * entry * b[j], 0);
  const products = guesses.map((own) => guesses.map((other) => inner(own, other)));
  const matches = guesses.map((own) => inner(own, target));
  const parts = guesses.map(() => 0);
  for (let round = 0; round < DESCENT_ROUNDS; round++)
    for (const [k, row] of products.entries()) {
      const left = matches[k] - sum(row.map((product, other) => product * parts[other]));
      if (row[k] > 0) parts[k] = Math.min(MOST_PART, Math.max(0, parts[k] + left / row[k]));
    }
  return parts;
}

/** The gaps less the blend of surrogates that best foretells what a regression leaves of them, and that blend's shares. */
function lessSurrogates(splits: ReturnType<typeof splitsOf>, gaps: Float64Array, regress: Regression, plain: Fit) {
  const { players, sides, drawnParts } = splits;
  const guesses = LEARNERS.flatMap((learn) => crossFitted(learn, splits) ?? []);
  // What each split's residual adds to the shares' variance.
  const weights = splits.weights.map(
    (weight, j) => weight ** 2 * sides[j].length * (players - sides[j].length) * (1 - drawnParts[j]),
  );
  const parts = blendOf(
    plain.residuals,
    guesses.map(({ unseen }) => regress(unseen).residuals),
    weights,
  );
  const blend = { shares: new Float64Array(players), unseen: gaps.slice(), counted: gaps.slice() };
  for (const [k, guess] of guesses.entries()) {
    addTimes(blend.shares, parts[k], guess.shares);
    addTimes(blend.unseen, -parts[k], guess.unseen);
    addTimes(blend.counted, -parts[k], guess.counted);
  }
  const variances = regress(blend.unseen).variances();
  return variances && { known: blend.shares, rest: regress(blend.counted).shares, variances };
}

/**
 * Shares that sum to 0, with their standard errors: the exact value of a surrogate, and a regression on what that misses.
 * Where the regression's noise is as large as the shares, it is shrunk away (James and Stein 1961), which leaves the
 * surrogate, or an even split. Gives `undefined` if the sample does not tell all players apart.
 */
export function adaptedShares(strata: readonly Stratum[], players: number, isHurried: boolean) {
  const regress = regressionOn(strata, players);
  const splits = splitsOf(strata, players);
  const gaps = splits.ofSide.map((_, j) => gapOf(splits, j));
  const plain = regress?.(gaps);
  const own = plain?.variances();
  if (!regress || !plain || !own) return undefined;
  const isExplained = Math.sqrt(sum(own)) <= CHAIN_ERROR * magnitudeOf(plain.shares);
  const learnt = isHurried || isExplained ? undefined : lessSurrogates(splits, gaps, regress, plain);
  const { known, rest, variances } =
    learnt && sum(learnt.variances) < sum(own)
      ? { ...learnt, variances: learnt.variances.map((variance) => FOLD_OVERLAP * variance) }
      : { known: new Float64Array(players), rest: plain.shares, variances: own };
  const noise = sum(variances);
  const kept = noise > 0 ? Math.max(0, 1 - noise / sum(rest.map((share, i) => (known[i] + share) ** 2))) : 1;
  return {
    shares: rest.map((share, i) => known[i] + kept * share),
    // What is shrunk away may have been no noise, so half of its variance stays.
    errors: Array.from(variances, (variance) => Math.sqrt((variance * (1 + kept)) / 2)),
  };
}
