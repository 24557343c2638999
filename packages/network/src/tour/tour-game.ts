import type { Game } from "@leastcore/games";
import { type CoalitionModel, modelCapabilities } from "@leastcore/model-game";
import { everyone, maskOf } from "@leastcore/set-functions";
import { once } from "../common/once.js";
import { checkedSites, firstAsymmetry, type Matrix, type Sites } from "../sites/sites.js";
import { degreeRows, pairsOf, subtourRows } from "../sites/subtours.js";
import { allTours, shortestTour } from "./held-karp.js";

/** The most sites: even one value is out of reach for many more. */
const MOST_SITES = 200;
/** The most players of a table. */
const LISTED = 20;
/** A round trip through no more than these is found at once. */
const SHORT = 10;

function modelOf(matrix: Matrix): Pick<CoalitionModel, "joins" | "variables" | "rows" | "violatedRows"> {
  const { count, lengths } = matrix;
  const isDirected = firstAsymmetry(matrix) !== undefined;
  const ends = pairsOf(count, (from, to) => isDirected || from < to);
  const links = { count, ends, isDirected };
  const joins = everyone(count - 1);
  // A trip to one member goes there and back on the same link.
  const uses = ends.map(([from, to]) => ({
    cost: lengths[from * count + to],
    upper: from === 0 && !isDirected ? 2 : 1,
    integer: true,
  }));
  return {
    joins,
    variables: [...joins.map(() => ({})), ...uses],
    rows: isDirected ? [...degreeRows(links, 1, [0]), ...degreeRows(links, 1, [1])] : degreeRows(links, 2, [0, 1]),
    violatedRows: subtourRows(links),
  };
}

/**
 * A coalition pays for the shortest round trip from the first site through exactly its members. Distances may differ by
 * direction. The core can be empty.
 *
 * @see Potters, Curiel and Tijs (1992), "Traveling salesman games"
 */
export function tourGame(sites: Sites): Game {
  const { about, matrix } = checkedSites("tour", sites, MOST_SITES);
  const players = everyone(about.size);
  const game = { ...about, standalone: () => Float64Array.from(players, (i) => shortestTour(matrix, [i])) };
  const program = () => modelCapabilities(about.kind, { ...about, ...modelOf(matrix) });
  if (about.size > LISTED) return { ...program(), ...game };
  const tabulate = once((run) => allTours(matrix, players, run));
  return {
    ...game,
    tabulate,
    spareOracle: () => program().excessOracle,
    value: (members, run) =>
      members.length <= SHORT ? shortestTour(matrix, members) : tabulate(run).then((table) => table[maskOf(members)]),
  };
}
