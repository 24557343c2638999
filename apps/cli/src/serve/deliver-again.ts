import { readOptionsOf } from "@leastcore/formats";
import { comparisonToCsv, eachToCsv, interactionsToCsv, rangesToCsv } from "@leastcore/formats/internal";
import type { EachResult, RuleResult } from "@leastcore/games";
import { reportOfEach } from "@leastcore/reports";
import { prepare } from "../commands/subcommand.js";
import { deliver, deliverAnswer, deliverShares } from "../deliver.js";
import type { Flags } from "../options.js";
import { checkOutputs } from "../outputs.js";
import type { Terminal } from "../terminal.js";

/** By `concept`. Shares have a CSV of their own. */
const CSV: Readonly<Record<string, (result: never) => string>> = {
  comparison: comparisonToCsv,
  interactions: interactionsToCsv,
  ranges: rangesToCsv,
};

/** Writes or prints an answer about a game as its command would have, without computing it again. */
export async function deliverAgain(saved: object, path: string | undefined, flags: Flags, terminal: Terminal) {
  if ("summary" in saved) {
    const many = saved as EachResult;
    await checkOutputs(flags, [path], true);
    return deliver(many, flags, terminal, {
      csv: async () => eachToCsv(many),
      report: (style) => reportOfEach(many, style),
    });
  }
  const result = saved as RuleResult;
  const csvOf = CSV[result.concept];
  const isShares = "method" in result && !csvOf;
  const game = await prepare(path, flags, terminal, {
    csvFits: isShares || csvOf !== undefined,
    saved: readOptionsOf(result.input.options),
  });
  if (isShares) return deliverShares(game, result, { ...flags, explain: false }, terminal, 0);
  return deliverAnswer(game, result, flags, terminal, csvOf && (async () => csvOf(result as never)));
}
