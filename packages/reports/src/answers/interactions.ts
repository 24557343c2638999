import type { Interactions } from "@leastcore/games";
import type { ReportColumn } from "../model/report.js";
import type { Describer } from "./answer.js";
import { notes, PLAYERS_SHOWN, proofBlock } from "./voice.js";

export const describeInteractions: Describer<Interactions> = async (
  { players, pairs, sense, status, assumes },
  { voice },
) => {
  const values = pairs.map(({ value }) => value);
  const sizes = values.map(Math.abs);
  const strongest = sizes.reduce((best, size, k) => (size > sizes[best] ? k : best), 0);
  const [first, second] = pairs[strongest].members.map((i) => voice.nameOf(i));
  const isEstimate = status === "estimate";
  const verb = sense === "cost" ? "cost" : "earn";
  const errors = pairs.map(({ standardError = 0 }) => standardError);
  const errorColumn: ReportColumn = { title: "standard error", holds: "error", cells: errors };
  const amount = `${voice.amount(sizes[strongest])} ${values[strongest] > 0 ? "more" : "less"}`;
  return {
    title: "Interactions",
    headline:
      sizes[strongest] === 0
        ? "On average, no two players affect each other."
        : `${first} and ${second} affect each other most: on average they ${verb} ${amount} together than apart.`,
    blocks: [
      notes(
        voice.opening,
        `An interaction is how much more two players ${verb} together than apart, on average over the groups that they may join.`,
        isEstimate && "These are estimates, from random groups.",
      ),
      {
        kind: "table",
        heading: "Interactions",
        columns: [
          { title: voice.player, holds: "text", cells: pairs.map(({ members }) => players[members[0]]) },
          { title: "with", holds: "text", cells: pairs.map(({ members }) => players[members[1]]) },
          { title: "interaction", holds: "amount", cells: values },
          ...(isEstimate ? [errorColumn] : []),
        ],
        sizes,
        mostRows: PLAYERS_SHOWN,
        whereAll: "--out pairs.csv lists them all",
      },
      {
        kind: "bars",
        title: "Each pair's interaction",
        labels: pairs.map(({ members }) => members.map((i) => players[i]).join(" and ")),
        bars: { name: "interaction", values },
        ...(isEstimate && { errors: { name: "two standard errors", values: errors.map((error) => 2 * error) } }),
      },
      proofBlock(
        [isEstimate ? "Nothing is proved: each value is an estimate." : "Each value is a mean over all groups."],
        assumes,
      ),
    ],
  };
};
