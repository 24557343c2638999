import type { Report } from "@leastcore/reports";
import type { Fault } from "../shared/fault.js";

/** One answer with its downloads, so that they cannot be another's. */
export interface Shown {
  readonly report: Report;
  /** The released formats, by their endings. The others are written from the report. */
  readonly data: Readonly<Record<string, Blob>>;
  readonly warnings: readonly Fault[];
  /** More time may bring a better answer. */
  readonly isUnfinished?: boolean;
}

/** `input` says what was read. */
export function shownOf(report: Report, input: readonly string[], texts: { csv?: string; json: string }): Shown {
  return {
    report: { ...report, source: [["Input", input.join(". ")], ...(report.source ?? [])] },
    data: Object.fromEntries(Object.entries(texts).map(([ending, text]) => [ending, new Blob([text])])),
    warnings: (report.warnings ?? []).map((problem) => ({ problem })),
  };
}
