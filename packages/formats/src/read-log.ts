import type { Bill, BillOptions, Calendar, ClusterJob } from "@leastcore/cluster";
import { InputError } from "@leastcore/runtime";
import { withBuiltIns } from "./built-in/families.js";
import { familiesOf } from "./core/families.js";
import { type ReadOptions, shapingOptions } from "./core/read-options.js";
import { type Advice, counted } from "./core/reader.js";
import { checkedFile } from "./game-files/build-game.js";
import { logFingerprint } from "./game-files/fingerprint.js";
import { regrouped } from "./game-files/owners.js";
import { familyFor, needsOf, ownerAndPart, withResources } from "./logs/bill-needs.js";
import { type Input, readContents } from "./opening/read-contents.js";

/** The jobs of a cluster, and how they were read. `bill` and `priceOverTime` take the jobs and the processors. */
export interface LogReading {
  readonly jobs: readonly ClusterJob[];
  /** The capacity, if the options or a game file give it. */
  readonly processors?: number;
  /** When the jobs' times start, if the log has dates. */
  readonly calendar?: Calendar;
  /** How many records were left out, for each reason. */
  readonly skipped: Readonly<Record<string, number>>;
  /** What was inferred, for the user to check. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A log that was read, and the way to do work on its jobs so that a complaint names the file's line. */
export interface OpenLog {
  readonly reading: LogReading;
  /** What a bill records of the log, and of how it was read. */
  readonly input: NonNullable<Bill["input"]>;
  /** The parts of those warnings that an option would settle. */
  readonly advice: ReadonlyMap<string, Advice>;
  locating<T>(work: () => T): T;
}

export async function openLog(input: Input, given: ReadOptions & BillOptions): Promise<OpenLog> {
  const needs = needsOf(given);
  const [owner] = ownerAndPart(given.owner) ?? [given.owner];
  const families = [familyFor(needs, given), ...familiesOf(given)];
  const read = await readContents(input, withBuiltIns({ ...given, owner, families, game: "cluster" }), needs);
  if (given.top !== undefined && (given.accounts || given.extras))
    throw new InputError("invalid-option", "--top pools owners, so it cannot go with --accounts or --extras", {
      option: "top",
    });
  const { family, contents, context, clauses, locate, calendar, advice } = read;
  const { options } = context;
  const locating = <T>(work: () => T) => {
    try {
      return work();
    } catch (error) {
      throw locate(error);
    }
  };
  const file = locating(() => regrouped(checkedFile(read.file, family, context.warn), family, options));
  const { summary, skipped = {} } = contents;
  const reading: LogReading = {
    jobs: withResources(file.jobs as ClusterJob[], given, context.warn),
    // A log's header says how large the machine is, which is no reason to think that anyone waited.
    processors: summary === undefined ? (file.processors as number | undefined) : options.processors,
    ...(calendar && { calendar }),
    skipped,
    notes: summary === undefined ? [] : [`Read ${[summary, ...clauses].join("; ")}.`],
    warnings: [...read.warned],
  };
  const source = summary ?? `${counted(reading.jobs.length, "job")} from a game file`;
  const fingerprint = await logFingerprint(reading.jobs);
  return {
    reading,
    input: { source, fingerprint, options: { ...shapingOptions(withBuiltIns(given)) } },
    advice,
    locating,
  };
}

/** Reads the jobs of a workload log, sacct's output, a job list or a `cluster` game file. With a bill's options, they have the further fields that it needs. */
export async function readLog(
  input: Uint8Array | ArrayBuffer | string | object,
  options: ReadOptions & BillOptions = {},
): Promise<LogReading> {
  return (await openLog(input, options)).reading;
}
