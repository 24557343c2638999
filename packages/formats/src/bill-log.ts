// The one place where what was read is handed on to be computed. No reader imports it.
import { type Bill, type BillOptions, bill } from "@leastcore/cluster";
import type { ReadOptions } from "./core/read-options.js";
import { type OpenLog, openLog } from "./read-log.js";

export function billOf({ reading, locating }: OpenLog, options: BillOptions): Bill {
  const { jobs, processors, skipped, warnings } = reading;
  const result = locating(() => bill(jobs, { ...options, processors }));
  return { ...result, skipped, warnings: [...warnings, ...result.warnings] };
}

/** The bill for a file that `readLog` reads: what `leastcore bill --json` prints. */
export async function billLog(
  input: Uint8Array | ArrayBuffer | string | object,
  options: ReadOptions & BillOptions = {},
): Promise<Bill> {
  return billOf(await openLog(input, options), options);
}
