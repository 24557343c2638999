import type { Allowance } from "./allowance.js";
import type { ElementMass, Turns } from "./halving.js";
import { Pebbles } from "./pebbles.js";

export interface Graph {
  readonly nodes: number;
  readonly from: Int32Array;
  readonly to: Int32Array;
}

/**
 * The fractional pebble game. Every node starts with one unit. An edge fits if its ends can gather its mass and one
 * unit more. If they cannot, the nodes reached are a tight set, and become one node with one free unit.
 */
export class PebbleGame extends Pebbles {
  /** The link at which a node was merged into another, or the number of links. */
  readonly mergedAt: Int32Array;
  /** The unavoidable steps that led to a merge. Long searches without one come before a large set turns tight. */
  excused = 0;
  readonly #sizes: Int32Array;
  readonly #unit: number;

  constructor(nodes: number, links: number, unit: number) {
    super(nodes, links);
    this.free.fill(unit);
    this.mergedAt = new Int32Array(nodes).fill(links);
    this.#sizes = new Int32Array(nodes).fill(1);
    this.#unit = unit;
  }

  /**
   * Adds to the mass of a link, or merges a tight set that stands in the way: the smallest, unless `anySet` spares the
   * search for it.
   */
  play(link: number, from: number, to: number, mass: number, anySet = false): void {
    const { free } = this;
    const u = this.rootOf(from);
    const v = this.rootOf(to);
    if (u === v) return;
    if (this.gather(u, v, this.#unit + mass, anySet ? this.#unit : -1)) {
      const byU = free[u] >= free[v] ? Math.min(mass, free[u]) : Math.max(0, mass - free[v]);
      free[u] -= byU;
      free[v] -= mass - byU;
      this.link(link, u, v, byU, mass - byU);
    } else free[this.#mergeReached(link)] = this.#unit;
  }

  /** Merges the nodes of a failed search into the largest of them, so that chains of merges stay short. */
  #mergeReached(link: number): number {
    const { reached, reachedCount, mergedAt } = this;
    const sizes = this.#sizes;
    let root = reached[0];
    for (let k = 1; k < reachedCount; k++) if (sizes[reached[k]] > sizes[root]) root = reached[k];
    this.closeReached();
    this.excused = this.unavoidable;
    for (let k = 0; k < reachedCount; k++) {
      const node = reached[k];
      if (node === root) continue;
      this.merge(node, root);
      mergedAt[node] = link;
      sizes[root] += sizes[node];
    }
    return root;
  }
}

/** Plays edge after edge, until the allowance runs out. */
export async function playInTurn(
  { nodes, from, to }: Graph,
  { mass, unit, run }: ElementMass,
  allowance: Allowance,
): Promise<Turns> {
  const never = from.length;
  const game = new PebbleGame(nodes, never, unit);
  let count = 0;
  for (; count < never && allowance.covers(game.steps - game.excused); count++) {
    game.play(count, from[count], to[count], mass);
    if (game.isTired && run.due) await run.checkpoint();
  }

  const { mergedAt, mergedInto } = game;
  const turns = new Int32Array(never);
  for (let edge = 0; edge < never; edge++) {
    // The ends climb through their merges, earliest first, until they meet. A loop's have met from the start.
    let turn = -1;
    for (let u = from[edge], v = to[edge]; u !== v && turn !== never; ) {
      turn = Math.min(mergedAt[u], mergedAt[v]);
      if (mergedAt[u] === turn) u = mergedInto[u];
      else v = mergedInto[v];
    }
    turns[edge] = turn;
  }
  return { count, spannedAt: turns };
}
