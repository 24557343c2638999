import { type ClusterJob, priceOverTime } from "@leastcore/cluster";
import type { Reading } from "@leastcore/formats";
import * as games from "@leastcore/games";
import { LeastCoreError, type Progress } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { drawingOf, schedulesOf } from "./summaries.js";
import { limitsOf, type Ticket } from "./tickets.js";

/** Seconds for each figure that only accompanies the answer. */
const ASIDE_TIME = 2;
const MOST_STEPS = 30;
/** Up to this many players, the page is told every share. */
const MOST_LISTED = 60;

/** Leaves out a figure that the game does not have, or that takes too long. */
function optional<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error) => (error instanceof LeastCoreError ? undefined : Promise.reject(error)));
}

/** One split of a game, and what can be tried on it and drawn of it. */
export class Split {
  readonly #reading: Reading;
  readonly #game: games.Game;
  readonly #result: games.LeastCoreResult | games.RuleResult;
  readonly #closest: games.CoalitionExcess | undefined;
  readonly #history: readonly Progress[];

  constructor(
    reading: Reading,
    result: games.LeastCoreResult | games.RuleResult,
    { coalitions }: games.Excesses,
    history: readonly Progress[],
  ) {
    this.#reading = reading;
    this.#game = reading.game;
    this.#result = result;
    this.#closest = coalitions[0];
    this.#history = history;
  }

  summary() {
    const { players, size } = this.#game;
    const { total, allocation, method } = this.#result;
    return {
      total,
      method,
      players: size <= MOST_LISTED ? players : [],
      shares: size <= MOST_LISTED ? allocation : [],
      leavers: games.describeCoalition(players, this.leavers()),
      history: this.#history,
    };
  }

  /** The most tempted group. */
  leavers(): Coalition {
    return this.#closest?.members ?? [0];
  }

  /** What the family's own pictures show, and for three players the fees that the plane spans. */
  async pictures(ticket: Ticket) {
    const { game, file } = this.#reading;
    const { allocation } = this.#result;
    const limits = { ...limitsOf(ticket), timeLimit: ASIDE_TIME };
    const { jobs, processors } = file as { jobs?: ClusterJob[]; processors?: number };
    return {
      schedules: schedulesOf(game, file, this.leavers()),
      drawing: drawingOf(game, file, allocation, this.leavers()),
      prices: game.kind === "cluster" && jobs ? priceOverTime(jobs, { processors }) : undefined,
      coverage: await optional(games.coverageCurve(game, limits)),
      fees: game.size === 3 ? await optional(this.#fees(ticket)) : undefined,
    };
  }

  async #fees(ticket: Ticket) {
    const { lower, upper, allocation } = await games.leastCore(this.#game, limitsOf(ticket));
    const alone = await games.standaloneValues(this.#game);
    const least = upper ?? lower;
    const span = Math.max(Math.abs(least), ...allocation.map((share, i) => Math.abs(share - alone[i]))) || 1;
    return Number.isFinite(span) ? { least, span } : undefined;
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
    const found: { index: number; name: string }[] = [];
    const wanted = text.toLowerCase();
    const { players } = this.#game;
    for (let index = 0; index < players.length && found.length < count; index++)
      if (players[index].toLowerCase().includes(wanted)) found.push({ index, name: players[index] });
    return found;
  }

  async tryToLeave(members: Coalition) {
    const result = this.#result;
    const { value, excess } = await games.excessAt(this.#game, result.allocation, members);
    const now = value + (this.#game.sense === "cost" ? excess : -excess);
    const name = games.describeCoalition(this.#game.players, members);
    return { name, now, alone: value, gain: excess, fee: "upper" in result ? result.upper : null };
  }
}

type Returned<Name extends keyof Split> = Awaited<ReturnType<Split[Name]>>;
export type Summary = Returned<"summary">;
export type PlaneView = Returned<"plane">;
export type Attempt = Returned<"tryToLeave">;
