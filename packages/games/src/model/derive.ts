import type { Game } from "./game.js";

/**
 * How one game is made from another: by adding or taking out an additive part, by letting players act as one, by turning
 * costs into savings, or by combining the values of several coalitions.
 */
export type Derivation = "shift" | "pool" | "savings" | "combine";

const ALL = ["shift", "pool", "savings", "combine"] as const;
const NONE = [] as const;

/** Where each member of a game stays true. A new member does not compile until it has a line here. */
const KEPT_BY: { readonly [Member in keyof Game]-?: readonly Derivation[] } = {
  kind: ALL,
  unit: ALL,
  assumes: ALL,
  warnings: ALL,
  baseline: ALL,
  traits: ALL,
  forcedWay: ALL,
  evaluations: ALL,
  allowance: ALL,
  shapeDeclared: ALL,
  players: ["shift", "savings", "combine"],
  size: ["shift", "savings", "combine"],
  sense: ["shift", "pool", "combine"],
  shape: ["shift", "pool"],
  whole: ["pool", "savings", "combine"],
  decimals: ["pool", "savings", "combine"],
  input: NONE,
  presentation: NONE,
  uncentred: NONE,
  shifted: NONE,
  value: NONE,
  cursor: NONE,
  table: NONE,
  tabulate: NONE,
  standalone: NONE,
  oracle: NONE,
  excessOracle: NONE,
  spareOracle: NONE,
  closure: NONE,
  methods: NONE,
  rules: NONE,
  types: NONE,
  grouped: NONE,
  leastCoreAllocation: NONE,
  shapley: NONE,
  exactShapley: NONE,
  banzhaf: NONE,
  shortcuts: NONE,
  byHand: NONE,
  dividends: NONE,
  prenucleolus: NONE,
};

/** The one way to make a game from another. It has what stays true of that one, and `own`. */
export function derive(from: Omit<Game, "players">, how: Derivation, own: Partial<Game> & Pick<Game, "value">): Game {
  const kept = (Object.keys(KEPT_BY) as (keyof typeof from)[])
    .filter((member) => KEPT_BY[member].includes(how) && from[member] !== undefined)
    .map((member) => [member, from[member]]);
  return { ...Object.fromEntries(kept), ...own } as Game;
}
