import { quote } from "@leastcore/runtime";
import { type Context, type Parsed, unreadable } from "../../core/reader.js";
import { JobLog, type LoggedJob } from "../job-log.js";
import { type Columns, columnsOf, type Header, sacctCommand } from "./columns.js";
import { JOB_ID } from "./fields.js";
import { SeenRuns } from "./seen-runs.js";
import { countsFromEpoch, Stamps } from "./stamps.js";
import { countOf, isUnset, resourcesIn, spanSeconds, tresCount } from "./values.js";
import { NO_OWNER, warnOfLog } from "./warnings.js";

/** These count the time of all a job's processors together. */
const CPU_TIME = /^(?:cputime(?:raw)?|totalcpu|usercpu|systemcpu)$/;
const HOUR = 3600;
const REMEMBERED_WIDTHS = 10_000;

/** Makes jobs of sacct's records, in whichever form they were written. */
export class SacctJobs {
  readonly at: Columns;
  readonly #log: JobLog;
  readonly #header: Header;
  readonly #context: Context;
  readonly #place: string;
  readonly #stamps: Stamps;
  readonly #isCpuTime: boolean;
  readonly #readsReleases: boolean;
  readonly #readsWaits: boolean;
  readonly #readsResources: boolean;
  readonly #weighsBilling: boolean;
  /** The columns of the further fields that a bill wants, if it wants any. */
  readonly #details?: Readonly<Record<"partition" | "user" | "qos" | "state", number>>;
  readonly #runs = new SeenRuns();
  /** One string for each owner, so that no job keeps a piece of the file alive. */
  readonly #owners = new Map<string, string>();
  /** Most jobs repeat another's list of resources. */
  readonly #widths = new Map<string, number>();
  readonly #resources = new Map<string, LoggedJob["resources"]>();
  /** One string for each partition, user and the like. */
  readonly #labels = new Map<string, string>();
  readonly #clusters = new Set<string>();
  readonly #counts = { cutIds: 0, decimalIds: 0, clockChanges: 0, weighted: 0 };
  readonly #running = new Set<LoggedJob>();
  #lastId = "";
  #isCounting = false;
  #cells: readonly string[] = [];
  #line = 0;

