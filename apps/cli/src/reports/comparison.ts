import { formatNumber } from "@leastcore/formats";
import { isSkipped, withoutNoise } from "@leastcore/formats/internal";
import type { ComparedRule, Comparison, SkippedRule } from "@leastcore/games";
import { describeCoalition } from "@leastcore/games";
import { paragraphs, table, whatIsShared } from "./layout.js";
import { playersShown } from "./shares.js";

/** So many rules stand side by side; more go into a further table. */
const ACROSS = 4;

function gainOf({ largestExcess, closest }: ComparedRule): number | string {
  return largestExcess ?? (closest ? `at least ${formatNumber(closest.excess)}` : "unknown");
}

export function reportComparison(comparison: Comparison, unit?: string): string {
  const { players, total, alone, rules } = comparison;
  const done = rules.filter((row): row is ComparedRule => !isSkipped(row));
  const { shown, rest } = playersShown(done[0]?.allocation ?? alone);
  const tableOf = (rows: ComparedRule[]) =>
    table(
      ["player", "alone", ...rows.map(({ rule }) => rule)],
      [
        ...shown.map((i): [string, ...number[]] => [
          players[i],
          alone[i],
          ...rows.map(({ allocation }) => withoutNoise(allocation[i], total / players.length)),
        ]),
        ["", "", ...rows.map(() => "")],
        ["largest gain", "", ...rows.map(gainOf)],
        ["in the core", "", ...rows.map(({ inCore }) => (inCore === null ? "unknown" : inCore ? "yes" : "no"))],
        [
          "closest to leaving",
          "",
          ...rows.map(({ closest }) =>
            closest ? describeCoalition(players, closest.members, closest.members.length > 3 ? 1 : 3) : "",
          ),
        ],
      ],
    );
  const tables = Array.from({ length: Math.ceil(done.length / ACROSS) }, (_, k) =>
    tableOf(done.slice(ACROSS * k, ACROSS * (k + 1))),
  );
  const remarkOn = (row: ComparedRule | SkippedRule) => {
    if (isSkipped(row)) return [`was skipped: ${row.skipped}`];
    const status = row.status === "estimate" ? "is an estimate" : "ended before the fee was proved to be the least";
    return [
      ...(row.status === "optimal" ? [] : [status]),
      ...(row.warnings ?? []).map((warning) => `has a warning: ${warning}`),
    ];
  };
  const remarks = rules.flatMap((row) => remarkOn(row).map((remark) => `${row.rule} ${remark}.`));
  const key = "Under each rule is the most that any group gains by leaving. If none gains, the split is in the core.";
  return paragraphs([whatIsShared(comparison, unit), key], ...tables, rest, remarks);
}
