import type { Game, Method } from "@leastcore/games";
import { narrow, type Presentation } from "@leastcore/games";
import { type CoalitionModel, modelCapabilities } from "@leastcore/model-game";
import { InputError, quote, sum } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import { once } from "../common/once.js";
import { placesOf } from "../sites/layout.js";
import { checkedSites, firstAsymmetry, type Matrix, SITE_LIMIT, type Sites } from "../sites/sites.js";
import { degreeRows, pairsOf, subtourRows } from "../sites/subtours.js";
import { allTrees, shortestTree, type Tree } from "./prim.js";
import { BIRD, birdShares, FOLK, folkShares, treeRulesByHand } from "./rules.js";

/** The most players of a table, and of a program. */
const LISTED = 23;
const MODELLED = 200;

/** A tree is directed away from the source. Once the members are fixed, the LP's corners are trees (Edmonds 1967). */
function modelOf({ count, lengths }: Matrix): Pick<CoalitionModel, "joins" | "variables" | "rows" | "violatedRows"> {
  // A site is never reached by a link that is as long as its own to the source.
  const ends = pairsOf(count, (from, to) => to > 0 && (from === 0 || lengths[from * count + to] < lengths[to]));
  const links = { count, ends, isDirected: true };
  const joins = everyone(count - 1);
  return {
    joins,
    variables: [...joins.map(() => ({})), ...ends.map(([from, to]) => ({ cost: lengths[from * count + to] }))],
    rows: degreeRows(links, 1, [1]).slice(1),
    violatedRows: subtourRows(links),
  };
}

/** The branch of the tree that loses least if it cuts its link and ties itself to the source. */
function looseBranch({ lengths }: Matrix, { sites, parents, costs }: Tree): Coalition {
  const toSource = lengths.slice(0, sites.length + 1);
  let top = 1;
  const lossAt = (k: number) => toSource[sites[k]] - costs[k];
  for (let k = sites.length - 1; k > 0; k--) toSource[parents[k]] = Math.min(toSource[parents[k]], toSource[sites[k]]);
  for (let k = 2; k < sites.length; k++) if (lossAt(k) < lossAt(top)) top = k;
  const branch = new Set([sites[top]]);
  for (let k = top + 1; k < sites.length; k++) if (branch.has(parents[k])) branch.add(sites[k]);
  return [...branch].map((site) => site - 1).sort((i, j) => i - j);
}

/** The core holds the folk rule's shares, so z* is at most 0; it is 0 if the tree has two branches at the source. */
function boundedFirst(matrix: Matrix, tree: () => Tree): Method {
  return async (bracket) => {
    bracket.method = "core-bound";
    bracket.reduceUpper(0, folkShares(tree()));
    await bracket.trySplit(looseBranch(matrix, tree()));
    if (bracket.game.excessOracle && !bracket.closed) await narrow(bracket, "cutting-planes");
  };
}

/**
 * A coalition pays for the shortest tree that ties its members to the first site, through no other. The rules `bird`
 * and `folk` give shares in the core.
 */
export function spanningTreeGame(sites: Sites): Game {
  const { about, names, matrix } = checkedSites("spanning-tree", sites, SITE_LIMIT);
  const { count, lengths } = matrix;
  const odd = firstAsymmetry(matrix);
  if (odd) {
    const [a, b] = odd;
    const cause = `from ${quote(names[a])} to ${quote(names[b])} it is ${lengths[a * count + b]}, but back it is ${lengths[b * count + a]}`;
    throw new InputError("invalid-game", `a spanning tree needs a symmetric matrix of distances: ${cause}`);
  }
  let whole: Tree | undefined;
  const tree = () => {
    whole ??= shortestTree(matrix, everyone(about.size));
    return whole;
  };
  const presentation: Presentation = {
    player: "site",
    opening: (total, { amount, number }) =>
      `${number(about.size)} sites share the network that ties them to ${quote(names[0])}, which costs ${amount(total)}.`,
    layout() {
      const places = placesOf(sites.sites, names, matrix);
      const links = Array.from(tree().sites, (site, k) => [tree().parents[k], site] as const);
      return places && { ...places, title: "The shortest network, and each site's share", links };
    },
  };
  const game = {
    ...about,
    presentation,
    value: (members: Coalition) => sum(shortestTree(matrix, members).costs),
    standalone: () => lengths.slice(1, count),
    rules: [
      { ...BIRD, shares: () => birdShares(tree()) },
      { ...FOLK, shares: () => folkShares(tree()) },
    ],
    byHand: treeRulesByHand(tree),
  };
  const start = () => folkShares(tree());
  const program = () => modelCapabilities(about.kind, { ...game, ...modelOf(matrix), start });
  if (about.size <= LISTED)
    return { ...game, tabulate: once((run) => allTrees(matrix, run)), spareOracle: () => program().excessOracle };
  return { ...(about.size <= MODELLED && program()), ...game, methods: { auto: boundedFirst(matrix, tree) } };
}
