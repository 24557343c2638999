import { formatNumber } from "@leastcore/formats";
import type { EachResult, FailedGame, LeastCoreResult, RuleResult } from "@leastcore/games";
import { sum } from "@leastcore/runtime";
import { checkedStyle } from "../model/cells.js";
import type { Block, NumberStyle, Report } from "../model/report.js";
import { nameOfRule } from "./shares.js";
import { notes, PLAYERS_SHOWN, proofBlock, Voice } from "./voice.js";

type Answered = (LeastCoreResult | RuleResult) & { readonly name: string };

const FAILURES_SHOWN = 10;
/** A table of every game has a column for each player, up to this many. */
const MOST_COLUMNS = 200;
/** The terminal shows it up to this many games. */
const GAMES_SHOWN = 24;

const games = (count: number) => `${formatNumber(count)} game${count === 1 ? "" : "s"}`;

function failureBlocks(failures: readonly FailedGame[]): Block[] {
  if (failures.length === 0) return [];
  const lines = failures.slice(0, FAILURES_SHOWN).map(({ name, error }) => `${name}: ${error.message}`);
  const rest =
    failures.length > lines.length ? [`The JSON has the other ${formatNumber(failures.length - lines.length)}.`] : [];
  return [
    {
      kind: "notes",
      title: `No answer for ${games(failures.length)}, which the sums leave out`,
      lines: [...lines, ...rest],
    },
  ];
}

function gameBlocks(voice: Voice, players: readonly string[], answers: readonly Answered[]): Block[] {
  if (players.length > MOST_COLUMNS) return [];
  const cells = new Map(players.map((player) => [player, new Array<number | string>(answers.length).fill("")]));
  for (const [k, { players: own, allocation, total }] of answers.entries())
    for (const [i, share] of voice.shares(allocation, total).entries()) (cells.get(own[i]) as unknown[])[k] = share;
  return [
    {
      kind: "table",
      heading: "Each game",
      isDetail: answers.length > GAMES_SHOWN || players.length > PLAYERS_SHOWN,
      columns: [
        { title: "game", holds: "text", cells: answers.map(({ name }) => name) },
        ...players.map((title) => ({ title, holds: "amount" as const, cells: cells.get(title) ?? [] })),
      ],
      splits: true,
    },
  ];
}

/** The report of many games: each player's sum, and how far its share varies. */
export function reportOfEach(result: EachResult, options: NumberStyle = {}): Report {
  const style = checkedStyle(options);
  const { players, summary, warnings } = result;
  const answers = result.games.flatMap((game) => ("error" in game ? [] : game));
  const failures = failureBlocks(result.games.flatMap((game) => ("error" in game ? game : [])));
  const title = `Shares in ${games(result.games.length)}`;
  if (answers.length === 0) return { title, headline: "No game has an answer.", blocks: failures, warnings };
  const [{ sense, concept }] = answers;
  const total = sum(answers.map((answer) => answer.total));
  const voice = new Voice({}, { players, sense, total }, style);
  const sums = voice.shares(summary.sum);
  const most = sums.reduce((best, own, i) => (own > sums[best] ? i : best), 0);
  const estimates = answers.filter(({ status }) => status === "estimate").length;
  const unproved = answers.filter(({ status }) => status !== "optimal").length - estimates;
  const doubts = [
    estimates > 0 &&
      `In ${games(estimates)} the shares are estimates; the CSV and the JSON have their standard errors.`,
    unproved > 0 && `In ${games(unproved)} the shares are not proved best; the JSON has each game's status and bounds.`,
  ];
  const isMixed = answers.some((answer) => answer.sense !== sense);
  const amounts = (title: string, cells: readonly number[]) => ({
    title,
    holds: "amount" as const,
    cells: cells.map(voice.tidy),
  });
  const assumes = new Map(answers.flatMap((answer) => (answer.assumes ?? []).map((one) => [one.code, one] as const)));
  const rule = `${concept === "least-core" ? "in" : "under"} ${nameOfRule(concept)}`;
  const blocks: Block[] = [
    notes(
      `Over ${games(answers.length)}, ${formatNumber(players.length)} players share ${isMixed ? "costs and profits" : `a ${sense}`} of ${voice.amount(total)} in all, ${rule}.`,
      ...doubts,
    ),
    {
      kind: "table",
      heading: "Each player",
      columns: [
        voice.names("total"),
        { title: "sum", holds: "amount", cells: sums, total },
        amounts("mean", summary.mean),
        amounts("lowest", summary.lowest),
        amounts("highest", summary.highest),
      ],
      sizes: sums,
      mostRows: PLAYERS_SHOWN,
      whereAll: "--out shares.xlsx lists them all",
    },
    notes(...voice.rounding),
    ...failures,
    { kind: "bars", title: "Each player's sum", labels: players, bars: { name: "sum", values: sums } },
    {
      kind: "ranges",
      title: "Each player's lowest and highest share",
      labels: players,
      lowest: summary.lowest,
      highest: summary.highest,
    },
    ...gameBlocks(voice, players, answers),
    proofBlock(
      [
        doubts.some(Boolean)
          ? "Not every game's shares are proved, and so the sums are not."
          : "Each game's shares are proved, up to the rounding of the last digits.",
      ],
      [...assumes.values()],
    ),
  ];
  const verb = sense === "cost" ? "pays" : "gets";
  const headline = `Over ${games(answers.length)}, ${voice.nameOf(most)} ${verb} the most: ${voice.amount(sums[most])} of ${voice.amount(total)}.`;
  return { title: `${title}, ${rule}`, headline, blocks, ...style, warnings };
}
