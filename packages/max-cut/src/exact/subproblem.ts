import type { Random } from "@leastcore/runtime";
import type { Block } from "../graph/block.js";
import { type Contraction, contract, expand, type Labels, separateLabels } from "../graph/contraction.js";
import type { Work } from "../graph/work.js";
import { Walk } from "../heuristics/walk.js";
import { CliqueBound, RANK } from "../relaxation/clique-bound.js";
import { type Cliques, NO_CLIQUES, relabelled } from "../relaxation/cliques.js";
import { randomize } from "../relaxation/mixing.js";
import { ENUMERATION_LIMIT, enumerate } from "./enumerate.js";
import { searchSphere } from "./sphere-search.js";

/** The cuts in which some nodes are tied together or apart, and where its parent's bounding ended. */
export interface Subproblem {
  readonly bound: number;
  readonly size: number;
  readonly labels: Labels;
  readonly vectors: Float32Array;
  readonly cliques: Cliques;
}

/** The two groups whose sides are least decided, with heavy groups first. The higher one comes first. */
function leastDecidedPair({ products, stiffness }: CliqueBound, size: number): [number, number] {
  let [best, pair]: [number, [number, number]] = [-1, [1, 0]];
  for (let i = 1; i < size; i++) {
    for (let j = 0; j < i; j++) {
      const score = (1.0001 - Math.abs(products[i * size + j])) * stiffness[i] * stiffness[j];
      if (score > best) [best, pair] = [score, [i, j]];
    }
  }
  return pair;
}

function branch(relaxed: CliqueBound, { size, labels }: Contraction, bound: number): Subproblem[] {
  const [gone, kept] = leastDecidedPair(relaxed, size);
  const vectors = relaxed.vectors.slice(0, size * RANK).copyWithin(gone * RANK, (gone + 1) * RANK);
  return [0, 1].map((apart) => {
    const relabel = (label: number) => {
      if (label >> 1 === gone) return 2 * kept + ((label & 1) ^ apart);
      return label >> 1 > gone ? label - 2 : label;
    };
    return {
      bound,
      size: size - 1,
      labels: labels.map(relabel),
      vectors,
      cliques: relabelled(relaxed.cliques, relabel),
    };
  });
}

export function rootOf({ size }: Block, random: Random): Subproblem {
  const vectors = new Float32Array(size * RANK);
  randomize(vectors, size, RANK, random);
  return { bound: Infinity, size, labels: separateLabels(size), vectors, cliques: NO_CLIQUES };
}

/** Room for the bounds of one subproblem after another. None leaves a trace in the next. */
export class BoundWorkspace {
  #relaxed: CliqueBound | undefined;
  #capacity = 0;

  for(size: number): CliqueBound {
    if (!this.#relaxed || size > this.#capacity) {
      this.#relaxed = new CliqueBound(size);
      this.#capacity = size;
    }
    return this.#relaxed;
  }
}

/**
 * Offers the block a subproblem's good cuts, and returns the parts of it that stay open. One that is small, or has few
 * cuts near its bound, is searched through, unless `shortcuts` is false.
 */
export function* explore(
  block: Block,
  next: Subproblem,
  workspace: BoundWorkspace,
  random: Random,
  shortcuts = true,
): Work<Subproblem[]> {
  const graph = contract(block, next.labels, next.size);
  yield 5 * block.edges.from.length;
  if (graph.size <= (shortcuts ? ENUMERATION_LIMIT : 3)) {
    yield enumerate(block, graph);
    return [];
  }
  const relaxed = workspace.for(block.size);
  relaxed.vectors.set(next.vectors);
  const certificate = yield* relaxed.tighten(graph, next.cliques, block.cutoff, graph.size === block.size, random);
  const bound = certificate?.bound ?? Infinity;
  if (bound < block.cutoff) return [];
  const { products } = relaxed;
  const rounded = expand(graph, (group) => (group > 0 && products[group * graph.size] < 0 ? 1 : 0));
  block.offer(yield* new Walk(block.adjacency, rounded).descend());
  if (shortcuts && certificate && (yield* searchSphere(block, graph, certificate, random))) return [];
  return branch(relaxed, graph, Math.min(bound, next.bound));
}
