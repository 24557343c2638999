import type { Game, Presentation, SiteLayout } from "@leastcore/games";
import { type CoalitionModel, modelCapabilities } from "@leastcore/model-game";
import { IntegerProgram } from "@leastcore/polyhedra/internal";
import { quote, type Run } from "@leastcore/runtime";
import { everyone, maskOf } from "@leastcore/set-functions";
import { once } from "../common/once.js";
import { placesOf } from "../sites/layout.js";
import { checkedSites, firstAsymmetry, type Matrix, type Sites } from "../sites/sites.js";
import { degreeRows, pairsOf, subtourRows } from "../sites/subtours.js";
import { allTours, shortestRound, shortestTour } from "./held-karp.js";

/** The most sites: even one value is out of reach for many more. */
const MOST_SITES = 200;
/** The most players of a table. */
const LISTED = 20;
/** A round trip through no more than these is found at once. */
const SHORT = 10;
/** Up to so many sites, the trip for a map is found sooner than a solver is loaded. */
const TRACED = 16;

function linksOf(matrix: Matrix) {
  const isDirected = firstAsymmetry(matrix) !== undefined;
  return { count: matrix.count, ends: pairsOf(matrix.count, (from, to) => isDirected || from < to), isDirected };
}

function modelOf(matrix: Matrix): Pick<CoalitionModel, "joins" | "variables" | "rows" | "violatedRows"> {
  const { count, lengths } = matrix;
  const links = linksOf(matrix);
  const { ends, isDirected } = links;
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

/** The links of a shortest round trip through all sites. */
async function roundOf(matrix: Matrix, run: Run): Promise<SiteLayout["links"]> {
  if (matrix.count <= TRACED) return shortestRound(matrix);
  const { joins, variables, ...model } = modelOf(matrix);
  const withAll = variables.map((variable, column) => (column < joins.length ? { lower: 1, upper: 1 } : variable));
  const { point = [] } = await (await IntegerProgram.create({ ...model, variables: withAll })).minimize({ run });
  return linksOf(matrix).ends.filter((_, k) => point[joins.length + k] > 0.5);
}

/**
 * A coalition pays for the shortest round trip from the first site through exactly its members. Distances may differ by
 * direction. The core can be empty.
 *
 * @see Potters, Curiel and Tijs (1992), "Traveling salesman games"
 */
export function tourGame(sites: Sites): Game {
  const { about, names, matrix } = checkedSites("tour", sites, MOST_SITES);
  const players = everyone(about.size);
  const presentation: Presentation = {
    player: "stop",
    opening: (total, { amount, number }) =>
      `${number(about.size)} stops share a delivery round from ${quote(names[0])}, which costs ${amount(total)}.`,
    async layout(run) {
      const places = placesOf(sites.sites, names, matrix);
      return (
        places && { ...places, title: "The shortest round, and each stop's share", links: await roundOf(matrix, run) }
      );
    },
  };
  const game = {
    ...about,
    presentation,
    standalone: () => Float64Array.from(players, (i) => shortestTour(matrix, [i])),
  };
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
