import { type Column, checkItems, fieldWarnings, type Game, playerNames } from "@leastcore/games";
import { InputError, quote } from "@leastcore/runtime";
import { badField, decimalPlacesOf, EXACT_TOTAL } from "@leastcore/runtime/internal";

/** A place: in the plane, or on the Earth in degrees. Beside `distances` it needs neither. */
export interface Site {
  readonly name?: string | number;
  readonly x?: number;
  readonly y?: number;
  readonly lat?: number;
  readonly lon?: number;
}

/** Places and how far apart they are. The first is the source, and the others are the players. */
export interface Sites {
  /** Without `distances`, those are straight lines, or great circles in kilometres. */
  readonly sites?: readonly Site[];
  /** A row for each site, with the distance from it to each. The diagonal is ignored. */
  readonly distances?: readonly (readonly number[])[];
}

/** The distance from site a to site b is `lengths`[a × `count` + b]. Player i is site i + 1. */
export interface Matrix {
  readonly count: number;
  readonly lengths: Float64Array;
}

export const SITE_COLUMNS = {
  name: {
    type: "text",
    also: ["site", "city", "town", "place", "customer", "stop"],
    rarely: ["location", "node", "label", "id"],
  },
  x: { type: "number", also: ["x coord", "x coordinate", "easting"] },
  y: { type: "number", also: ["y coord", "y coordinate", "northing"] },
  lat: { type: "number", also: ["latitude"] },
  lon: { type: "number", also: ["longitude", "lng", "long"] },
} satisfies Record<string, Column>;

/** The most sites: their distances are all kept. */
export const SITE_LIMIT = 4000;
/** The Earth's mean radius in kilometres. */
const RADIUS = 6371.0088;
/** Sums of distances must stay well inside the range of doubles. */
const LONGEST = 1e150;
/** Programs that compute each direction apart leave them differing by up to this part. */
const ROUNDING = 1e-13;

function refuse(place: string, value: unknown, expected: string): never {
  const found = value === undefined ? "missing" : quote(value);
  throw badField(place, `is ${found}, but must be ${expected}`);
}

function coordinatesOf(sites: readonly Site[], field: "x" | "y" | "lat" | "lon", most: number): number[] {
  const expected = most === LONGEST ? "a number" : `a number of degrees from -${most} to ${most}`;
  return sites.map(({ [field]: value }, k) =>
    typeof value === "number" && Math.abs(value) <= most ? value : refuse(`sites[${k}].${field}`, value, expected),
  );
}

function metricOf(sites: readonly Site[]): (a: number, b: number) => number {
  const has = (field: keyof Site) => sites.some((site) => site[field] !== undefined);
  const isPlane = has("x") || has("y");
  if (isPlane === (has("lat") || has("lon"))) {
    const cause = isPlane
      ? "both x and y, and lat and lon; keep one pair"
      : "neither x and y, nor lat and lon, nor distances";
    throw new InputError("invalid-game", `the sites have ${cause}`);
  }
  if (isPlane) {
    const x = coordinatesOf(sites, "x", LONGEST);
    const y = coordinatesOf(sites, "y", LONGEST);
    return (a, b) => Math.hypot(x[a] - x[b], y[a] - y[b]);
  }
  const radians = (degrees: number) => (degrees * Math.PI) / 180;
  const lat = coordinatesOf(sites, "lat", 90).map(radians);
  const lon = coordinatesOf(sites, "lon", 360).map(radians);
  const haversine = (angle: number) => Math.sin(angle / 2) ** 2;
  return (a, b) => {
    const part = haversine(lat[a] - lat[b]) + Math.cos(lat[a]) * Math.cos(lat[b]) * haversine(lon[a] - lon[b]);
    return 2 * RADIUS * Math.asin(Math.sqrt(Math.min(1, part)));
  };
}

function measured(sites: readonly Site[]): Float64Array {
  const count = sites.length;
  const between = metricOf(sites);
  const lengths = new Float64Array(count * count);
  for (let a = 0; a < count; a++) {
    for (let b = 0; b < a; b++) {
      lengths[a * count + b] = between(a, b);
      lengths[b * count + a] = lengths[a * count + b];
    }
  }
  return lengths;
}

function listed(distances: NonNullable<Sites["distances"]>): Float64Array {
  const count = distances.length;
  const lengths = new Float64Array(count * count);
  for (const [a, row] of distances.entries()) {
    if (!Array.isArray(row)) refuse(`distances[${a}]`, row, "a list of numbers");
    if (row.length !== count) {
      const cause = `it has ${count} rows, but distances[${a}] has ${row.length} numbers`;
      throw new InputError("invalid-game", `the matrix of distances is not square: ${cause}`);
    }
    for (let b = 0; b < count; b++) {
      if (b === a) continue;
      const back = b < a ? lengths[b * count + a] : Number.NaN;
      const isLength = typeof row[b] === "number" && row[b] >= 0 && row[b] <= LONGEST;
      lengths[a * count + b] = isLength ? row[b] : refuse(`distances[${a}][${b}]`, row[b], "a number of at least 0");
      if (!Number.isInteger(back) && Math.abs(row[b] - back) <= ROUNDING * back) lengths[a * count + b] = back;
    }
  }
  return lengths;
}

/** The first two sites whose distance depends on the direction. */
export function firstAsymmetry({ count, lengths }: Matrix): [number, number] | undefined {
  for (let a = 0; a < count; a++)
    for (let b = a + 1; b < count; b++) if (lengths[a * count + b] !== lengths[b * count + a]) return [a, b];
  return undefined;
}

/** Checks the sites, and gives their matrix, their names, and what any game on them has. */
export function checkedSites(kind: string, { sites = [], distances }: Sites, limit: number) {
  checkItems(sites, "sites");
  if (distances !== undefined && !Array.isArray(distances)) refuse("distances", distances, "a list of rows");
  const count = (distances ?? sites).length;
  if (sites.length > 0 && sites.length !== count)
    throw new InputError("invalid-game", `there are ${sites.length} sites, but ${count} rows of distances`);
  if (count > limit)
    throw new InputError("limit-exceeded", `a ${kind} game takes at most ${limit} sites, and this has ${count}`);
  if (count < 3)
    throw new InputError(
      "invalid-game",
      `a ${kind} game needs a source and two more sites, and this has ${count} in all`,
    );
  const names = playerNames(sites.length > 0 ? sites.map(({ name }) => name) : count, "sites");
  const lengths = distances ? listed(distances) : measured(sites);
  const decimals = lengths.every((length) => length * count < EXACT_TOTAL) ? decimalPlacesOf(lengths) : undefined;
  const isGlobal = !distances && sites[0].lat !== undefined;
  const about = {
    kind,
    sense: "cost",
    players: names.slice(1),
    size: count - 1,
    whole: decimals === 0,
    decimals,
    unit: isGlobal ? "kilometres" : undefined,
    warnings: fieldWarnings(sites, "sites", SITE_COLUMNS),
  } satisfies Partial<Game>;
  return { about, names, matrix: { count, lengths } };
}
