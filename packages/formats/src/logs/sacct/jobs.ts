import { quote } from "@leastcore/runtime";
import { type Context, counted, type Parsed, unreadable } from "../../core/reader.js";
import { JobLog, type LoggedJob } from "../job-log.js";
import { type Columns, columnsOf, type Header, sacctCommand } from "./columns.js";
import { JOB_ID } from "./fields.js";
import { countOf, isUnset, spanSeconds, stampSeconds, tresCount } from "./values.js";

/** These count the time of all a job's processors together. */
const CPU_TIME = /^(?:cputime(?:raw)?|totalcpu|usercpu|systemcpu)$/;
const NO_OWNER = "(none)";
const REMEMBERED_WIDTHS = 10_000;

/** Makes jobs of sacct's records, in whichever form they were written. */
export class SacctJobs {
  readonly at: Columns;
  readonly #log: JobLog;
  readonly #header: Header;
  readonly #context: Context;
  readonly #place: string;
  readonly #secondsOf: (cell: string) => number;
  readonly #isCpuTime: boolean;
  readonly #readsReleases: boolean;
  readonly #readsWaits: boolean;
  readonly #earlier = new Map<string, LoggedJob>();
  /** One string for each owner, so that no job keeps a piece of the file alive. */
  readonly #owners = new Map<string, string>();
  /** Most jobs repeat another's list of resources. */
  readonly #widths = new Map<string, number>();
  #cells: readonly string[] = [];
  #line = 0;
  #running = 0;
  #cutIds = 0;

  /** `otherTime` reads a time that is not in sacct's standard form. */
  constructor(header: Header, context: Context, place: string, otherTime: (cell: string) => number = () => Number.NaN) {
    this.#log = new JobLog(context, (moment) => moment);
    this.at = columnsOf(header, this.#log, context);
    this.#header = header;
    this.#context = context;
    this.#place = place;
    this.#secondsOf = (cell) => {
      const seconds = stampSeconds(cell);
      return Number.isNaN(seconds) ? otherTime(cell) : seconds;
    };
    this.#isCpuTime = CPU_TIME.test(header.fields[this.at.duration] ?? "");
    this.#readsReleases = this.#log.needsReleases && this.at.release >= 0;
    this.#readsWaits = this.#log.uses("wait");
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
    if (processors === 0) return `no ${this.#context.options.resource ?? "processors"}`;
    const releaseAt = isUnset(this.#cell(at.release)) ? at.submit : at.release;
    if (this.#readsReleases && isUnset(this.#cell(releaseAt))) return "no submit time";
    const release = this.#readsReleases ? this.#time(releaseAt) : 0;
    if (!this.#log.admits(release, this.#cell(at.partition))) return undefined;
    const job: LoggedJob = {
      name: this.#cell(at.name) || String(this.#log.jobs.length + 1),
      owner: this.#owner(),
      release,
      duration: this.#isCpuTime && this.#log.uses("processors") ? elapsed / processors : elapsed,
      processors: this.#isCpuTime && !this.#log.uses("processors") ? 1 : processors,
      wait: this.#readsWaits ? this.#wait(release) : undefined,
    };
    if (at.weight >= 0) job.weight = this.#read(at.weight, countOf, "a number");
    if (this.#isRepeat(job)) return "listed twice";
    if (isOpen || state === "RUNNING") this.#running++;
    this.#log.add(job, this.#line);
    return undefined;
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
      this.#secondsOf,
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
    if (id.includes(".")) return JOB_ID.test(id);
    if (at.id >= 0 && !id.endsWith("+")) return false;
    if (at.id >= 0) this.#cutIds++;
    return at.user >= 0 ? this.#cell(at.user) === "" : /^(?:batch|extern)$/.test(this.#cell(at.jobName));
  }

  #elapsed(): number {
    const { at } = this;
    if (at.duration >= 0) return this.#span(at.duration);
    return at.start < 0 || at.end < 0 ? 1 : this.#time(at.end) - this.#time(at.start) - this.#span(at.suspended);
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
    return start < 0 ? undefined : Math.max(0, this.#time(start) - release);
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
  #isRepeat(job: LoggedJob): boolean {
    const { at } = this;
    const id = this.#cell(at.id);
    if (id === "" || id.endsWith("+")) return false;
    const key = [
      id,
      this.#cell(at.cluster),
      job.owner,
      this.#cell(at.submit < 0 ? at.release : at.submit),
      this.#cell(at.start),
    ].join();
    const earlier = this.#earlier.get(key);
    if (earlier) earlier.duration = Math.max(earlier.duration, job.duration);
    else this.#earlier.set(key, job);
    return earlier !== undefined;
  }

  #warn(): void {
    const { at } = this;
    const { warn } = this.#context;
    const whole = `get them whole with: ${sacctCommand(this.#header.labels[at.owner])}`;
    const cut = [...this.#owners.keys()].find((owner) => owner.endsWith("+"));
    if (cut) warn(`names such as ${quote(cut)} are cut short, so several owners may count as one; ${whole}`);
    if (this.#cutIds > 0) warn(`${counted(this.#cutIds, "job id")} cut short may hide steps and repeats; ${whole}`);
    if (at.id < 0 && at.user < 0) warn("without JobID, steps cannot be told from jobs; run sacct with -X");
    if (this.#owners.has(NO_OWNER))
      warn(`the jobs with a blank ${this.#header.labels[at.owner]} form one player, "${NO_OWNER}"`);
    if (this.#running > 0) warn(`counted ${counted(this.#running, "running job")} for the time run so far`);
    if (this.#readsWaits && at.start < 0 && at.wait < 0)
      warn(`without Start, no wait is known; get it with: ${sacctCommand()}`);
  }

  parsed(): Parsed {
    const { at } = this;
    const { labels } = this.#header;
    const { jobs } = this.#log;
    const { resource } = this.#context.options;
    this.#earlier.clear();
    this.#warn();
    // A cost that counts from time 0 must not count from 1970. Dates of waits and backlogs can stay as they are.
    if (!this.#readsWaits) {
      const earliest = jobs.reduce((least, { release }) => Math.min(least, release), Infinity);
      for (const job of jobs) job.release -= earliest;
    }
    const isWidthUsed = at.processors >= 0 && (this.#readsWaits || !this.#isCpuTime);
    return this.#log.parsed({
      source: "sacct's output",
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
