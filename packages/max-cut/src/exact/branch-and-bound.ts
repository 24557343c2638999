import type { Random, Threads } from "@leastcore/runtime";
import type { Block } from "../graph/block.js";
import { awaited, type Work } from "../graph/work.js";
import { BoundWorkspace, explore, rootOf, type Subproblem } from "./subproblem.js";
import { type Outcome, runSubproblemTask, SUBPROBLEM_TASK, type SubproblemTask } from "./subproblem-task.js";

/** The most nodes of a block that is branched on. Finding violated triangles takes time n³. */
export const BRANCHING_LIMIT = 1000;
/** With this many nodes in all open subproblems, about 100 MB, the newest goes first, so that they grow no further. */
const MOST_OPEN_NODES = 200_000;
/** So many subproblems are under way at once, however many threads there are, so that those change no result. */
const UNDER_WAY = 8;
/** Steps after which threads are worth their start. */
const THREADS_FROM = 2e8;

/** The subproblems that wait, highest bound first. */
class Waiting {
  #open: Subproblem[] = [];

  constructor(readonly block: Block) {}

  add(subproblems: readonly Subproblem[]): void {
    this.#open.push(...subproblems);
  }

  /** The highest bound, once those below the cutoff are dropped. */
  get bound(): number {
    this.#open = this.#open.filter(({ bound }) => bound >= this.block.cutoff);
    return this.#open.reduce((highest, { bound }) => Math.max(highest, bound), -Infinity);
  }

  take(): Subproblem | undefined {
    const highest = this.bound;
    const open = this.#open;
    const isCrowded = open.length * this.block.size > MOST_OPEN_NODES;
    return open.splice(isCrowded ? -1 : open.findLastIndex(({ bound }) => bound === highest), 1)[0];
  }
}

/**
 * Closes a block by branch and bound, highest bound first. A branch ties two nodes together or apart. The block is
 * offered every cut that reaches its cutoff at the time.
 *
 * @see Rendl, Rinaldi and Wiegele (2010), "Solving Max-Cut to optimality by intersecting semidefinite and polyhedral
 * relaxations"
 */
export function* branchAndBound(block: Block, random: Random, shortcuts = true): Work {
  const workspace = new BoundWorkspace();
  const waiting = new Waiting(block);
  for (let next: Subproblem | undefined = rootOf(block, random); next && !block.closed; next = waiting.take()) {
    waiting.add(yield* explore(block, next, workspace, random, shortcuts));
    block.cap(waiting.bound, "branch-and-bound");
  }
}

/** As {@link branchAndBound}, with several subproblems under way. Their outcomes count in the order of their start. */
export function* branchSideBySide(block: Block, random: Random, threads?: Threads): Work {
  const workspace = new BoundWorkspace();
  const waiting = new Waiting(block);
  const edges = { ...block.edges, weights: block.edges.weights.map((weight) => weight * block.unit) };
  const underWay: { bound: number; outcome: Work<Outcome> }[] = [];
  let steps = 0;
  const start = (subproblem: Subproblem) => {
    const task: SubproblemTask = {
      edges,
      whole: block.grain > 0,
      sides: block.sides,
      subproblem,
      seed: random.below(2 ** 32),
    };
    const outcome =
      threads && steps > THREADS_FROM
        ? awaited(threads.run(SUBPROBLEM_TASK, task) as Promise<Outcome>)
        : runSubproblemTask(task, workspace);
    underWay.push({ bound: subproblem.bound, outcome });
  };
  start(rootOf(block, random));
  for (let first = underWay.shift(); first && !block.closed; first = underWay.shift()) {
    const outcome = yield* first.outcome;
    steps += outcome.steps;
    yield outcome.steps;
    block.offer(outcome.sides);
    waiting.add(outcome.open);
    while (underWay.length < UNDER_WAY && waiting.bound > -Infinity) start(waiting.take() as Subproblem);
    block.cap(Math.max(waiting.bound, ...underWay.map(({ bound }) => bound)), "branch-and-bound");
  }
}
