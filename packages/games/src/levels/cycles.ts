// The last rounds of a prenucleolus whose coalitions are all neighbours of one best coalition, the anchor.
//
// A neighbour drops i and adds j, either of whom may be nobody, so its row only bounds the difference of their shares.
// The settled rows tie the players into parts that move as one, and nobody is in a part that cannot move. Once every other
// part has members inside and outside the anchor in one ratio, the total alone ties those together. A level is then a
// cycle of parts with the least mean room, which are merged; or, when the total cannot be met at that level, a tree of
// shortest paths, which settles all that is left. No LP is needed for either.
import { type Run, sum } from "@leastcore/runtime";
import { sumOver } from "@leastcore/set-functions";
import { SUM_ERROR } from "../model/accuracy.js";
import type { Neighbourhood } from "../model/oracle.js";
import { signOf } from "../model/sense.js";
import { magnitudeOf } from "../model/shares.js";
import { neighbour } from "../oracles/exchange.js";
import { flagsOf, type Span } from "../oracles/span.js";
import { leastMeanCycle, shortestPaths } from "./dense-graph.js";
import type { Problem } from "./levels.js";
import type { Round, Search } from "./round.js";

/** The part of nobody, and of the players whose shares are settled. */
const FIXED = 0;

/** Each player's part, if the span leaves just the freedom to move the parts against each other. */
function partsOf({ axes, size }: Span, anchor: readonly number[]) {
  const columns = new Array<string>(size).fill("");
  for (const [j, { players, entries }] of axes.entries())
    for (const [k, i] of players.entries()) columns[i] += `${j}:${entries[k]} `;
  const numbers = new Map([["", FIXED]]);
  const partOf = Int32Array.from(
    columns,
    (column) => numbers.get(column) ?? numbers.set(column, numbers.size).size - 1,
  );
  const sizes = new Float64Array(numbers.size);
  const insiders = new Float64Array(numbers.size);
  for (const [i, flag] of flagsOf(anchor, size).entries()) {
    sizes[partOf[i]]++;
    insiders[partOf[i]] += flag;
  }
  const isMixed = insiders[1] > 0 && insiders[1] < sizes[1];
  const isEven = sizes.every((own, k) => k === FIXED || own * insiders[1] === sizes[1] * insiders[k]);
  sizes[FIXED] = 0;
  return axes.length === numbers.size - 2 && isMixed && isEven ? { partOf, sizes } : undefined;
}

/** The parts as a graph. An arc costs the least room that a neighbour leaves below the anchor's excess. */
class Parts {
  readonly width: number;
  readonly costs: Float64Array;
  /** For each arc, its neighbour's place among the values. */
  readonly places: Int32Array;
  nodes: number[];
  /** How far each player has moved within its part. */
  readonly offsets: Float64Array;
  readonly partOf: Int32Array;
  readonly sizes: Float64Array;

  /** `paid` is the shares, signed so that more raises an excess. */
  constructor(
    { partOf, sizes }: NonNullable<ReturnType<typeof partsOf>>,
    { inside, outside, values }: Neighbourhood,
    paid: Float64Array,
    sign: number,
  ) {
    const width = sizes.length;
    this.width = width;
    this.partOf = partOf;
    this.sizes = sizes;
    this.nodes = [...sizes.keys()];
    this.offsets = new Float64Array(partOf.length);
    this.costs = new Float64Array(width * width).fill(Infinity);
    this.places = new Int32Array(width * width);
    for (let a = 0, place = 0; a <= inside.length; a++)
      for (let b = 0; b <= outside.length; b++, place++) {
        const from = a < inside.length ? partOf[inside[a]] : FIXED;
        const to = b < outside.length ? partOf[outside[b]] : FIXED;
        const swapped = (a < inside.length ? paid[inside[a]] : 0) - (b < outside.length ? paid[outside[b]] : 0);
        const room = sign * (values[place] - values[values.length - 1]) + swapped;
        if (from !== to) this.#offer(from * width + to, room, place);
      }
  }

  #offer(arc: number, cost: number, place: number): void {
    if (cost >= this.costs[arc]) return;
    this.costs[arc] = cost;
    this.places[arc] = place;
  }

  /** What the parts' moves must add up to, so that the total stays. */
  get owed(): number {
    return -sum(this.offsets);
  }

  /** Makes `part` one with `into`, which it then leads by `lead`. */
  merge(part: number, into: number, lead: number): void {
    const { width, costs, places } = this;
    this.nodes = this.nodes.filter((k) => k !== part);
    for (const k of this.nodes.filter((k) => k !== into)) {
      this.#offer(into * width + k, costs[part * width + k] + lead, places[part * width + k]);
      this.#offer(k * width + into, costs[k * width + part] - lead, places[k * width + part]);
    }
    for (const [i, own] of this.partOf.entries()) {
      if (own !== part) continue;
      this.partOf[i] = into;
      this.offsets[i] += lead;
    }
    if (into !== FIXED) this.sizes[into] += this.sizes[part];
  }
}

