import type { OwnWorking } from "@leastcore/games";
import { descendingOrder } from "@leastcore/runtime";
import type { Tree } from "./prim.js";

export const BIRD = {
  name: "bird",
  meaning: "Each site pays for the link by which the shortest tree, grown from the source, reaches it.",
};

export const FOLK = {
  name: "folk",
  meaning:
    "As the shortest tree is built, cheapest link first, sites pay for the links that join their group to others.",
};

/**
 * It is in the core.
 *
 * @see Bird (1976), "On cost allocation for a spanning tree: a game theoretic approach"
 */
export function birdShares({ sites, costs }: Tree): Float64Array {
  const shares = new Float64Array(sites.length);
  for (const [k, site] of sites.entries()) shares[site - 1] = costs[k];
  return shares;
}

/**
 * A group that lacks the source owes one link, in equal parts, and each link is paid by those whose part it lowers. It
 * is in the core, and the same for every shortest tree.
 *
 * @see Bergantiños and Vidal-Puga (2007), "A fair rule in minimum cost spanning tree problems"
 */
export function folkShares(tree: Tree): Float64Array {
  const shares = new Float64Array(tree.sites.length);
  for (const { link, part, before, after } of mergersOf(tree)) {
    const paid = tree.costs[link] * (1 / before - 1 / after);
    for (const site of part) shares[site - 1] += paid;
  }
  return shares;
}

/** The groups without the source that each link joins, and among how many each owes a link before and after. */
function* mergersOf({ sites, parents, costs }: Tree) {
  const groupOf = Array.from({ length: sites.length + 1 }, (_, site) => [site]);
  const payers = (group: readonly number[]) => (group.includes(0) ? Infinity : group.length);
  for (const link of descendingOrder(costs).reverse()) {
    const parts = [groupOf[sites[link]], groupOf[parents[link]]];
    const merged = parts[0].concat(parts[1]);
    for (const site of merged) groupOf[site] = merged;
    for (const part of parts)
      if (payers(part) < Infinity) yield { link, part, before: part.length, after: payers(merged) };
  }
}

/** The folk rule's fractions grow with each site. */
const MOST_BY_HAND = 200;

export const treeRulesByHand = (tree: () => Tree): OwnWorking => ({
  bird: (arithmetic) => ({ shares: arithmetic.of(birdShares(tree())), text: BIRD.meaning, terms: {} }),
  folk(arithmetic) {
    const { sites, costs: lengths } = tree();
    if (sites.length > MOST_BY_HAND) return undefined;
    const costs = arithmetic.of(lengths);
    const owed = (payers: number) =>
      payers < Infinity ? arithmetic.ratio(1n, BigInt(payers)) : arithmetic.ratio(0n, 1n);
    const shares = costs.map(() => owed(Infinity));
    for (const { link, part, before, after } of mergersOf(tree())) {
      const paid = costs[link].mul(owed(before).sub(owed(after)));
      for (const site of part) shares[site - 1] = shares[site - 1].add(paid);
    }
    const text =
      "The links are built from the shortest up. A group that lacks the source owes one link, in equal parts, and each link is paid by those whose part it lowers.";
    return { shares, text, terms: { "its own link": arithmetic.of(birdShares(tree())) } };
  },
});
