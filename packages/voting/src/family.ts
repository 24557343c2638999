import { defineFamily, itemsFrom } from "@leastcore/games";
import { VOTER_COLUMNS, type Vote, votingGame } from "./voting-game.js";

export const votingFamily = defineFamily<Vote>({
  kind: "voting",
  meaning: "Voters have weights, and a coalition wins if it meets the quota.",
  value: "profit: 1 with at least the quota of weight and the minimum of members, and else 0",
  items: { list: "voters", columns: VOTER_COLUMNS },
  settings: {
    quota: {
      type: "text",
      meaning: "the least weight that wins, such as 270, 65% or 2/3 (default: more than half)",
      usage: "--quota WEIGHT",
    },
    minimum: { type: "number", meaning: "the fewest members that win", usage: "--minimum COUNT" },
  },
  build: votingGame,
  example: {
    quota: 51,
    voters: itemsFrom("name weight", ["Red", 38], ["Blue", 27], ["Green", 19], ["Yellow", 12], ["Grey", 4]),
  },
  story: ["A parliament", "Five parties hold 100 seats, and 51 decide. Power is not in proportion to seats."],
});
