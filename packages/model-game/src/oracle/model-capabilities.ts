import type { Game } from "@leastcore/games";
import { Run } from "@leastcore/runtime";
import type { Coalition } from "@leastcore/set-functions";
import { amongGroups, type CoalitionModel, signOf, withBinaryJoins } from "./coalition-model.js";
import { ModelOracle } from "./model-oracle.js";
import type { Priced } from "./pool.js";
import { Pricer } from "./pricer.js";

/** All of a game that a model gives. A family adds its own capabilities, or takes only the `excessOracle`. */
export type ModelCapabilities = Pick<Game, "kind" | "sense" | "players" | "size" | "value"> &
  Required<Pick<Game, "excessOracle" | "grouped">> &
  Pick<Game, "assumes" | "traits" | "evaluations">;

/**
 * The game of a model: its values, and the oracle that gives the least core, the nucleolus and their proofs past a
 * table. Nothing is solved or loaded until it is needed. A coalition without a solution cannot form.
 */
export function modelCapabilities(kind: string, given: CoalitionModel): ModelCapabilities {
  const model = withBinaryJoins(given);
  const { sense, players } = model;
  const pricer = new Pricer(model);
  const worthOf = ({ cost }: Priced) => signOf(model) * cost + 0;
  const solved = (members: Coalition, run?: Run) => {
    if (members.length === 0) return 0;
    const known = pricer.pool.get(members);
    return known ? worthOf(known) : pricer.price(members, run instanceof Run ? run : Run.unlimited()).then(worthOf);
  };
  return {
    kind,
    sense,
    players,
    size: players.length,
    value: model.value ?? solved,
    excessOracle: new ModelOracle(model, pricer),
    grouped: (groups) => modelCapabilities(kind, amongGroups(model, groups.players, groups.ownerOf)),
    ...(!model.value && {
      assumes: [{ code: "solver-tolerance" }],
      traits: { costly: true },
      evaluations: () => pricer.solves,
    }),
  };
}
