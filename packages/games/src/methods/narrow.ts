import type { Bracket } from "../model/game.js";
import { evenedOut } from "../model/shares.js";
import { maximizeCoverage } from "./coverage.js";
import { solveByCuttingPlanes } from "./cutting-planes.js";
import { solveBySearch } from "./search.js";

const WAYS = {
  "cutting-planes": solveByCuttingPlanes,
  search: solveBySearch,
  async closure(bracket: Bracket) {
    if (bracket.game.closure) await maximizeCoverage(bracket, bracket.game.closure);
  },
};

/**
 * Lets a family's own method hand its bracket on: to `cutting-planes` on the best oracle or table that the game has, to a
 * local `search` of its values, or to the tangents of its `closure`. `start` are good shares to begin at.
 */
export function narrow(
  bracket: Bracket,
  by: "cutting-planes" | "search" | "closure",
  start?: ArrayLike<number>,
): Promise<void> {
  return WAYS[by](bracket, start && evenedOut(start, bracket.total));
}
