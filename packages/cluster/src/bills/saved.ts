import type { BillRule } from "../prices/rules.js";

/** Hours of one resource at one rate. */
export interface RatedLine {
  /** Empty for jobs without one. */
  readonly partition: string;
  readonly resource: string;
  readonly hours: number;
  readonly rate: number;
  /** Hours × rate, to the cent. A user's or a job's is within a cent of that, so that they add up to the owner's. */
  readonly amount: number;
}

/** An allowance, an extra, or an owner's share of a total. */
export interface TextLine {
  readonly text: string;
  readonly amount: number;
}

export type BillLine = RatedLine | TextLine;

/** A date on the log's wall clock, such as 2025-03-01T00:00:00, or else a time as the log counts them. */
export type Moment = string | number;

/** The model of some partitions, fitted to the whole log. Its fields are as a bill's. */
export interface BillPool {
  /** None if it holds every job. */
  readonly partitions: readonly string[];
  readonly congestion: number;
  readonly processors: number | null;
  readonly loggedWait: number | null;
  readonly modelledWait: number | null;
  readonly agreement: number | null;
  /** Why the waiting caused is doubtful, if it is. */
  readonly doubts: readonly string[];
}

/** What one owner, or one job, used and pays. */
export interface BillRow {
  readonly owner: string;
  /** The job's name, in a bill by job. */
  readonly job?: string;
  /** A job's own, where the log has them. */
  readonly user?: string;
  readonly partition?: string;
  readonly release?: Moment;
  readonly start?: Moment;
  readonly end?: Moment;
  /** From its account. */
  readonly class?: string;
  readonly details?: Readonly<Record<string, string>>;
  readonly jobs: number;
  /** The hours that were billed. */
  readonly processorHours: number;
  /** Its part of all processor-hours. */
  readonly useShare: number;
  /** Its part of the waiting caused. Where the model never waits, it is `useShare`. */
  readonly congestionShare: number;
  /** Its part of `modelledWait`, in seconds. */
  readonly waitCaused: number;
  /** Its part of `loggedWait`, in seconds. */
  readonly waitSuffered: number;
  /** Whole cents, within a cent of its exact part. The amounts sum to the total. */
  readonly amount: number;
  /** With rates, allowances or extras. With the `adjustment`, they sum to the amount. */
  readonly lines?: readonly BillLine[];
  /** With rates: what congestion adds or takes off. The adjustments of a bill sum to 0. */
  readonly adjustment?: number;
  /** The jobs that were not charged, for the way they ended. */
  readonly free?: readonly { readonly job: string; readonly state: string; readonly hours: number }[];
  /** Its users' rows, which add up to it. */
  readonly parts?: readonly BillRow[];
}

/**
 * What a cluster's owners pay. Waits are means in seconds, in which each job counts by its work. Bills of the first
 * release lack the fields from `input` to `pools`.
 */
export interface Bill {
  /** The version of a saved bill. */
  readonly format: 1;
  readonly concept: "bill";
  readonly rule: BillRule;
  /** The sum of the rows. */
  readonly total: number;
  /** For a bill that was read from a file: what it was, a hash of its jobs, and the options that repeat the bill. */
  readonly input?: {
    readonly source: string;
    readonly fingerprint: string;
    readonly options: Readonly<Record<string, unknown>>;
  };
  /** As it was asked for, under its `name`; or else from the first start to the last end. `to` lies outside it. */
  readonly period?: { readonly name?: string; readonly from: Moment; readonly to: Moment; readonly zone?: string };
  readonly resource?: string;
  /** Hours of that resource. The first is the sum of the others. */
  readonly hours?: Readonly<Record<"read" | "billed" | "outside" | "free", number>>;
  readonly pools?: readonly BillPool[];
  /** The part of the total that follows the waiting caused: 0 in a bill by use alone. */
  readonly congestion: number;
  /** The model's capacity, or `null` if there was nothing to fit it to. That of several pools is their sum. */
  readonly processors: number | null;
  readonly fitted: boolean;
  /** `null` if no wait is known. */
  readonly loggedWait: number | null;
  readonly modelledWait: number | null;
  /** The correlation of the modelled and the logged backlog, or `null` without waits. Of several pools, the lowest. */
  readonly agreement: number | null;
  /** By falling amount. */
  readonly rows: readonly BillRow[];
  /** How many of a log's records were left out, for each reason. */
  readonly skipped: Readonly<Record<string, number>>;
  readonly warnings: readonly string[];
}
