// Games with diminishing returns: each member leaves a part of what is still to be had. With parts of 0 and 1, the game
// asks whether any of some players is there, as one does whose best member counts most.
import { sum } from "@leastcore/runtime";
import { lowerGaussPoints } from "@leastcore/runtime/internal";
import type { Offer, Splits } from "./surrogate.js";

/** Players are cut into the strong and the weak in at most so many ways. */
const MOST_CUTS = 24;
const TOLL = 4;

/** The game that is the product of its members' parts. Its Shapley value is an integral of a polynomial (Owen 1972). */
function productOf({ players, sides }: Splits, parts: Float64Array): Offer {
  // Logarithms give the rest's product from the side's. Parts of 0 are counted apart.
  const logs = parts.map((part) => (part > 0 ? Math.log(part) : 0));
  const zeros = Uint8Array.from(parts, (part) => Number(part === 0));
  const allLogs = sum(logs);
  const allZeros = sum(zeros);
  return {
    toll: TOLL,
    gapAt(split) {
      const side = sides[split];
      let log = 0;
      let count = 0;
      for (let k = 0; k < side.length; k++) {
        log += logs[side[k]];
        count += zeros[side[k]];
      }
      return ((count > 0 ? 0 : Math.exp(log)) - (count < allZeros ? 0 : Math.exp(allLogs - log))) / 2;
    },
    addShares(shares, worth) {
      for (const { point, weight } of lowerGaussPoints(Math.ceil(players / 4)))
        for (const chance of [point, 1 - point]) {
          const factors = parts.map((part) => 1 - chance * (1 - part));
          const all = factors.reduce((product, factor) => product * factor, 1);
          for (let i = 0; i < players; i++) shares[i] += (worth * weight * (parts[i] - 1) * all) / factors[i];
        }
    },
  };
}

/** Strengths between which the players are cut: at the widest steps among equally many. */
function cutsOf(strengths: Float64Array): number[] {
  const levels = [...new Set(strengths)].sort((a, b) => a - b);
  const stride = Math.ceil((levels.length - 1) / MOST_CUTS);
  const cuts: number[] = [];
  for (let from = 1; from < levels.length; from += stride) {
    const steps = levels.slice(from, from + stride).map((level, k) => level - levels[from + k - 1]);
    cuts.push(levels[from + steps.indexOf(Math.max(...steps))]);
  }
  return cuts;
}

/** Whether any player above a cut is there, and whether any below it is. */
export function anyOf(splits: Splits, strengths: Float64Array): Offer[] {
  return cutsOf(strengths).flatMap((cut) =>
    [true, false].map((above) =>
      productOf(
        splits,
        strengths.map((own) => Number(own >= cut !== above)),
      ),
    ),
  );
}

/** Returns that diminish with the members' summed strength, at rates from within one member to within all. */
export function saturations(splits: Splits, strengths: Float64Array): Offer[] {
  const least = Math.min(...strengths);
  const most = Math.max(...strengths);
  const loadings =
    most > least ? [strengths.map((own) => own - least), strengths.map((own) => most - own)] : [strengths];
  return loadings.flatMap((loads) => {
    const mean = sum(loads) / loads.length;
    const offers: Offer[] = [];
    for (let rate = 1; rate * loads.length >= 1; rate /= 2)
      offers.push(
        productOf(
          splits,
          loads.map((load) => Math.exp((-rate * load) / mean)),
        ),
      );
    return offers;
  });
}
