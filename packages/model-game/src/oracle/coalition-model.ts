import type { Sense } from "@leastcore/games";
import type { LinearModel } from "@leastcore/polyhedra";
import type { Awaitable } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";

/**
 * A game as a program that minimises: with the members' variables at 1 and the other players' at 0, its optimum is the
 * coalition's cost, or minus its profit.
 */
export interface CoalitionModel extends LinearModel {
  readonly sense: Sense;
  readonly players: readonly string[];
  /** Each player's variable. It is made binary. */
  readonly joins: readonly number[];
  /** Added to the objective, for every coalition but the empty one. */
  readonly constant?: number;
  /** Good shares to start from. Default: the dual prices of everyone's LP. */
  start?(): Float64Array;
  /** A quicker way to the same values. Without it, each is a solve. */
  value?(members: Coalition): Awaitable<number>;
  /** Its LPs mostly have whole optima, so the values near a good coalition are not worth trying. */
  readonly isTight?: boolean;
}

/** What turns a value into the objective, and back. */
export const signOf = ({ sense }: CoalitionModel) => (sense === "cost" ? 1 : -1);

export function withBinaryJoins(model: CoalitionModel): CoalitionModel {
  const variables = [...model.variables];
  for (const column of model.joins) variables[column] = { ...variables[column], lower: 0, upper: 1, integer: true };
  return { ...model, variables };
}

/** The same model with a new variable for each group, to which its members' are tied. */
export function amongGroups(model: CoalitionModel, players: readonly string[], ownerOf: ArrayLike<number>) {
  const { variables, rows, joins, value } = model;
  const ties = joins.map((column, i) => ({
    columns: [column, variables.length + ownerOf[i]],
    coefficients: [1, -1],
    lower: 0,
    upper: 0,
  }));
  const pooled = (groups: Coalition) => [...joins.keys()].filter((i) => groups.includes(ownerOf[i]));
  return {
    ...model,
    players,
    variables: [...variables, ...players.map(() => ({}))],
    rows: [...rows, ...ties],
    joins: players.map((_, group) => variables.length + group),
    start: undefined,
    value: value && ((groups: Coalition) => value(pooled(groups))),
  };
}
