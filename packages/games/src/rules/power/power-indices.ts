// Indices for games whose values are 0 and 1. Each gives a coalition's players an equal part of something, or none.

import { nearestDouble } from "@leastcore/polyhedra";
import { type Run, sum } from "@leastcore/runtime";
import { membersOfMask } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { describeCoalition } from "../../model/players.js";
import { listedFor } from "../../oracles/exact-oracle.js";
import { type Hand, withTerms } from "../common/by-hand.js";
import { totalOf } from "../common/exact-values.js";
import { formulaRule, type Terms, UnfitRule } from "../common/formula-rule.js";

/** The most players whose coalitions are gone through for fractions. */
const MOST_TALLIED = 24;

/** For each coalition, the mask of the members that it credits. */
type Credit = (table: Float64Array) => (mask: number) => number;

/** The members of a winning coalition without whom it loses. */
const critical: Credit = (table) => (mask) => {
  let credited = 0;
  for (let rest = table[mask] ? mask : 0; rest > 0; rest &= rest - 1)
    if (!table[mask ^ (rest & -rest)]) credited |= rest & -rest;
  return credited;
};

/** All members of a winning coalition of which no part wins. Masks must come in ascending order. */
const minimal: Credit = (table) => {
  const holdsWinner = new Uint8Array(table.length);
  return (mask) => {
    for (let rest = mask; rest > 0 && !holdsWinner[mask]; rest &= rest - 1)
      holdsWinner[mask] = holdsWinner[mask ^ (rest & -rest)];
    if (holdsWinner[mask] || !table[mask]) return 0;
    holdsWinner[mask] = 1;
    return mask;
  };
};

/** For each player and each k, how many coalitions credit it as one of k. */
async function tally(table: Float64Array, size: number, credit: Credit, run: Run): Promise<Float64Array[]> {
  const counts = Array.from({ length: size }, () => new Float64Array(size + 1));
  const creditOf = credit(table);
  for (let mask = 1; mask < table.length; mask++) {
    const credited = creditOf(mask);
    const members = credited ? membersOfMask(credited) : [];
    for (const i of members) counts[i][members.length]++;
    if (mask % 4096 === 0 && run.due) await run.checkpoint();
  }
  return counts;
}

async function simpleTable(name: string, { game, total, run }: Terms): Promise<Float64Array> {
  if (total !== 1) throw new UnfitRule(name, `all together must win, and be worth 1, but they are worth ${total}`);
  const { table } = await listedFor(`unless its votes are few enough to count, the rule ${name}`, game, run);
  const odd = table.findIndex((value) => value !== 0 && value !== 1);
  if (odd < 0) return table;
  throw new UnfitRule(
    name,
    `${describeCoalition(game.players, membersOfMask(odd))} is worth ${table[odd]}, and not 0 or 1`,
  );
}

function powerRule(name: string, meaning: string, credit: Credit, isSplit: boolean) {
  const scoresOf = async (table: Float64Array, size: number, run: Run) => {
    const counts = await tally(table, size, credit, run);
    const scores = counts.map((own) =>
      totalOf(Array.from(own, (count, k) => new Fraction(count, isSplit ? k || 1 : 1))),
    );
    const all = totalOf(scores);
    return { counts, scores, shares: scores.map((score) => score.div(all)) };
  };
  const hand: Hand = async (values) => {
    const listed = await values.listed(MOST_TALLIED);
    if (!listed) return undefined;
    const { counts, scores, shares } = await scoresOf(listed.table, values.game.size, values.run);
    const coalitions = counts.map((own) => new Fraction(sum(own)));
    const text = `${meaning} The shares are scaled to sum to 1.`;
    return withTerms(values, shares, text, {
      "such coalitions": coalitions,
      ...(isSplit && { "of their wins": scores }),
    });
  };
  return formulaRule({
    name,
    meaning,
    appliesTo: "games whose values are 0 and 1",
    byHand: { hand },
    onRequest: true,
    isUncentred: true,
    async shares(terms) {
      const { game, run, attach } = terms;
      const shortcut = game.shortcuts?.[name];
      attach({ method: shortcut ? "counting" : "table" });
      if (shortcut) return shortcut(run);
      return Float64Array.from((await scoresOf(await simpleTable(name, terms), game.size, run)).shares, nearestDouble);
    },
  });
}

/**
 * @see Deegan and Packel (1978), "A new index of power for simple n-person games"
 * @see Johnston (1978), "On the measurement of power: some reactions to Laver"
 * @see Holler (1982), "Forming coalitions and measuring voting power"
 */
export const POWER_RULES = [
  powerRule(
    "deegan-packel",
    "Each winning coalition with nobody to spare is as likely, and splits its win equally.",
    minimal,
    true,
  ),
  powerRule(
    "johnston",
    "Each winning coalition splits its win equally among those whom it cannot spare.",
    critical,
    true,
  ),
  powerRule(
    "public-good",
    "Each share is in proportion to the winning coalitions with nobody to spare that the player is in.",
    minimal,
    false,
  ),
];
