import { explainResult, type Reading, readShares, toCsv, toJson } from "@leastcore/formats";
import { comparisonToCsv } from "@leastcore/formats/internal";
import * as games from "@leastcore/games";
import { closestTo, watchedLeastCore } from "@leastcore/games/internal";
import { descendingOrder, LeastCoreError, type Progress, Run } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import { gridOf } from "../shared/editable-game.js";
import { checkSummary, rulesSummary } from "./analyses.js";
import { picturesOf } from "./family-pictures.js";
import { hasHistory } from "./history.js";
import { histogramOf } from "./summaries.js";
import { throttled } from "./throttled.js";

const PLAYERS_SHOWN = 20;
/** Up to this many players, their shares can be typed in. */
const MOST_TYPED = 30;
/** Seconds for each figure that only accompanies the answer. */
const ASIDE_TIME = 2;
const COMPARISON_TIME = 3;
/** Up to this many players, a witness is cheap in every family. */
const ALWAYS_WITNESSED = 60;
const MOST_STEPS = 30;

/** Leaves out a figure that the game does not have, or that takes too long. */
function optional<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error) => (error instanceof LeastCoreError ? undefined : Promise.reject(error)));
}

/** The shares that the page has room for. */
export interface Shown {
  readonly shares: readonly { index: number; name: string; share: number; alone: number }[];
  /** Of all shares, if some are left out. */
  readonly histogram?: ReturnType<typeof histogramOf>;
}

/** A bracket that is still closing, with the shares behind its upper bound. */
export type Interim = Progress & { readonly shown?: Shown };

/** One game and its least core. Everything that it returns is small enough for the page to show. */
export class Solver {
  readonly #reading: Reading;
  readonly #game: games.Game;
  #stop = new AbortController();
  #result!: games.LeastCoreResult;
  #alone!: Float64Array;
  #leavers: Coalition = [0];
  #shown: number[] = [];
  #comparison?: games.Comparison;

  constructor(reading: Reading) {
    this.#reading = reading;
    this.#game = reading.game;
  }

