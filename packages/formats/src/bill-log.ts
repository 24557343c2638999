// The one place where what was read is handed on to be computed. No reader imports it.

import { type Bill, type BillOptions, bill } from "@leastcore/cluster";
import type { ReadOptions } from "./core/read-options.js";
import { ownerAndPart } from "./logs/bill-needs.js";
import { type OpenLog, openLog } from "./read-log.js";

/** The options of a bill that its `input` records, beside those of the reading. */
const TERMS = [
  "total",
  "congestion",
  "rule",
  "period",
  "rates",
  "combine",
  "freeStates",
  "accounts",
  "extras",
  "pools",
  "byUser",
  "perJob",
] as const;

export function billOf({ reading, input, locating }: OpenLog, options: BillOptions): Bill {
  const { jobs, processors, skipped, warnings, calendar = options.calendar } = reading;
  const { owner, resource } = input.options as ReadOptions;
  const byUser = options.byUser ?? ownerAndPart(owner) !== undefined;
  const { format, concept, ...result } = locating(() =>
    bill(jobs, { ...options, processors, calendar, resource, byUser }),
  );
  const terms = Object.fromEntries(
    TERMS.flatMap((name) => (options[name] === undefined ? [] : [[name, options[name]]])),
  );
  const recorded = { ...input, options: { ...input.options, ...terms } };
  return { format, concept, ...result, input: recorded, skipped, warnings: [...warnings, ...result.warnings] };
}

/** The bill for a file that `readLog` reads: what `leastcore bill --json` prints. */
export async function billLog(
  input: Uint8Array | ArrayBuffer | string | object,
  options: ReadOptions & BillOptions = {},
): Promise<Bill> {
  return billOf(await openLog(input, options), options);
}
