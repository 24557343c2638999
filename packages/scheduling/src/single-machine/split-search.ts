import type { Bracket } from "@leastcore/games";
import { OPTIMAL_GAP, relativeGap } from "@leastcore/runtime";
import { gcd } from "@leastcore/runtime/internal";
import { membersOfFlags } from "@leastcore/set-functions";
import type { Queue } from "../model/queue.js";
import { bigProgram, exactTotals } from "./big-program.js";
import { dynamicProgram } from "./dynamic-program.js";
import { type Split, SplitProblem } from "./split-problem.js";

/** How many states a first try at the exact value may visit: about a third of a second. */
const FIRST_TRY = 1e7;
/** A state in BigInt costs about as much as this many in doubles. */
const BIG_STATE = 100;
/** Up to this many jobs, the exact value is tried for even if the bracket is already as close as was asked. */
const ALWAYS_TRIED = 20_000;

/** Brackets z* of one machine by splitting its jobs in two (Theorem 4.2). It starts from list scheduling. */
export class SplitSearch {
  readonly #bracket: Bracket;
  readonly #queue: Queue;
  readonly #allocation: Float64Array;
  /** The positions of the jobs that delay or are delayed: the others have no duration and go first, or no weight. */
  readonly #range: [number, number];
  readonly #problem: SplitProblem;
  #best: Split;

  constructor(bracket: Bracket, queue: Queue, allocation: Float64Array) {
    [this.#bracket, this.#queue, this.#allocation] = [bracket, queue, allocation];
    const { p, w } = queue;
    const first = p.lastIndexOf(0) + 1;
    this.#range = [first, Math.max(first, w.findLastIndex((weight) => weight > 0) + 1)];
    this.#problem = new SplitProblem(p.subarray(...this.#range), w.subarray(...this.#range));
    this.#best = this.#problem.greedySplit();
    if (bracket.options.method === undefined || bracket.options.method === "auto") bracket.method = "list-scheduling";
    this.#record(this.#best, -Math.min(this.#problem.reliefFrom[0], this.#problem.delays));
  }

  /** The exact program while it is cheap; otherwise ever finer trimming, so that a stop finds a close bracket. */
  async auto(): Promise<void> {
    const bracket = this.#bracket;
    const { gap } = bracket.run;
    const eager = gap <= OPTIMAL_GAP && this.#problem.p.length <= ALWAYS_TRIED;
    const done = () => bracket.closed && !(gap === 0 && this.#queue.whole);
    if ((done() && !eager) || (await this.#solve(FIRST_TRY))) return;
    for (let epsilon = 1e-2; epsilon > 1e-13 && !bracket.closed; epsilon /= 10) {
      if (!(await this.#trim(Math.max(epsilon, gap)))) break;
    }
    if (!done()) await this.#solve(Infinity);
  }

  async exactly(): Promise<void> {
    await this.#solve(Infinity);
  }

  /** Ends with `upper` ≤ (1 + ε) × `lower` (Theorems 4.9 and 4.10). */
  async approximately(epsilon: number): Promise<void> {
    await this.#trim(epsilon);
  }

  #feeOf(loss: number): number {
    return (this.#problem.unit * (this.#problem.delays - loss)) / 4;
  }

  #record(split: Split, leastLoss: number): void {
    const { sides, loss } = split;
    this.#best = split;
    const members = (flags: Uint8Array) =>
      this.#queue.ranking.jobs(membersOfFlags(flags).map((k) => k + this.#range[0]));
    if (sides?.includes(0) && sides.includes(1))
      this.#bracket.raiseLowerBySplit(this.#feeOf(loss), () => members(sides));
    else this.#bracket.raiseLower(this.#feeOf(loss));
    this.#bracket.reduceUpper(this.#feeOf(Math.min(loss, leastLoss)), this.#allocation);
  }

  /** Says whether the program finished. */
  async #trim(epsilon: number): Promise<boolean> {
    const bracket = this.#bracket;
    if (relativeGap(bracket.lower, bracket.upper) <= epsilon / (1 + epsilon)) return true;
    // List scheduling has a loss of at most 0, so this is at least ε × `delays`.
    const tolerance = 0.99 * epsilon * (this.#problem.delays - this.#best.loss);
    const outcome = await dynamicProgram(this.#problem, this.#best.loss, { tolerance, work: Infinity }, bracket.run);
    if (!outcome) return false;
    bracket.method = "fptas";
    const best = outcome.better ?? this.#best;
    this.#record(best, best.loss - outcome.trimmed);
    return true;
  }

  /** Says whether the program finished, in exact arithmetic if the numbers are whole. */
  async #solve(work: number): Promise<boolean> {
    const [bracket, problem] = [this.#bracket, this.#problem];
    const outcome = await dynamicProgram(problem, this.#best.loss, { tolerance: 0, work }, bracket.run);
    if (!outcome) return false;
    bracket.method = "dynamic-program";
    const best = outcome.better ?? this.#best;
    this.#record(best, best.loss);
    if (!this.#queue.whole) return true;
    if (outcome.exact && Math.abs(best.loss) < 2 ** 51) {
      this.#settle(exactTotals(problem, new Uint8Array(problem.p.length)).delays - BigInt(best.loss));
      return true;
    }
    const sides = best.sides && (await bigProgram(problem, best.sides, work / BIG_STATE, bracket.run));
    if (!sides) return false;
    const { delays, loss } = exactTotals(problem, sides);
    this.#record({ loss: Number(loss), sides }, Number(loss));
    this.#settle(delays - loss);
    return true;
  }

  #settle(fourFees: bigint): void {
    const [time, weight] = [this.#queue.p, this.#queue.w].map((list) =>
      BigInt(list.subarray(...this.#range).reduce(gcd, 0)),
    );
    this.#bracket.settle(fourFees * time * weight, 4n, this.#allocation);
  }
}
