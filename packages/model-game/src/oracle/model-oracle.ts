import type { ExcessAnswer, ExcessOracle, ExcessQuestion } from "@leastcore/games";
import { isAskedAbout } from "@leastcore/games/internal";
import type { ModelRow } from "@leastcore/polyhedra";
import { IntegerProgram, type IntegerSearch } from "@leastcore/polyhedra/internal";
import { type Run, sum } from "@leastcore/runtime";
import { type Coalition, everyone } from "@leastcore/set-functions";
import { type CoalitionModel, signOf } from "./coalition-model.js";
import { excessAt, type Priced } from "./pool.js";
import { PATIENCE, type Pricer } from "./pricer.js";

/** How many coalitions a guess takes one step from, if values are quick. Where each is a solve, searching finds more. */
const EXPLORED = 2;
/** How many nodes a guess may search. */
const GUESSED_NODES = 20;
/** Larger weights would cost the LP its accuracy. */
const LARGEST_WEIGHT = 1e6;

const flipped = (members: Coalition, i: number) =>
  members.includes(i) ? members.filter((j) => j !== i) : [...members, i].sort((a, b) => a - b);

/** A question, with its shares as amounts that the players pay. */
interface Inquiry extends ExcessQuestion {
  readonly charges: Float64Array;
  readonly run: Run;
}

/**
 * The largest excess is the model itself, with the players' variables free and their shares taken off the objective.
 * The search's dual bound is the proof. Every excess that it reports comes from the coalition's own solve.
 */
export class ModelOracle implements ExcessOracle {
  readonly slow = true;
  readonly tolerance = 1e-12;
  readonly assumes = [{ code: "solver-tolerance" }] as const;
  readonly #model: CoalitionModel;
  readonly #pricer: Pricer;
  #program: Promise<IntegerProgram> | undefined;

  constructor(model: CoalitionModel, pricer: Pricer) {
    this.#model = model;
    this.#pricer = pricer;
  }

  #inquiry(question: ExcessQuestion, run: Run): Inquiry {
    return { ...question, run, charges: question.shares.map((share) => signOf(this.#model) * share) };
  }

  #known(inquiry: Inquiry, count = inquiry.count) {
    const { charges, floor } = inquiry;
    return this.#pricer.pool.best(charges, count, floor, ({ members }) => isAskedAbout(inquiry, members));
  }

  /** Rows of which each coalition that is asked about meets one. They only speed the search: its filter decides. */
  #sides({ outside }: Inquiry): (ModelRow | undefined)[] {
    if (outside?.modulus !== Infinity || outside.weights.some((weight) => Math.abs(weight) > LARGEST_WEIGHT))
      return [undefined];
    const row = { columns: this.#model.joins, coefficients: [...outside.weights] };
    return [
      { ...row, lower: 1 },
      { ...row, upper: -1 },
    ];
  }

  #loaded(): Promise<IntegerProgram> {
    const model = this.#model;
    const { joins, rows } = model;
    const proper = { columns: joins, coefficients: joins.map(() => 1), lower: 1, upper: joins.length - 1 };
    this.#program ??= IntegerProgram.create({ ...model, rows: [...rows, proper] });
    return this.#program;
  }

  /** Searches for excesses above the floor and the best known, leaves them in the pool, and returns a bound on all. */
  async #search(inquiry: Inquiry, isEnough: (bound: number, nodes: number, found: number) => boolean): Promise<number> {
    const { joins, variables, constant = 0 } = this.#model;
    const { charges, pair, run } = inquiry;
    const program = await this.#loaded();
    const costs = Float64Array.from(variables, ({ cost = 0 }) => cost);
    for (const [i, column] of joins.entries()) costs[column] -= charges[i];
    const players = everyone(joins.length);
    const membersAt = (point: Float64Array) => players.filter((i) => point[joins[i]] > 0.5);
    const slack = 0.1 * this.tolerance * sum(charges.map(Math.abs));
    let best = this.#known(inquiry, 1)[0]?.excess ?? -Infinity;
    let bound = -Infinity;
    const search: IntegerSearch = {
      run,
      costs,
      slack,
      tolerance: this.tolerance,
      fixed: pair?.map((i, k) => [joins[i], 1 - k] as const),
      filter: { columns: joins, accepts: (point) => isAskedAbout(inquiry, membersAt(point)) },
      patience: this.#pricer.needsCuts ? PATIENCE : Infinity,
      improve: async (point, isWhole) => {
        // Rounding a fractional point is not worth a solve.
        if (!isWhole && !this.#model.value) return Infinity;
        const members = membersAt(point);
        if (!isAskedAbout(inquiry, members)) return Infinity;
        const excess = excessAt(charges, await this.#pricer.price(members, run));
        best = Math.max(best, excess);
        return -excess - constant;
      },
      isEnough: (least, nodes) => isEnough(Math.max(best, inquiry.floor, -least - constant), nodes, best),
    };
    for (const restriction of this.#sides(inquiry)) {
      const cutoff = -Math.max(inquiry.floor, best + slack) - constant;
      const result = await program.minimize({ ...search, restriction, cutoff });
      bound = Math.max(bound, -result.bound - constant);
    }
    return bound <= best + slack ? best : bound;
  }

  async largest(question: ExcessQuestion, run: Run): Promise<ExcessAnswer> {
    const inquiry = this.#inquiry(question, run);
    const { floor, hurried, outside, onBound } = question;
    let foundAt = Infinity;
    const bound = await this.#search(inquiry, (bound, nodes, found) => {
      if (!outside) onBound?.(bound);
      if (found > floor) foundAt = Math.min(foundAt, nodes);
      return hurried === true && nodes > 2 * foundAt + GUESSED_NODES;
    });
    return { coalitions: this.#known(inquiry).map(({ entry }) => entry.members), bound };
  }

  async #explore(entry: Priced, run: Run): Promise<void> {
    const size = this.#model.joins.length;
    for (let i = 0; i < size; i++) {
      const members = flipped(entry.members, i);
      if (members.length > 0) await this.#pricer.price(members, run);
    }
    entry.isExplored = true;
  }

  /** The pool first, then a short search, then the neighbours of the best coalitions. */
  async guess(question: ExcessQuestion, run: Run): Promise<Coalition[]> {
    const inquiry = this.#inquiry(question, run);
    let found = this.#known(inquiry);
    if (found.length === 0) {
      await this.#search(inquiry, (_, nodes) => nodes >= GUESSED_NODES);
      for (let step = 0; this.#model.value && !this.#model.isTight && step < EXPLORED; step++) {
        const isNew = ({ isExplored, members }: Priced) => !isExplored && isAskedAbout(inquiry, members);
        const [start] = this.#pricer.pool.best(inquiry.charges, 1, -Infinity, isNew);
        if (start) await this.#explore(start.entry, run);
      }
      found = this.#known(inquiry);
    }
    return found.map(({ entry }) => entry.members);
  }

  async start(run: Run): Promise<Float64Array> {
    if (this.#model.start) return this.#model.start();
    return (await this.#pricer.dualCharges(run)).map((charge) => signOf(this.#model) * charge);
  }
}
