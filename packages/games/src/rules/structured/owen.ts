import type { Random } from "@leastcore/runtime";
import { subsetSums } from "@leastcore/runtime/internal";
import type { Coalition } from "@leastcore/set-functions";
import Fraction from "fraction.js";
import { type Union, unionsOf } from "../../model/structure.js";
import { shapleyDivisors, weighMarginals } from "../shapley/from-table.js";
import { withReverse } from "../shapley/orders.js";
import { orderRule } from "./order-rule.js";

/** A union with single players among its parts, and its rivals within each larger union. */
interface Stage {
  readonly parts: readonly Union[];
  readonly rivals: readonly (readonly Coalition[])[];
}

/** Past this many blocks, no stage is worked out. */
const MOST_BLOCKS = 30;

function* stagesOf({ parts }: Union, rivals: Stage["rivals"]): Generator<Stage> {
  const isTooLarge = parts.length + rivals.flat().length > MOST_BLOCKS;
  if (isTooLarge || parts.some((part) => part.parts.length === 0)) yield { parts, rivals };
  if (isTooLarge) return;
  for (const part of parts.filter((part) => part.parts.length > 0))
    yield* stagesOf(part, [...rivals, parts.filter((other) => other !== part).map(({ members }) => members)]);
}

/** The chance of each set of rivals to have arrived, by its mask. */
function chancesOf(rivals: Stage["rivals"]): Float64Array {
  let chances = Float64Array.of(1);
  for (const { length } of rivals) {
    const divisors = shapleyDivisors(length + 1);
    const sizes = subsetSums(new Float64Array(length).fill(1));
    const next = new Float64Array(sizes.length * chances.length);
    for (let high = 0, at = 0; high < sizes.length; high++)
      for (let low = 0; low < chances.length; low++) next[at++] = chances[low] / divisors[sizes[high]];
    chances = next;
  }
  return chances;
}

/** The game among a stage's parts: each set's value, averaged over the rivals that came before. */
function averaged(values: Float64Array, chances: Float64Array): Float64Array {
  if (chances.length === 1) return values;
  const means = new Float64Array(values.length / chances.length);
  for (let rivals = 0, at = 0; rivals < chances.length; rivals++) {
    const before = values[at];
    for (let mask = 0; mask < means.length; mask++) means[mask] += chances[rivals] * (values[at++] - before);
  }
  return means;
}

function shuffled({ members, parts }: Union, random: Random): Coalition {
  if (parts.length === 0) return members;
  return Array.from(random.permutation(parts.length)).flatMap((k) => shuffled(parts[k], random));
}

/**
 * @see Owen (1977), "Values of games with a priori unions"
 * @see Winter (1989), "A value for cooperative games with levels structure of cooperation"
 */
export const owenRule = orderRule({
  name: "owen",
  meaning: "The Owen value gives each player what it adds on average, when each union arrives together.",
  needs: "unions",
  split: "It is split evenly among the unions that the group meets, and then evenly within each.",
  arrivalsOf(game, { unions }) {
    const everyone = unionsOf(game, unions);
    const stages = [...stagesOf(everyone, [])];
    /** For each player, the unions that hold it, from everyone down, and last the player itself. */
    const paths = game.players.map((): Union[] => []);
    const visit = (union: Union) => {
      for (const i of union.members) paths[i].push(union);
      union.parts.forEach(visit);
    };
    visit(everyone);
    return {
      lastOf(members) {
        const met = new Map<Union, Set<Union>>();
        for (const i of members)
          for (const [k, union] of paths[i].slice(0, -1).entries())
            met.set(union, (met.get(union) ?? new Set()).add(paths[i][k + 1]));
        return members.map(
          (i) =>
            new Fraction(
              1n,
              paths[i].reduce((ways, union) => ways * BigInt(met.get(union)?.size ?? 1), 1n),
            ),
        );
      },
      count: stages.reduce((count, { parts, rivals }) => count + 2 ** (parts.length + rivals.flat().length), 0),
      async exact(valuesOf, run) {
        const shares = new Float64Array(game.size);
        for (const { parts, rivals } of stages) {
          const values = await valuesOf([...parts.map(({ members }) => members), ...rivals.flat()]);
          const among = { ...game, size: parts.length };
          const own = await weighMarginals(
            among,
            averaged(values, chancesOf(rivals)),
            shapleyDivisors(parts.length),
            run,
          );
          for (const [k, part] of parts.entries()) if (part.parts.length === 0) shares[part.members[0]] = own[k];
          await run.checkpoint();
        }
        return shares;
      },
      draw: (random) => withReverse(Int32Array.from(shuffled(everyone, random))),
    };
  },
});