  overview() {
    const { notes, warnings } = this.#reading;
    const { kind, sense, size, unit } = this.#game;
    return {
      kind,
      sense,
      size,
      unit,
      notes,
      warnings,
      grid: gridOf(this.#reading),
      methods: games.fittingMethods(this.#game),
    };
  }

  /** Ends whatever is running; it returns the best that it has. */
  stop(): void {
    this.#stop.abort();
    this.#stop = new AbortController();
  }

  /** Ends whatever is running or still to come. */
  close(): void {
    this.#stop.abort();
  }

  async solve(timeLimit: number, report: (interim: Interim) => void) {
    const game = this.#game;
    const { signal } = this.#stop;
    this.#alone = await games.standaloneValues(game, { run: new Run({ timeLimit, signal }) });
    const history: Progress[] = [];
    let sharesSoFar: (() => number[]) | undefined;
    const reports = throttled(() =>
      report({ ...history[history.length - 1], shown: sharesSoFar && this.#shownOf(sharesSoFar()) }),
    );
    const onProgress = (progress: Progress) => {
      // Moments within 1% of each other would be drawn as one.
      if (history.length > 100 && progress.elapsed < 1.01 * history[history.length - 2].elapsed) history.pop();
      history.push(progress);
      reports.ask();
    };
    const witness = game.size <= ALWAYS_WITNESSED || game.leastCoreAllocation !== undefined;
    const started = performance.now();
    const result = await watchedLeastCore(game, { timeLimit, witness, onProgress, signal }, (read) => {
      sharesSoFar = read;
    }).finally(reports.cancel);
    const { lower, upper, method, status, allocation } = result;
    history.push({ lower, upper, method, elapsed: (performance.now() - started) / 1000 });
    this.#result = result;
    const shown = this.#shownOf(allocation);
    this.#shown = shown.shares.map(({ index }) => index);
    const { coalitions } = await closestTo(game, result, { count: 1, timeLimit: 0.5 });
    this.#leavers = coalitions[0]?.members ?? [0];
    return {
      ...{ lower, upper, method, status, total: result.total, sentences: explainResult(result, game.unit) },
      ...shown,
      history: hasHistory(history) ? history : [],
      everyShare: game.size <= MOST_TYPED ? allocation.map((share, i) => ({ ...this.#player(i), share })) : undefined,
      leavers: games.describeCoalition(game.players, this.#leavers, 6),
    };
  }

  /** The other two rules' shares, for the players that are shown. */
  async otherRules() {
    // A tiny game takes no time, but its LP may have to wait for HiGHS to arrive.
    const options = { timeLimit: this.#game.size <= 10 ? Infinity : ASIDE_TIME, signal: this.#stop.signal };
    const shown = (result?: games.PointResult) =>
      result && { isEstimate: result.status === "estimate", shares: this.#shown.map((i) => result.allocation[i]) };
    return {
      shapley: shown(await optional(games.shapley(this.#game, options))),
      prenucleolus: shown(await optional(games.prenucleolus(this.#game, options))),
    };
  }

  pictures() {
    const asides = { timeLimit: ASIDE_TIME, signal: this.#stop.signal };
    const shareBy = (rule: string) => optional(games.share(this.#game, rule, asides));
    const { total, allocation } = this.#result;
    return picturesOf({ ...this.#reading, total, allocation, leavers: this.#leavers, shareBy });
  }

  coverage() {
    return optional(games.coverageCurve(this.#game, { timeLimit: ASIDE_TIME, signal: this.#stop.signal }));
  }

  async compareRules(timeLimit: number) {
    this.#comparison = await games.compare(this.#game, { timeLimit, signal: this.#stop.signal });
    return rulesSummary(this.#comparison, this.#shown);
  }

  /** The latest comparison of rules, with every player. */
  downloadComparison(): Blob {
    return new Blob(this.#comparison && [comparisonToCsv(this.#comparison)], { type: "text/csv" });
  }

  /** The shown players' lowest and highest shares. Without a fee, they are those in the least core. */
  async ranges(fee: number | undefined, timeLimit: number) {
    const found = await games.ranges(this.#game, { fee, timeLimit, signal: this.#stop.signal });
    return { fee: found.fee, ranges: this.#shown.map((i) => ({ lowest: found.lowest[i], highest: found.highest[i] })) };
  }

  /** Who would leave under the user's own shares: typed in the players' order, or in a file. */
  async check(given: number[] | File, timeLimit: number) {
    const shares = Array.isArray(given) ? given : await readShares(new Uint8Array(await given.arrayBuffer()));
    return checkSummary(await games.check(this.#game, shares, { timeLimit, signal: this.#stop.signal }));
  }

  /** The plane at this fee, in a view that holds the region at `largestFee`. */
  async plane(fee: number, largestFee: number) {
    const plane = await games.threePlayerPlane(this.#game);
    const [x, y] = plane.pointOf(this.#result.allocation);
    const reach = Math.max(...plane.region(largestFee).map(([p, q]) => Math.hypot(p - x, q - y)));
    // A search that starts at the answer would have nothing to show.
    const steps = await plane.search(fee, { centre: [x + 0.7 * reach, y + 0.05 * reach], radius: 1.75 * reach });
    const labelled = (boundary: games.Boundary) => ({
      ...boundary,
      label: games.describeCoalition(this.#game.players, boundary.members),
    });
    return {
      answer: [x, y] as const,
      reach,
      region: plane.region(fee),
      boundaries: plane.boundaries(fee).map(labelled),
      steps: steps.slice(0, MOST_STEPS).map((step) => ({ ...step, cut: step.cut && labelled(step.cut) })),
    };
  }

  /** The first players whose name holds the text. */
  findPlayers(text: string, count: number) {
    const [found, wanted] = [[] as number[], text.toLowerCase()];
    const { players } = this.#game;
    for (let i = 0; i < players.length && found.length < count; i++)
      if (players[i].toLowerCase().includes(wanted)) found.push(i);
    return found.map((i) => this.#player(i));
  }

  /** The most tempted group. */
  leavers(): Coalition {
    return this.#leavers;
  }

  async tryToLeave(members: Coalition) {
    const { allocation, upper } = this.#result;
    const { value, excess } = await games.excessAt(this.#game, allocation, members);
    const now = value + (this.#game.sense === "cost" ? excess : -excess);
    return { now, alone: value, gain: excess, fee: upper };
  }

  async compare(method: games.MethodName) {
    const started = performance.now();
    const { lower, upper, status } = await games.leastCore(this.#game, {
      method,
      timeLimit: COMPARISON_TIME,
      signal: this.#stop.signal,
    });
    return { lower, upper, status, seconds: (performance.now() - started) / 1000 };
  }

  download(format: "json" | "csv"): Blob {
    const text = format === "json" ? toJson(this.#result) : toCsv(this.#result, this.#alone);
    return new Blob([text], { type: format === "json" ? "application/json" : "text/csv" });
  }

  #shownOf(allocation: number[]): Shown {
    const isCut = allocation.length > PLAYERS_SHOWN;
    const players = isCut ? [...descendingOrder(allocation).subarray(0, PLAYERS_SHOWN)] : everyone(allocation.length);
    return {
      shares: players.map((i) => ({ ...this.#player(i), share: allocation[i], alone: this.#alone[i] })),
      histogram: isCut ? histogramOf(allocation) : undefined,
    };
  }

  #player(index: number) {
    return { index, name: this.#game.players[index] };
  }
}

type Returned<Name extends keyof Solver> = Awaited<ReturnType<Solver[Name]>>;
export type Overview = Returned<"overview">;
export type Solution = Returned<"solve">;
export type OtherRules = Returned<"otherRules">;
export type RangesView = Returned<"ranges">;
export type PlaneView = Returned<"plane">;
export type Attempt = Returned<"tryToLeave">;
export type Comparison = Returned<"compare">;