/** Neighbours by their place among the values, with weights that balance, and the room that all of them leave. */
interface Found {
  readonly room: number;
  readonly arcs: readonly { readonly place: number; readonly weight: number }[];
}

/** If no moves at this room keep the total: the largest room at which some do, with the tree that shows it. All parts merge. */
function lastLevel(parts: Parts, start: number, distances: Float64Array, slack: number): Found | undefined {
  const { width, sizes, places } = parts;
  for (const direction of [1, -1]) {
    // Newton's method: the furthest that the parts can move is concave in the room.
    for (let room = start; ; ) {
      const { lengths, parents, order } = shortestPaths(parts, FIXED, direction, room, distances);
      const flows = sizes.slice();
      for (const k of order.toReversed()) flows[parents[k]] += flows[k];
      const flow = sumOver(flows, order);
      const lack = (direction * parts.owed - sum(order.map((k) => sizes[k] * lengths[k]))) / flow;
      if (lack > slack / flow && room - lack < room) room -= lack;
      else if (room === start) break;
      else {
        const arcOf = (k: number) => (direction > 0 ? parents[k] * width + k : k * width + parents[k]);
        const arcs = order.map((k) => ({ place: places[arcOf(k)], weight: flows[k] / flow }));
        for (const k of order) parts.merge(k, FIXED, direction * lengths[k]);
        return { room, arcs };
      }
    }
  }
  return undefined;
}

/** Merges the parts level by level. Gives `undefined` if rounding keeps a cycle from being found. */
async function levelsOf(parts: Parts, slack: number, run: Run): Promise<Found[] | undefined> {
  const { width, costs, places } = parts;
  const found: Found[] = [];
  const next = new Int32Array(width).fill(1, 0, 1);
  const distances = new Float64Array(width);
  while (parts.nodes.length > 2) {
    const least = leastMeanCycle(parts, next, distances, slack);
    if (!least) return undefined;
    const { mean: room, cycle } = least;
    const last = lastLevel(parts, room, distances, slack);
    if (last) return [...found, last];
    found.push({ room, arcs: cycle.map((k) => ({ place: places[k * width + next[k]], weight: 1 / cycle.length })) });
    const into = cycle.includes(FIXED) ? FIXED : cycle[0];
    const leads = new Map<number, number>();
    for (let k = into; next[k] !== into; k = next[k])
      leads.set(next[k], (leads.get(k) ?? 0) + costs[k * width + next[k]] - room);
    for (const [k, lead] of leads) parts.merge(k, into, lead);
    for (const k of parts.nodes) if (leads.has(next[k])) next[k] = into;
    next[into] = parts.nodes.find((k) => k !== into) ?? into;
    await run.checkpoint();
  }
  for (const k of parts.nodes.slice(1)) parts.merge(k, FIXED, parts.owed / parts.sizes[k]);
  return found;
}

/** All rounds that are left, and the shares that they lead to, if the search has come far enough for that. */
export async function roundsByCycles({ game, oracle }: Problem, { span, anchor, shares }: Search, run: Run) {
  const known = anchor && oracle.neighboursOf && partsOf(span, anchor);
  const around = known && (await oracle.neighboursOf?.(anchor, run));
  if (!around) return undefined;
  const { values, outside } = around;
  const sign = signOf(game);
  const slack = (SUM_ERROR * magnitudeOf(shares)) / 10;
  const parts = new Parts(
    known,
    around,
    shares.map((share) => sign * share),
    sign,
  );
  const found = await levelsOf(parts, slack, run);
  // With less room than none, the anchor would not be the best coalition.
  if (!found || found[0].room < -10 * slack) return undefined;
  const top = sign * (sumOver(shares, anchor) - values[values.length - 1]);
  const width = outside.length + 1;
  const rounds = found.map(
    ({ room, arcs }): Round => ({
      excess: top - room,
      coalitions: arcs
        .map(({ place, weight }) => ({
          weight,
          members: neighbour(around, Math.floor(place / width), place % width),
          value: values[place],
        }))
        .sort((a, b) => b.weight - a.weight),
    }),
  );
  return { rounds, shares: shares.map((share, i) => share + sign * parts.offsets[i]) };
}
