import {
  addAlong,
  amountsOf,
  bestSums,
  type Column,
  checkItems,
  type DirectedQuestion,
  directedOracle,
  fieldWarnings,
  type Game,
  nameOf,
  PLAYER_LIMIT,
  playerNames,
  summable,
} from "@leastcore/games";
import { descendingOrder, firstRepeat, InputError, quote, sum } from "@leastcore/runtime";
import { badField, decimalPlacesOf } from "@leastcore/runtime/internal";
import type { Coalition, Cursor } from "@leastcore/set-functions";
import { runwayByHand } from "./by-hand.js";
import { closedForms } from "./closed-form.js";
import { byStretches, runwayNucleolus } from "./runway.js";

/** A user of the facility, or `count` alike. */
export interface AirportUser {
  readonly name?: string | number;
  /** What a facility that is large enough for it costs. */
  readonly cost: number;
  /** A count of k above 1 stands for the players `name #1` to `name #k`. Default 1. */
  readonly count?: number;
}

export const USER_COLUMNS = {
  name: { type: "text", also: ["user", "aircraft", "aircraft type"], rarely: ["type", "player", "label", "id"] },
  cost: { type: "amount", required: true, also: ["costs", "runway cost"], rarely: ["need", "amount", "value"] },
  count: { type: "amount", default: 1, also: ["movements", "landings"], rarely: ["number", "n", "quantity"] },
} satisfies Record<string, Column>;

/** An excess is the largest, over the prefixes of the users by cost, of a sum within the prefix less its cost. */
function leavers(costs: Float64Array, order: Int32Array, question: DirectedQuestion): Coalition[] {
  const { shares, count, outside } = question;
  let gained = 0;
  let along = 0;
  let leastChange = Infinity;
  const excesses = Float64Array.from(order, (i) => {
    if (shares[i] > 0) {
      gained += shares[i];
      along = addAlong(along, outside.weights[i], outside.modulus);
    }
    if (outside.weights[i] !== 0) leastChange = Math.min(leastChange, Math.abs(shares[i]));
    return gained - costs[i] - (along === 0 ? leastChange : 0);
  });
  return Array.from(descendingOrder(excesses).subarray(0, Math.ceil(count / 4))).flatMap((end, rank) => {
    const gains = shares.slice();
    for (const i of order.subarray(end + 1)) gains[i] = -Infinity;
    return bestSums(gains, { ...question, count: rank === 0 ? count : 1 });
  });
}

/** The members' costs are the leaves of a tree in which each node holds the larger of its children. */
function cursorOf(costs: Float64Array): Cursor {
  const size = costs.length;
  const tree = new Float64Array(2 * size);
  const flip = (i: number) => {
    tree[size + i] = costs[i] - tree[size + i];
    for (let node = (size + i) >> 1; node > 0; node >>= 1) tree[node] = Math.max(tree[2 * node], tree[2 * node + 1]);
  };
  const gain = (i: number) => {
    flip(i);
    const after = tree[1];
    flip(i);
    return after - tree[1];
  };
  return { gain, flip };
}

function gameOf(players: readonly string[], costs: Float64Array): Game {
  const size = players.length;
  const order = descendingOrder(costs).reverse();
  const sorted = costs.map((_, k) => costs[order[k]]);
  const byPlayer = (shares: Float64Array) => {
    const placed = new Float64Array(size);
    for (let k = 0; k < size; k++) placed[order[k]] = shares[k];
    return placed;
  };
  const solve = () => {
    const { shares, firstCount } = runwayNucleolus(sorted);
    const absent = Array.from(order.slice(0, firstCount).sort());
    const fee = { amount: sorted[firstCount - 1], parts: firstCount + 1, absent, others: () => [absent] };
    return { shares: byPlayer(shares), fee };
  };
  return {
    kind: "airport",
    sense: "cost",
    shape: "submodular",
    presentation: {
      player: "user",
      opening: (total, { amount, number }) =>
        `${number(size)} users share a facility that is large enough for all, and costs ${amount(total)}.`,
    },
    players,
    size,
    whole: costs.every(Number.isSafeInteger),
    decimals: decimalPlacesOf(costs),
    value: (members) => members.reduce((most, i) => Math.max(most, costs[i]), 0),
    standalone: () => costs.slice(),
    cursor: () => cursorOf(costs),
    tabulate() {
      const table = new Float64Array(2 ** size);
      for (const [i, cost] of costs.entries())
        for (let mask = 0; mask < 1 << i; mask++) table[(1 << i) + mask] = Math.max(table[mask], cost);
      return table;
    },
    shapley: () => byPlayer(byStretches(sorted, (users) => 1 / users)),
    banzhaf: () => byPlayer(byStretches(sorted, (users) => 2 ** (1 - users))),
    byHand: runwayByHand(costs, order),
    grouped: (groups) => {
      const largest = new Float64Array(groups.players.length);
      for (const [i, group] of groups.ownerOf.entries()) largest[group] = Math.max(largest[group], costs[i]);
      return gameOf(groups.players, largest);
    },
    ...closedForms(
      size,
      solve,
      directedOracle("cost", sorted[size - 1], (question) => leavers(costs, order, question)),
    ),
  };
}

function countsOf(users: readonly AirportUser[]): Float64Array {
  const counts = amountsOf(users, "users", "count", 1);
  const odd = counts.findIndex((count) => !Number.isInteger(count));
  if (odd >= 0) throw badField(`users[${odd}].count`, `is ${counts[odd]}, but must be a whole number`);
  if (sum(counts) > PLAYER_LIMIT)
    throw new InputError("limit-exceeded", `the counts add up to ${sum(counts)}, above the limit of ${PLAYER_LIMIT}`);
  return counts;
}

/**
 * Users share one facility, and a coalition pays for the largest that one of its members needs. The Shapley value, the
 * nucleolus and the least core come in closed form.
 */
export function airportGame(users: readonly AirportUser[]): Game {
  checkItems(users, "users");
  const each = amountsOf(users, "users", "cost");
  const counts = countsOf(users);
  const costs = new Float64Array(sum(counts));
  const names: string[] = [];
  const rows: number[] = [];
  for (const [k, count] of counts.entries()) {
    const name = nameOf(users[k].name ?? k + 1, "users", k);
    for (let copy = 1; copy <= count; copy++) {
      costs[names.push(count > 1 ? `${name} #${copy}` : name) - 1] = each[k];
      rows.push(k);
    }
  }
  const repeat = firstRepeat(names);
  if (repeat >= 0) {
    const other = `users[${rows[repeat]}]`;
    const fault = `and ${other} both give the name ${quote(names[repeat])}; give each its own`;
    throw badField(`users[${rows[names.indexOf(names[repeat])]}]`, fault, other);
  }
  const players = names.length < 2 ? playerNames(names) : names;
  return { ...gameOf(players, summable(costs)), warnings: fieldWarnings(users, "users", USER_COLUMNS) };
}
