import type { Calendar } from "../calendar/calendar.js";
import type { PriceOptions } from "./priced-log.js";

/** A row of a rate card. A field that is left out, empty or `*` stands for any. */
export interface Rate {
  /** Such as `cpu`, `node`, `mem` (by the GiB), `gres/gpu` or `gres/gpu:a100`. */
  readonly resource: string;
  /** The money for one of them for an hour. */
  readonly rate: number;
  readonly partition?: string;
  readonly qos?: string;
  /** That of the owner's account. */
  readonly class?: string;
  /** When it starts to hold: a date, or a time as the jobs count them. */
  readonly from?: string | number;
}

/** What is known of an owner. */
export interface Account {
  readonly owner: string;
  readonly class?: string;
  /** So much of its charges is free. */
  readonly allowance?: number;
  /** Anything else, such as a fund code. It is copied to the owner's row. */
  readonly details?: Readonly<Record<string, string>>;
}

/** A further line for an owner, such as storage. A refund is below 0. */
export interface Extra {
  readonly owner: string;
  readonly text: string;
  readonly amount: number;
}

/** The options of {@link bill}. Money is in whole cents, but for rates. */
export interface BillOptions extends PriceOptions {
  /** The money to split. Default 100, which makes the amounts per cent. */
  readonly total?: number;
  /** In place of a total. The row that names the most of partition, QOS and class wins, then the latest. */
  readonly rates?: readonly Rate[];
  /** With `max`, a job pays only for its dearest resource. Default `sum`. */
  readonly combine?: "sum" | "max";
  /**
   * The part of the money that follows the waiting caused, from 0 to 1. `auto` is 0.5 where the model can be trusted,
   * and else 0. Default: 0 with `rates`, else `auto` with a `period`, and else 0.5.
   */
  readonly congestion?: number | "auto";
  /** `2025`, `2025-03`, `2025-Q1` or `FROM..TO`. Only the part of each run that lies in it counts. */
  readonly period?: string;
  /** When the jobs' times start. Without it, a period and a rate's `from` are numbers. */
  readonly calendar?: Calendar;
  /** Jobs that ended so are listed, and not charged. */
  readonly freeStates?: readonly string[];
  readonly accounts?: readonly Account[];
  readonly extras?: readonly Extra[];
  /** Partitions that share nodes, and so a model. Any other is then a pool of its own, as each is with `rates`. */
  readonly pools?: readonly (readonly string[])[];
  /** Each row has its jobs' users in `parts`. */
  readonly byUser?: boolean;
  /** A row for each job, in place of each owner. They add up to their owner's. */
  readonly perJob?: boolean;
  /** What the jobs' `processors` count, for the record. Default `cpu`. */
  readonly resource?: string;
}
