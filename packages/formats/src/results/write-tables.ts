import type {
  ComparedRule,
  Comparison,
  EachGame,
  EachResult,
  Interactions,
  Ranges,
  RuleResult,
  SkippedRule,
} from "@leastcore/games";
import { describeCoalition } from "@leastcore/games";
import { csvOf } from "./write-result.js";

export const isSkipped = (row: ComparedRule | SkippedRule): row is SkippedRule => "skipped" in row;

/** Players down and rules across, and under each how well it holds. A skipped rule has only its reason. */
export function comparisonToCsv({ players, alone, rules }: Comparison): string {
  const row = (label: string, own: number | string, cellOf: (rule: ComparedRule) => number | string) => [
    label,
    own,
    ...rules.map((rule) => (isSkipped(rule) ? "" : cellOf(rule))),
  ];
  return csvOf([
    ["player", "alone", ...rules.map(({ rule }) => rule)],
    ...players.map((player, i) => row(player, alone[i], ({ allocation }) => allocation[i])),
    row("largest excess", "", ({ largestExcess }) => largestExcess ?? "unknown"),
    row("in the core", "", ({ inCore }) => (inCore === null ? "unknown" : inCore ? "yes" : "no")),
    row("gains most by leaving", "", ({ closest }) =>
      closest ? describeCoalition(players, closest.members, 100) : "",
    ),
    [
      "note",
      "",
      ...rules.map((rule) =>
        isSkipped(rule) ? `skipped: ${rule.skipped}` : rule.status === "optimal" ? "" : rule.status,
      ),
    ],
  ]);
}

/** A row for each player of each game that has an answer. */
export function eachToRows(games: readonly EachGame[], withErrors: boolean): (string | number)[][] {
  return games.flatMap((game) => {
    if ("error" in game) return [];
    const { standardError } = game as RuleResult;
    const errorOf = (i: number) => (withErrors ? [standardError?.[i] ?? ""] : []);
    return game.players.map((player, i) => [game.name, player, game.allocation[i], ...errorOf(i)]);
  });
}

export const eachHeader = (withErrors: boolean) => [
  "game",
  "player",
  "share",
  ...(withErrors ? ["standardError"] : []),
];

export function eachToCsv({ games }: EachResult): string {
  const withErrors = games.some((game) => "standardError" in game);
  return csvOf([eachHeader(withErrors), ...eachToRows(games, withErrors)]);
}

export function rangesToCsv({ players, lowest, highest }: Ranges): string {
  return csvOf([["player", "lowest", "highest"], ...players.map((player, i) => [player, lowest[i], highest[i]])]);
}

export function interactionsToCsv({ players, pairs, status }: Interactions): string {
  const errors = (cell: string | number = 0) => (status === "estimate" ? [cell] : []);
  const rows = pairs.map(({ members: [i, j], value, standardError }) => [
    players[i],
    players[j],
    value,
    ...errors(standardError),
  ]);
  return csvOf([["player", "partner", "interaction", ...errors("standardError")], ...rows]);
}
