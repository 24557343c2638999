import { amountsOf, type Column, type Game, namedItems, type Presentation } from "@leastcore/games";
import { sum } from "@leastcore/runtime";
import { type Coalition, type Cursor, sumOver } from "@leastcore/set-functions";
import { type Ballot, ballotOf, checkedBallot, isWrittenOut } from "./ballot/ballot.js";
import { votingOracle } from "./oracles/oracle.js";
import { coalitionIndices } from "./power/by-coalitions.js";
import { indicesByHand } from "./power/by-hand.js";
import { powerOf } from "./power/power.js";

/** Voters with weights, and what it takes to win. */
export interface Vote {
  /** A weight is 1 by default. One that is too long for a number goes in as text, such as `"1000000000000000002"`. */
  readonly voters: readonly { readonly name?: string | number; readonly weight?: number | string }[];
  /** The least weight that wins, or the least part of all weight, such as `"65%"` or `"2/3"`. Default: more than half. */
  readonly quota?: number | string;
  /** The fewest members that win. */
  readonly minimum?: number;
}

export const VOTER_COLUMNS = {
  name: {
    type: "text",
    also: ["voter", "party", "state", "country", "member", "shareholder"],
    rarely: ["player", "group", "label", "id"],
  },
  weight: {
    type: "amount",
    default: 1,
    keepsDigits: true,
    also: ["w", "weights", "votes", "electoral votes", "voting weight", "seats"],
    rarely: ["population", "shares", "share", "stake", "electors", "mandates", "vote"],
  },
} satisfies Record<string, Column>;

function cursorOf({ size, high, low, minimum, meets }: Ballot): Cursor {
  const signs = new Int8Array(size).fill(1);
  let count = 0;
  let highSum = 0;
  let lowSum = 0;
  const worthAfter = (i: number, sign: number) =>
    Number(count + sign >= minimum && meets(highSum + sign * high[i], lowSum + sign * low[i]));
  return {
    gain: (i) => worthAfter(i, signs[i]) - worthAfter(i, 0),
    flip(i) {
      count += signs[i];
      highSum += signs[i] * high[i];
      lowSum += signs[i] * low[i];
      signs[i] = -signs[i];
    },
  };
}

function typesOf({ exact }: Ballot): Coalition[] {
  const byWeight = new Map<bigint, number[]>();
  for (const [i, weight] of exact.weights.entries()) if (!byWeight.get(weight)?.push(i)) byWeight.set(weight, [i]);
  return [...byWeight.values()];
}

/** The vote as it was given: its ballot has other numbers. */
interface Stated {
  readonly weights: Float64Array;
  readonly needed: number;
  readonly minimum?: number;
}

function presentationOf({ weights, needed, minimum = 0 }: Stated): Presentation {
  const name = weights.every(Number.isInteger) ? "seats" : "votes";
  return {
    player: "voter",
    share: "power",
    stake: { name, values: weights, isCount: true },
    opening(_, { number }) {
      const members = minimum > 1 ? `, from at least ${number(minimum)} voters` : "";
      const held = `${number(weights.length)} voters hold ${number(sum(weights))} ${name}`;
      return `${held}, and the quota to win is ${number(needed)}${members}. Their power adds up to 1.`;
    },
  };
}

function gameOf(players: readonly string[], ballot: Ballot, stated: Stated): Game {
  const { size, high, low, minimum, meets, exact } = ballot;
  const value = (members: Coalition) =>
    Number(members.length >= minimum && meets(sumOver(high, members), sumOver(low, members)));
  const grouped: Game["grouped"] = (groups) => {
    const pooled = groups.players.map(() => 0n);
    const weights = new Float64Array(pooled.length);
    for (const [i, group] of groups.ownerOf.entries()) {
      pooled[group] += exact.weights[i];
      weights[group] += stated.weights[i];
    }
    return gameOf(groups.players, ballotOf(pooled, exact.quota, 0), { ...stated, weights });
  };
  return {
    kind: "voting",
    sense: "profit",
    players,
    size,
    whole: true,
    presentation: presentationOf(stated),
    traits: { work: 1 },
    value,
    types: typesOf(ballot),
    cursor: () => cursorOf(ballot),
    excessOracle: votingOracle(ballot, { players, value }),
    // A minimum counts voters, and not their groups.
    grouped: minimum === 0 ? grouped : undefined,
    ...powerOf(ballot),
    shortcuts: coalitionIndices(ballot),
    byHand: indicesByHand(ballot),
  };
}

function weightsOf(voters: Vote["voters"]): ArrayLike<number | string> {
  const given = Array.from(voters, ({ weight }) => weight);
  if (!given.some(isWrittenOut)) return amountsOf(voters, "voters", "weight", 1);
  const others = given.map((weight) => ({ weight: isWrittenOut(weight) ? 0 : weight }));
  return Array.from(amountsOf(others, "voters", "weight", 1), (amount, i) =>
    isWrittenOut(given[i]) ? given[i] : amount,
  );
}

/**
 * A coalition is worth 1 if it wins, and else 0. Weights are compared with the quota exactly, as the decimals that they
 * are written as. `shapley` gives the Shapley-Shubik index, and the rule `banzhaf` the Banzhaf index.
 */
export function votingGame({ voters, quota, minimum }: Vote): Game {
  const { players, warnings } = namedItems(voters, "voters", VOTER_COLUMNS);
  const weights = weightsOf(voters);
  const { ballot, needed } = checkedBallot(weights, quota, minimum);
  return { ...gameOf(players, ballot, { weights: Float64Array.from(weights, Number), needed, minimum }), warnings };
}
