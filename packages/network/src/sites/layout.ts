import type { SiteLayout } from "@leastcore/games";
import { sum } from "@leastcore/runtime";
import { dot } from "@leastcore/runtime/internal";
import { everyone } from "@leastcore/set-functions";
import type { Matrix, Site } from "./sites.js";

type Point = SiteLayout["sites"][number]["at"];

/** The most sites that are placed by their distances alone. */
const MOST_PLACED = 500;
const ITERATIONS = 100;

function pointsGiven(sites: readonly Site[]): Point[] | undefined {
  const have = (...fields: (keyof Site)[]) =>
    sites.length > 0 && sites.every((site) => fields.every((field) => Number.isFinite(site[field])));
  if (have("x", "y")) return sites.map(({ x = 0, y = 0 }) => [x, y]);
  if (!have("lat", "lon")) return undefined;
  // Longitudes count from the first site, so that a map may cross the date line.
  const [{ lon: middle = 0 }] = sites;
  const shrink = Math.cos((sum(sites.map(({ lat = 0 }) => lat)) * Math.PI) / (180 * sites.length));
  return sites.map(({ lat = 0, lon = 0 }) => [shrink * (((lon - middle + 900) % 360) - 180), lat]);
}

/**
 * Points whose distances are near the matrix's: the two leading eigenvectors of its centred squares.
 *
 * @see Torgerson (1952), "Multidimensional scaling: I. Theory and method"
 */
function pointsPlaced({ count, lengths }: Matrix): Point[] {
  const sites = everyone(count);
  const longest = lengths.reduce((a, b) => Math.max(a, b)) || 1;
  const squares = sites.map((a) =>
    sites.map((b) => ((lengths[a * count + b] + lengths[b * count + a]) / longest) ** 2),
  );
  const means = squares.map((row) => sum(row) / count);
  const mean = sum(means) / count;
  let products = squares.map((row, a) => row.map((square, b) => (means[a] + means[b] - mean - square) / 2));
  const [xs, ys] = [1, 2].map((axis) => {
    let vector = sites.map((site) => Math.sin(axis * (site + 1) ** 2));
    let length = 0;
    for (let step = 0; step < ITERATIONS; step++) {
      const next = products.map((row) => dot(row, vector));
      length = Math.sqrt(dot(next, next));
      vector = next.map((entry) => entry / (length || 1));
    }
    products = products.map((row, a) => row.map((product, b) => product - length * vector[a] * vector[b]));
    return vector.map((entry) => entry * Math.sqrt(length));
  });
  return sites.map((site) => [xs[site], ys[site]]);
}

/** Where the sites lie on a map, if they can be placed. */
export function placesOf(
  sites: readonly Site[] = [],
  names: readonly string[],
  matrix: Matrix,
): Pick<SiteLayout, "sites" | "caption"> | undefined {
  const given = pointsGiven(sites);
  if (!given && matrix.count > MOST_PLACED) return undefined;
  return {
    sites: (given ?? pointsPlaced(matrix)).map((at, k) => ({ name: names[k], at })),
    caption: given ? undefined : "The file has only distances, so the sites are placed to fit them roughly.",
  };
}
