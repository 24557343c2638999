import { amountsOf, bestSums, type Column, directedOracle, type Game, namedItems, summable } from "@leastcore/games";
import { InputError, quote, sum } from "@leastcore/runtime";
import { decimalPlacesOf, EXACT_TOTAL, subsetSums } from "@leastcore/runtime/internal";
import { type Coalition, sumOver } from "@leastcore/set-functions";
import { rationingByHand } from "./by-hand.js";
import { closedForms } from "./closed-form.js";
import { byCounting } from "./counting.js";
import { rationingRules } from "./rationing.js";
import { talmud } from "./talmud.js";

/** An estate that is too small for the claims on it. */
export interface Bankruptcy {
  readonly estate: number;
  readonly claimants: readonly { readonly name?: string | number; readonly claim: number }[];
}

export const CLAIMANT_COLUMNS = {
  name: { type: "text", also: ["claimant", "creditor"], rarely: ["player", "heir", "party", "agent", "label", "id"] },
  claim: { type: "amount", required: true, also: ["claims", "debt", "owed"], rarely: ["amount", "demand", "value"] },
} satisfies Record<string, Column>;

/** Short decimals as whole numbers, so that claims which use up the estate leave exactly nothing. */
function inWholeUnits(amounts: Float64Array) {
  const places = decimalPlacesOf(amounts);
  const decimals = places !== undefined && sum(amounts) * 10 ** places < EXACT_TOTAL ? places : undefined;
  const scale = 10 ** (decimals ?? 0);
  return { decimals, scale, units: decimals ? amounts.map((amount) => Math.round(amount * scale)) : amounts };
}

function gameOf(players: readonly string[], given: Float64Array, total: number, stated = given): Game {
  const size = players.length;
  // A claim above the estate counts no more than the estate, and would only cost digits.
  const amounts = new Float64Array(size + 1).map((_, i) => Math.min(given[i] ?? total, total));
  const { decimals, scale, units } = inWholeUnits(summable(amounts));
  const claims = units.subarray(0, size);
  const estate = units[size];
  const deficit = Math.max(0, sum(units.with(size, -estate)));
  const worth = (claimed: number, count: number) =>
    count === size ? total : count === 0 ? 0 : Math.max(0, claimed - deficit) / scale;
  // An excess is the larger of two sums: minus the members' awards, and their losses less the deficit.
  const oracle = directedOracle("profit", total, (question) =>
    [question.shares.map((share) => -share), question.shares.map((share, i) => amounts[i] - share)].flatMap((gains) =>
      bestSums(gains, question),
    ),
  );
  const solve = () => {
    const { shares, fee } = talmud(claims, estate, deficit);
    return { shares: shares.map((share) => share / scale), fee: { ...fee, amount: fee.amount / scale } };
  };
  return {
    kind: "bankruptcy",
    sense: "profit",
    shape: "supermodular",
    presentation: {
      player: "claimant",
      share: "award",
      stake: { name: "claim", values: stated },
      opening: (_, { amount, number }) =>
        `${number(size)} claimants have claims of ${amount(sum(stated))} on an estate of ${amount(total)}.`,
    },
    players,
    size,
    whole: decimals === 0,
    decimals,
    value: (members: Coalition) => worth(sumOver(claims, members), members.length),
    standalone: () => claims.map((claim) => worth(claim, 1)),
    cursor() {
      const signs = new Int8Array(size).fill(1);
      let claimed = 0;
      let count = 0;
      return {
        gain: (i) => worth(claimed + signs[i] * claims[i], count + signs[i]) - worth(claimed, count),
        flip(i) {
          claimed += signs[i] * claims[i];
          count += signs[i];
          signs[i] = -signs[i];
        },
      };
    },
    tabulate() {
      const table = subsetSums(claims);
      for (let mask = 1; mask < table.length; mask++) table[mask] = worth(table[mask], 1);
      return table.fill(total, -1);
    },
    grouped: (groups) => {
      const pooled = new Float64Array(groups.players.length);
      const together = pooled.slice();
      for (const [i, group] of groups.ownerOf.entries()) {
        pooled[group] += claims[i];
        together[group] += stated[i];
      }
      return gameOf(
        groups.players,
        pooled.map((claim) => claim / scale),
        total,
        together,
      );
    },
    ...(decimals !== undefined && byCounting(claims, estate, deficit, scale)),
    rules: rationingRules(stated, total),
    byHand: rationingByHand(stated, total),
    ...closedForms(size, solve, oracle),
  };
}

/**
 * A coalition is worth what is left of the estate once all other claims are paid. The nucleolus and the least core
 * come in closed form.
 *
 * @see O'Neill (1982), "A problem of rights arbitration from the Talmud"
 */
export function bankruptcyGame({ estate, claimants }: Bankruptcy): Game {
  const { players, warnings } = namedItems(claimants, "claimants", CLAIMANT_COLUMNS);
  const claims = amountsOf(claimants, "claimants", "claim");
  if (!(Number.isFinite(estate) && estate >= 0)) {
    const found = estate === undefined ? "missing" : quote(estate);
    throw new InputError("invalid-game", `estate is ${found}, but must be a number of at least 0`);
  }
  const claimed = sum(claims);
  if (estate > claimed * (1 + 4 * Number.EPSILON)) {
    const cause = `the estate of ${estate} is above the claims, which sum to ${Number(claimed.toPrecision(15))}`;
    throw new InputError("invalid-game", `${cause}: everyone can be paid in full, so there is nothing to ration`);
  }
  return { ...gameOf(players, claims, estate), warnings };
}