  /** `otherTime` reads a time that is not in sacct's standard form. */
  constructor(header: Header, context: Context, place: string, otherTime: (cell: string) => number = () => Number.NaN) {
    this.#log = new JobLog(context);
    this.at = columnsOf(header, this.#log, context);
    this.#header = header;
    this.#context = context;
    this.#place = place;
    this.#stamps = new Stamps(context.options.zone, otherTime);
    this.#isCpuTime = CPU_TIME.test(header.fields[this.at.duration] ?? "");
    this.#readsReleases = this.#log.needsReleases && this.at.release >= 0;
    this.#readsWaits = this.#log.uses("wait");
    this.#readsResources = this.#log.wants("resources");
    const { bill, options } = context;
    const { at } = this;
    this.#weighsBilling = bill !== undefined && !this.#readsResources && at.tres >= 0 && options.resource === undefined;
    if (!bill?.fields.length) return;
    const ifWanted = (field: (typeof bill.fields)[number], column: number) => (this.#log.wants(field) ? column : -1);
    this.#details = {
      partition: ifWanted("partition", at.partition),
      user: ifWanted("user", at.part),
      qos: ifWanted("qos", at.qos),
      state: ifWanted("state", at.state),
    };
  }

  /** Counts a record that is no job. */
  skip(reason: string): void {
    this.#log.skip(reason);
  }

  take(cells: readonly string[], line: number): void {
    this.#cells = cells;
    this.#line = line;
    const reason = this.#isStep() ? "step" : this.#takeJob();
    if (reason) this.#log.skip(reason);
  }

  /** Returns why the record is left out, unless it is taken or the options have counted it. */
  #takeJob(): string | undefined {
    const { at } = this;
    const state = this.#cell(at.state);
    if (state === "PENDING") return "pending";
    if (at.start >= 0 && isUnset(this.#cell(at.start))) return "never started";
    const isOpen = at.end >= 0 && isUnset(this.#cell(at.end));
    if (at.duration < 0 && isOpen) return "still running";
    const elapsed = this.#elapsed();
    if (!(elapsed > 0)) return "no run time";
    const processors = this.#width();
    if (processors === 0 && !this.#readsResources) return `no ${this.#context.options.resource ?? "processors"}`;
    const releaseAt = isUnset(this.#cell(at.release)) ? at.submit : at.release;
    if (this.#readsReleases && isUnset(this.#cell(releaseAt))) return "no submit time";
    const release = this.#readsReleases ? this.#release(releaseAt) : 0;
    if (!this.#isCounting)
      this.#log.countFrom(this.#readsReleases ? this.#stamps.calendarOf(this.#cell(releaseAt)) : undefined);
    this.#isCounting = true;
    if (!this.#log.admits(release, this.#cell(at.partition))) return undefined;
    const job = this.#job(
      release,
      this.#isCpuTime && this.#log.uses("processors") ? elapsed / processors : elapsed,
      this.#isCpuTime && !this.#log.uses("processors") ? 1 : processors,
    );
    if (at.weight >= 0) job.weight = this.#read(at.weight, countOf, "a number");
    if (this.#weighsBilling) this.#weighBilling(job);
    const isRunning = isOpen || state === "RUNNING";
    if (this.#isRepeat(job, isRunning)) return "listed twice";
    if (isRunning) this.#running.add(job);
    if (at.cluster >= 0) this.#clusters.add(this.#cell(at.cluster));
    this.#log.add(job, this.#line);
    return undefined;
  }

  /** A bill for a period counts from each start, so no release may come after it. */
  #release(column: number): number {
    const release = this.#time(column);
    return this.#context.bill?.isDated && this.at.start >= 0 ? Math.min(release, this.#time(this.at.start)) : release;
  }

  #label(column: number): string | undefined {
    const label = this.#cell(column);
    return label === "" ? undefined : (this.#labels.get(label) ?? this.#labels.set(label, label).get(label));
  }

  /** A job is made whole, since fields that are added later take more memory. */
  #job(release: number, duration: number, processors: number): LoggedJob {
    const { at } = this;
    const name = this.#cell(at.name) || String(this.#log.jobs.length + 1);
    const owner = this.#owner();
    const wait = this.#readsWaits ? this.#wait(release) : undefined;
    const details = this.#details;
    if (!details) return { name, owner, release, duration, processors, wait };
    return {
      name,
      owner,
      release,
      duration,
      processors,
      wait,
      partition: this.#label(details.partition),
      user: this.#label(details.user),
      qos: this.#label(details.qos),
      state: this.#label(details.state),
      resources: this.#readsResources ? this.#held(processors) : undefined,
    };
  }

  #weighBilling({ processors }: LoggedJob): void {
    const billing = /(?:^|,)billing=([^,]*)/.exec(this.#cell(this.at.tres))?.[1];
    if (billing !== undefined && countOf(billing) !== processors) this.#counts.weighted++;
  }

  #resourceList(processors: number): string {
    const { cpus, nodes } = this.at;
    const counts = [`cpu=${this.#cell(cpus)}`, `node=${this.#cell(nodes)}`].filter((entry) => !entry.endsWith("="));
    return counts.join() || `${this.#context.options.resource ?? "cpu"}=${processors}`;
  }

  /** Jobs that hold the same share one object. */
  #held(processors: number): LoggedJob["resources"] {
    const list = this.#cell(this.at.tres) || this.#resourceList(processors);
    const known = this.#resources.get(list);
    if (known) return known;
    const held = resourcesIn(list);
    if (!held) this.#read(this.at.tres, () => Number.NaN, "a list such as cpu=8,mem=4G");
    if (this.#resources.size < REMEMBERED_WIDTHS) this.#resources.set(list, held);
    return held;
  }

  #cell(column: number): string {
    return column < 0 ? "" : this.#cells[column].trim();
  }

  #read(column: number, parse: (cell: string) => number, expected: string): number {
    const cell = this.#cell(column);
    const value = parse(cell);
    if (!Number.isNaN(value)) return value;
    const fault = cell.endsWith("+")
      ? `which is cut short; get it whole with: ${sacctCommand()}`
      : `but must be ${expected}`;
    throw unreadable(`${this.#place} ${this.#line}: ${this.#header.labels[column]} is ${quote(cell)}, ${fault}`);
  }

  #time(column: number): number {
    return this.#read(
      column,
      this.#stamps.secondsOf,
      "a time such as 2025-03-01T09:30:00; run sacct with SLURM_TIME_FORMAT=standard",
    );
  }

  #span(column: number): number {
    const cell = this.#cell(column);
    return isUnset(cell) || cell === "INVALID" ? 0 : this.#read(column, spanSeconds, "a length such as 1-02:30:00");
  }

  /** Where the id is missing or cut before its dot, a step shows by having no user, or by its name. */
  #isStep(): boolean {
    const { at } = this;
    const id = this.#cell(at.id);
    const lastId = this.#lastId;
    if (!id.includes(".")) this.#lastId = id;
    else if (!id.endsWith(".0") || this.#cell(at.user) === "" || id === `${lastId}.0` || id === lastId)
      return JOB_ID.test(id);
    else {
      // A step has no user, and follows its job. This is a job's id, saved as a decimal.
      this.#lastId = id;
      this.#counts.decimalIds++;
    }
    if (at.id >= 0 && !id.endsWith("+")) return false;
    if (at.id >= 0) this.#counts.cutIds++;
    return at.user >= 0 ? this.#cell(at.user) === "" : /^(?:batch|extern)$/.test(this.#cell(at.jobName));
  }

  #elapsed(): number {
    const { at } = this;
    if (at.duration >= 0) return this.#span(at.duration);
    if (at.start < 0 || at.end < 0) return 1;
    const start = this.#time(at.start);
    const end = this.#time(at.end);
    const isOnWall = !countsFromEpoch(this.#cell(at.start));
    // Only clocks that go back let a job end before its start.
    const goesBack = isOnWall && end < start && start - end < HOUR;
    if (goesBack || (isOnWall && this.#stamps.mayChangeClocks(start, end))) this.#counts.clockChanges++;
    return end - start + (goesBack ? HOUR : 0) - this.#span(at.suspended);
  }

  #width(): number {
    const column = this.at.processors;
    if (column < 0) return 1;
    const { resource = "cpu" } = this.#context.options;
    const known = this.#widths.get(this.#cells[column]);
    if (known !== undefined) return known;
    const width = this.#read(
      column,
      (cell) => (cell.includes("=") ? tresCount(cell, resource) : countOf(cell)),
      "a count",
    );
    if (this.#widths.size < REMEMBERED_WIDTHS) this.#widths.set(this.#cells[column], width);
    return width;
  }

  /** When the clocks go back, a start can seem to come before the release. */
  #wait(release: number): number | undefined {
    const { wait, start } = this.at;
    if (wait >= 0) return this.#span(wait);
    return start < 0 || start === this.at.release ? undefined : Math.max(0, this.#time(start) - release);
  }

  #owner(): string | undefined {
    if (this.at.owner < 0) return undefined;
    const owner = this.#cell(this.at.owner) || NO_OWNER;
    return this.#owners.get(owner) ?? this.#owners.set(owner, owner).get(owner);
  }

  /**
   * Joined dumps list a job twice, and its longer run time is the later one. A requeued job and a reused id have another
   * submit time, and count again.
   */
  #isRepeat(job: LoggedJob, isRunning: boolean): boolean {
    const { at } = this;
    const id = this.#cell(at.id);
    if (id === "" || id.endsWith("+")) return false;
    const run = {
      job,
      cluster: this.#label(at.cluster),
      submit: this.#cell(at.submit < 0 ? at.release : at.submit),
      start: this.#cell(at.start),
    };
    const earlier = this.#runs.earlierOf(id, run);
    if (!earlier) return false;
    const isLater = job.duration >= earlier.duration && (!isRunning || this.#running.has(earlier));
    if (isLater && job.state) earlier.state = job.state;
    if (!isRunning) this.#running.delete(earlier);
    earlier.duration = Math.max(earlier.duration, job.duration);
    return true;
  }

  parsed(): Parsed {
    const { at } = this;
    const { labels } = this.#header;
    const { jobs } = this.#log;
    const { resource } = this.#context.options;
    this.#runs.clear();
    if (jobs.length === 0 && at.user < 0 && this.#cell(at.id).endsWith(".0") && this.#lastId === "")
      throw unreadable(
        "every id ends in .0, as a step's does; if a spreadsheet has saved them as decimals, use sacct's own output",
      );
    const counts = { ...this.#counts, running: this.#running.size };
    warnOfLog(
      this.#header,
      at,
      { counts, owners: this.#owners, clusters: this.#clusters, readsWaits: this.#readsWaits },
      this.#context,
    );
    // A cost that counts from time 0 must not count from 1970. Dates of waits and backlogs can stay as they are.
    if (!this.#readsWaits) {
      const earliest = jobs.reduce((least, { release }) => Math.min(least, release), Infinity);
      for (const job of jobs) job.release -= earliest;
    }
    const isWidthUsed = at.processors >= 0 && (this.#readsWaits || !this.#isCpuTime);
    return this.#log.parsed({
      source: this.#header.source ?? "sacct's output",
      sources: {
        duration: labels[at.duration] ?? "End less Start",
        processors: isWidthUsed ? labels[at.processors] + (resource ? ` (${resource})` : "") : undefined,
        release: labels[at.release],
        owner: labels[at.owner],
      },
      heeded: ["columns", "dates"],
      place: this.#place,
    });
  }
}
