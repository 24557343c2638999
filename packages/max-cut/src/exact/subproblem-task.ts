import { Random } from "@leastcore/runtime";
import { Block } from "../graph/block.js";
import type { EdgeList } from "../graph/graph.js";
import { finish, type Work } from "../graph/work.js";
import { BoundWorkspace, explore, type Subproblem } from "./subproblem.js";

/** A subproblem with all that is needed to explore it, as plain data, so that any thread gets the same outcome. */
export interface SubproblemTask {
  /** In the graph's own units. */
  readonly edges: EdgeList;
  readonly whole: boolean;
  readonly sides: Uint8Array;
  readonly subproblem: Subproblem;
  readonly seed: number;
}

export interface Outcome {
  readonly sides: Uint8Array;
  readonly open: Subproblem[];
  readonly steps: number;
}

/** Pauses count as no steps; the outcome has their sum. */
export function* runSubproblemTask(
  { edges, whole, sides, subproblem, seed }: SubproblemTask,
  workspace: BoundWorkspace,
): Work<Outcome> {
  const block = new Block(edges, whole);
  block.offer(sides);
  const work = explore(block, subproblem, workspace, new Random(seed));
  for (let steps = 0; ; ) {
    const step = work.next();
    if (step.done) return { sides: block.sides, open: step.value, steps };
    steps += step.value as number;
    yield 0;
  }
}

export const SUBPROBLEM_TASK = "max-cut/subproblem";

/** What a helping thread does for this package. */
export function cutTasks() {
  const workspace = new BoundWorkspace();
  return { [SUBPROBLEM_TASK]: (task: SubproblemTask) => finish(runSubproblemTask(task, workspace)) };
}
