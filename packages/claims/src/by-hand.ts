// The closed forms in fractions, with their terms.
import type { Arithmetic, OwnWorking } from "@leastcore/games";
import { descendingOrder } from "@leastcore/runtime";

type Exact = ReturnType<Arithmetic["ratio"]>;

const MOST_PLAYERS = 100_000;
/** Each stretch of a runway lengthens the fractions. */
const MOST_STRETCHES = 500;

/** The same for all, but for none more than its claim, so that they add up to `amount`. `rising` orders the claims. */
function levelled(claims: readonly Exact[], rising: Iterable<number>, amount: Exact): Exact[] {
  const parts = [...claims];
  let left = amount;
  let waiting = claims.length;
  for (const i of rising) {
    const level = left.div(waiting--);
    if (level.lt(claims[i])) parts[i] = level;
    left = left.sub(parts[i]);
  }
  return parts;
}

export function rationingByHand(amounts: Float64Array, estate: number): OwnWorking {
  const termsOf = (arithmetic: Arithmetic) => {
    const claims = arithmetic.of(amounts);
    const [total] = arithmetic.of(Float64Array.of(estate));
    return { claims, total, rising: descendingOrder(amounts).reverse() };
  };
  const fits = amounts.length <= MOST_PLAYERS;
  return {
    "equal-awards"(arithmetic) {
      if (!fits) return undefined;
      const { claims, total, rising } = termsOf(arithmetic);
      const text = "From the smallest claim up, each gets an equal part of what is left, or its claim if that is less.";
      return { shares: levelled(claims, rising, total), text, terms: { claim: claims } };
    },
    "equal-losses"(arithmetic) {
      if (!fits) return undefined;
      const { claims, total, rising } = termsOf(arithmetic);
      const losses = levelled(claims, rising, claims.reduce((a, b) => a.add(b)).sub(total));
      const text =
        "From the smallest claim up, each loses an equal part of what is still missing, or its claim if that is less.";
      return { shares: claims.map((claim, i) => claim.sub(losses[i])), text, terms: { claim: claims, loss: losses } };
    },
  };
}

/** `rising` orders the users by their costs. */
export const runwayByHand = (amounts: Float64Array, rising: Iterable<number>): OwnWorking => ({
  shapley(arithmetic) {
    if (amounts.length > MOST_PLAYERS || new Set(amounts).size > MOST_STRETCHES) return undefined;
    const costs = arithmetic.of(amounts);
    const shares = [...costs];
    let built = arithmetic.ratio(0n, 1n);
    let paid = built;
    let users = costs.length;
    for (const i of rising) {
      if (costs[i].gt(built)) paid = paid.add(costs[i].sub(built).div(users));
      built = costs[i];
      shares[i] = paid;
      users--;
    }
    const text = "The cost of each stretch, from one size to the next, is split equally among all who need it.";
    return { shares, text, terms: { alone: costs } };
  },
});
