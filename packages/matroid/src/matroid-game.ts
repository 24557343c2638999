import { type Closure, exchangeOracle, type Game, ORACLE_LIMIT, ownershipOf, poolItems } from "@leastcore/games";
import { descendingOrder, type Run, sum } from "@leastcore/runtime";
import { decimalPlacesOf } from "@leastcore/runtime/internal";
import { type Coalition, sumOver } from "@leastcore/set-functions";
import { COLUMNS } from "./columns.js";
import { gainsBeside, greedy, listOf, weightsOf } from "./greedy.js";
import type { Matroid } from "./matroid.js";
import { bestCoalition, matroidOracle } from "./oracle.js";

const COSTLY_FROM = 20_000;

/** An element's gradient is what its weight has above its threshold. See the package's README. */
function closureOf({ fractional }: Matroid, order: Int32Array, weights: Float64Array): Closure | undefined {
  if (!fractional) return undefined;
  const { tightSets, decompose } = fractional;
  const pouring = (mass: number, unit: number, run: Run) => ({ order, weights, mass, unit, run });
  return {
    async tangent(mass, unit, run) {
      const { thresholds: gradient, intercept } = await tightSets(pouring(mass, unit, run));
      for (let e = 0; e < gradient.length; e++) gradient[e] = Math.max(0, weights[e] - gradient[e]);
      return { intercept, gradient };
    },
    costly: fractional.searches && order.length > COSTLY_FROM,
    decompose: decompose && ((mass, unit, run) => decompose(pouring(mass, unit, run))),
  };
}

/**
 * The profit game of a matroid: a coalition earns the weight of the heaviest independent set among its elements.
 *
 * The least core takes polynomial time: by the coverage method where the family allows, and else by cutting planes on
 * an exact oracle. If the elements have owners, the owners are the players and neither is exact.
 *
 * @see Schulz and Uhan (2007), "Encouraging cooperation in sharing supermodular costs", Section 5
 */
export function matroidGame(matroid: Matroid): Game {
  const { kind, elements } = matroid;
  const ownership = ownershipOf(elements, listOf(matroid), COLUMNS[kind]);
  const weights = weightsOf(matroid);
  const order = descendingOrder(weights);
  const positionOf = new Int32Array(order.length);
  for (let k = 0; k < order.length; k++) positionOf[order[k]] = k;
  const heaviestFirst = (members: Coalition) => {
    if (members.length === order.length) return order;
    const sorted = new Int32Array(members.length);
    for (let k = 0; k < sorted.length; k++) sorted[k] = positionOf[members[k]];
    sorted.sort();
    for (let k = 0; k < sorted.length; k++) sorted[k] = order[sorted[k]];
    return sorted;
  };
  const set = matroid.emptySet();
  const alone = (weight: number, e: number) => {
    set.clear();
    return set.tryAdd(e) ? weight : 0;
  };
  const closure = closureOf(matroid, order, weights);
  const size = elements.length;
  const value = (members: Coalition) => sumOver(weights, greedy(set, heaviestFirst(members)));
  const best = (shares: Float64Array) => bestCoalition(set, weights, shares);
  const extended = (members: Coalition, others: Coalition) => {
    const basis = greedy(set, heaviestFirst(members));
    const own = sumOver(weights, basis);
    return gainsBeside(set, basis, others, weights).map((gain) => own + gain);
  };
  const isSmall = size <= ORACLE_LIMIT;
  return poolItems(
    {
      kind,
      sense: "profit",
      shape: "submodular",
      size,
      closure,
      traits: kind === "custom" ? { costly: true } : { work: size * (matroid.workOfElement ?? 1) },
      shapeDeclared: kind === "custom",
      whole: weights.every(Number.isInteger) && Number.isSafeInteger(sum(weights)),
      decimals: isSmall ? decimalPlacesOf(weights) : undefined,
      value,
      excessOracle: isSmall
        ? exchangeOracle({ size, sense: "profit", value, best, extended: set.admits && extended })
        : undefined,
      standalone: () => weights.map(alone),
      oracle: matroidOracle(set, weights, kind !== "custom"),
    },
    ownership,
  );
}
