import type { Calendar, ClusterJob } from "@leastcore/cluster";
import { type Family, PLAYER_LIMIT } from "@leastcore/games";
import { InputError } from "@leastcore/runtime";
import { withArticle } from "@leastcore/runtime/internal";
import { familyNamed, kindsReadBy, listOf, readerOf } from "../core/families.js";
import { type BillNeeds, type Context, checkLimit, counted, type Parsed, unreadable } from "../core/reader.js";
import { distinctNames } from "../tables/distinct-names.js";
import { checkOwners } from "../tables/items.js";
import { filterOf, noJobsLeft } from "./select-jobs.js";

/** A job that ran. Times are seconds. */
export interface LoggedJob {
  name: string;
  owner: string | undefined;
  release: number;
  duration: number;
  processors: number;
  wait: number | undefined;
  weight?: number;
  partition?: string;
  user?: string;
  qos?: string;
  state?: string;
  resources?: ClusterJob["resources"];
}

/** What a reader says of its log, once all jobs are in. */
export interface LogFacts {
  /** As in "a workload log". */
  readonly source: string;
  /** Where each field of a job came from. */
  readonly sources: Readonly<Partial<Record<"duration" | "processors" | "release" | "owner", string>>>;
  /** The machine's size, if the log states it. */
  readonly processors?: number;
  readonly heeded?: readonly string[];
  /** What the jobs' places count. Default: lines. */
  readonly place?: string;
}

/** Collects the jobs of any log, counts what is left out, and makes of them the file of the kind that was asked for. */
export class JobLog {
  readonly jobs: LoggedJob[] = [];
  readonly #places: number[] = [];
  readonly #skipped: Record<string, number> = {};
  readonly #context: Context;
  readonly #family: Family;
  #reasonFor?: ReturnType<typeof filterOf>;

  constructor(context: Context) {
    const { options } = context;
    const { game = "single-machine" } = options;
    this.#context = context;
    this.#family = familyNamed(game, options);
    if (readerOf(this.#family) !== "log")
      throw new InputError("invalid-option", `a log of jobs cannot be read as ${withArticle(game)} game`, {
        option: "game",
        choices: kindsReadBy("log", options),
      });
  }

  /** Says when the log's times start, if it is known. That comes before any job. */
  countFrom(calendar: Calendar | undefined): void {
    if (calendar) this.#context.countFrom?.(calendar);
    this.#reasonFor = filterOf(this.#context, calendar);
  }

  /** Whether a bill wants this further field of each job. */
  wants(field: BillNeeds["fields"][number]): boolean {
    return this.#context.bill?.fields.includes(field) ?? false;
  }

  /** Whether the kind's jobs have this field. */
  uses(field: string): boolean {
    return Object.hasOwn(this.#family.items?.columns ?? {}, field);
  }

  get needsReleases(): boolean {
    const { from, to } = this.#context.options;
    return this.uses("release") || (from ?? to) !== undefined;
  }

  skip(reason: string): void {
    this.#skipped[reason] = (this.#skipped[reason] ?? 0) + 1;
  }

  /** Whether the options keep such a job. One that they do not keep is counted. */
  admits(release: number, partition: string): boolean {
    const reason = this.#reasonFor?.(release, partition);
    if (reason) this.skip(reason);
    return !reason;
  }

  add(job: LoggedJob, place: number): void {
    checkLimit(this.jobs.push(job), PLAYER_LIMIT, "jobs");
    this.#places.push(place);
  }

  parsed(facts: LogFacts): Parsed {
    const { jobs } = this;
    const { options, note } = this.#context;
    const skipped = this.#skipped;
    if (jobs.length === 0)
      throw Object.keys(skipped).length > 0 ? noJobsLeft(skipped) : unreadable(`there are no jobs in ${facts.source}`);
    const isWide = this.uses("processors");
    if (jobs[0].owner === undefined) {
      const names = jobs.map(({ name }) => name);
      for (const [k, name] of distinctNames(names, this.#context).entries()) jobs[k].name = name;
    } else if (!isWide) checkOwners(jobs.map(({ owner }) => owner));
    this.#warnOfUnused(facts);
    const { duration, processors, ...others } = facts.sources;
    const sources = isWide
      ? facts.sources
      : { duration: [duration, processors].filter(Boolean).join(" × "), ...others };
    const used = Object.entries(sources).filter(([field, source]) => source && this.uses(field));
    if (used.length > 0) note(used.map(([field, source]) => `${field} from ${source}`).join(", "));
    const needsSize = isWide && options.processors === undefined && !jobs.some(({ wait }) => wait);
    const places = this.#places;
    return {
      file: {
        game: this.#family.kind,
        ...(needsSize && facts.processors ? { processors: facts.processors } : {}),
        [listOf(this.#family.kind, options)]: isWide ? jobs : this.#onOneProcessor(),
      },
      summary: `${counted(jobs.length, "job")} from ${facts.source}`,
      heeded: ["owner", ...(facts.heeded ?? [])],
      placeOf: (k) => `${facts.place ?? "line"} ${places[k]}`,
      skipped,
    };
  }

  #warnOfUnused({ sources }: LogFacts): void {
    const { warn, options } = this.#context;
    const { kind } = this.#family;
    if (options.game === undefined)
      warn(
        "without --game, all of a log's jobs queue for one processor from time 0; to see who causes a cluster's waiting, run `leastcore bill`, or use --game cluster",
      );
    if (!this.uses("duration")) warn(`the run times are not used: a ${kind} game has no duration`);
    if (!this.uses("release") && sources.release) warn(`the submit times are not used: a ${kind} game has no release`);
  }

  /** A kind that knows no widths takes a job's work for its duration. */
  #onOneProcessor(): Record<string, unknown>[] {
    const hasDuration = this.uses("duration");
    const hasRelease = this.uses("release");
    return this.jobs.map(({ name, owner, release, duration, processors, weight }) => {
      const job: Record<string, unknown> = { name };
      if (hasDuration) job.duration = duration * processors;
      if (hasRelease) job.release = release;
      if (weight !== undefined) job.weight = weight;
      if (owner !== undefined) job.owner = owner;
      return job;
    });
  }
}
