// A sum of few simple games, taken one at a time while each explains more than chance would.
import { dot } from "@leastcore/runtime/internal";
import { everyone } from "@leastcore/set-functions";
import { NOISE } from "../../../model/accuracy.js";
import { GrowingFit } from "./growing-fit.js";
import { anyOf, saturations } from "./products.js";
import { gapOf, type Learner, type Offer, type Splits, type Term } from "./surrogate.js";
import { parityOf, tripleFinder } from "./triples.js";

/** Beyond a term for each player. */
const MOST_TERMS = 150;
/** What any term must explain beyond its toll, in variances. */
const LEAST_GAIN = 2;
/** With fewer splits for each player than this, the players get no terms of their own. */
const SPLITS_A_PLAYER = 3;
/** The search ends once a round of triples takes less than this part of what was left. */
const LEAST_PROGRESS = 0.05;

/** It moves no share. */
const ofSize = ({ sides }: Splits, power: number): Term => ({ gapAt: (j) => sides[j].length ** power, addShares() {} });

/** What each player adds first and last together, if every single player was drawn. */
function endsOf(splits: Splits): Float64Array | undefined {
  const { players, sides } = splits;
  if (sides[players - 1]?.length !== 1) return undefined;
  const ends = new Float64Array(players);
  for (let j = 0; j < players; j++) ends[sides[j][0]] = gapOf(splits, j);
  return ends;
}

export const learnTerms: Learner = (splits, training) => {
  const { players } = splits;
  const count = training.length;
  // The kernel's full weights would leave too few splits that count.
  const scales = Float64Array.from(training, (j) => splits.weights[j] ** 0.25);
  const fit = new GrowingFit(scales.map((scale, k) => scale * gapOf(splits, training[k])));
  const left = () => dot(fit.residual, fit.residual);
  const smallest = NOISE ** 2 * left();
  const columnOf = ({ gapAt }: Term) => scales.map((scale, k) => scale * gapAt(training[k]));
  const terms = [0, 1, -1, -2].map((power) => ofSize(splits, power)).filter((term) => fit.add(columnOf(term)));
  const sharesSoFar = () => {
    const shares = new Float64Array(players);
    for (const [k, worth] of fit.coefficients().entries()) terms[k].addShares(shares, worth);
    return shares;
  };
  const hasSlopes = count >= SPLITS_A_PLAYER * players;
  if (hasSlopes)
    terms.push(
      ...everyone(players)
        .map((i) => parityOf(splits, [i]))
        .filter((term) => fit.add(columnOf(term))),
    );
  const given = terms.length;
  const most = given + Math.min(MOST_TERMS, (count - given) / 2);

  const takeFrom = (offers: readonly Offer[]) => {
    let open = offers.map((term) => ({ term, column: columnOf(term), parts: [], score: 0 }));
    while (open.length > 0 && terms.length < most && left() > smallest) {
      const variance = left() / (count - terms.length);
      for (const entry of open) {
        fit.reduce(entry.column, entry.parts);
        const gain = dot(entry.column, fit.residual) ** 2 / (dot(entry.column, entry.column) + NOISE * count);
        entry.score = gain / variance - entry.term.toll - LEAST_GAIN;
      }
      open = open.sort((x, y) => x.score - y.score).filter(({ term, score }) => score > -term.toll);
      const best = open.pop();
      if (!best || best.score <= 0) return;
      if (fit.add(best.column, best.parts)) terms.push(best.term);
    }
  };

  const ends = endsOf(splits);
  const slopes = hasSlopes ? sharesSoFar() : undefined;
  const findTriples = slopes && tripleFinder(splits, training, slopes);
  let offers = [
    ...(ends ? anyOf(splits, ends) : []),
    ...[ends, slopes].flatMap((own) => (own ? saturations(splits, own) : [])),
  ];
  for (let before = Infinity; left() < (1 - LEAST_PROGRESS) * before && left() > smallest && terms.length < most; ) {
    before = left();
    takeFrom([...offers, ...(findTriples?.(fit.residual) ?? [])]);
    offers = [];
  }
  if (terms.length === given) return undefined;
  const worths = fit.coefficients();
  return { shares: sharesSoFar(), gapAt: (j) => terms.reduce((gap, term, k) => gap + worths[k] * term.gapAt(j), 0) };
};
