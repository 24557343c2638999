import type { BillOptions, ClusterJob } from "@leastcore/cluster";
import { withBuiltIns } from "./built-in/families.js";
import type { ReadOptions } from "./core/read-options.js";
import { checkedFile } from "./game-files/build-game.js";
import { regrouped } from "./game-files/owners.js";
import { type Input, readContents } from "./opening/read-contents.js";

/** The jobs of a cluster, and how they were read. `bill` and `priceOverTime` take the jobs and the processors. */
export interface LogReading {
  readonly jobs: readonly ClusterJob[];
  /** The capacity, if the options or a game file give it. */
  readonly processors?: number;
  /** How many records were left out, for each reason. */
  readonly skipped: Readonly<Record<string, number>>;
  /** What was inferred, for the user to check. */
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

/** A log that was read, and the way to do work on its jobs so that a complaint names the file's line. */
export interface OpenLog {
  readonly reading: LogReading;
  locating<T>(work: () => T): T;
}

export async function openLog(input: Input, given: ReadOptions & BillOptions): Promise<OpenLog> {
  const needs = { fields: [], isByUse: given.congestion === 0, isDated: false };
  const read = await readContents(input, withBuiltIns({ ...given, game: "cluster" }), needs);
  const { family, contents, context, clauses, locate } = read;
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
    jobs: file.jobs as ClusterJob[],
    // A log's header says how large the machine is, which is no reason to think that anyone waited.
    processors: summary === undefined ? (file.processors as number | undefined) : options.processors,
    skipped,
    notes: summary === undefined ? [] : [`Read ${[summary, ...clauses].join("; ")}.`],
    warnings: [...read.warned],
  };
  return { reading, locating };
}

/** Reads the jobs of a workload log, sacct's output, a job list or a `cluster` game file. */
export async function readLog(
  input: Uint8Array | ArrayBuffer | string | object,
  options: ReadOptions = {},
): Promise<LogReading> {
  return (await openLog(input, options)).reading;
}
