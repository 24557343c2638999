import type { Awaitable } from "@leastcore/runtime";
import { sum } from "@leastcore/runtime";
import { type Coalition, maskOf } from "@leastcore/set-functions";
import { derive } from "../../model/derive.js";
import type { Game } from "../../model/game.js";
import type { RuleResult } from "../../model/result.js";
import { baseOf, shiftedBy } from "../../model/shift.js";
import { neighboursIn, type PlayerStructure } from "../../model/structure.js";
import { flagsOf } from "../../oracles/span.js";
import { type Rule, required } from "../common/rule.js";
import { shapleyRule } from "../shapley/shapley.js";

const NAME = "myerson";
const PARTS = "A group is worth the sum over its connected parts.";

function connectedParts(members: Coalition, neighbours: readonly number[][]): Coalition[] {
  const isLeft = flagsOf(members, neighbours.length);
  const parts: Coalition[] = [];
  for (const first of members) {
    if (!isLeft[first]) continue;
    isLeft[first] = 0;
    const part = [first];
    for (const i of part) {
      for (const j of neighbours[i]) {
        if (isLeft[j]) part.push(j);
        isLeft[j] = 0;
      }
    }
    parts.push(part.sort((i, j) => i - j));
  }
  return parts;
}

/** Each coalition is the connected part of its first player, and a smaller coalition. */
function restrictedTable(table: Float64Array, neighbours: readonly number[][]): Float64Array {
  const around = Int32Array.from(neighbours, (others) => maskOf([...new Set(others)]));
  const restricted = new Float64Array(table.length);
  for (let mask = 1; mask < table.length; mask++) {
    let part = mask & -mask;
    for (let open = part; open !== 0 && part !== mask; ) {
      const reached = around[31 - Math.clz32(open & -open)] & mask & ~part;
      part |= reached;
      open = (open & (open - 1)) | reached;
    }
    restricted[mask] = table[part] + restricted[mask ^ part];
  }
  return restricted;
}

/** The game in which a coalition is worth the sum over its connected parts. */
function restrictedGame(given: Game, structure: PlayerStructure): Game {
  const neighbours = neighboursIn(given, required(NAME, "links", structure));
  const game = baseOf(given);
  const { table, allowance, traits } = game;
  const listed = table && restrictedTable(table, neighbours);
  const restricted = derive(game, "combine", {
    value(members, run): Awaitable<number> {
      if (listed) return listed[maskOf(members)];
      const values = connectedParts(members, neighbours).map((part) => game.value(part, run));
      return values.every((value) => typeof value === "number") ? sum(values) : Promise.all(values).then(sum);
    },
    table: listed,
    tabulate: listed && (() => listed),
    // The values at hand need not be those of connected parts.
    allowance: allowance && (() => ({ ...allowance(), known: 0 })),
    traits: { ...traits, work: traits?.work && 2 * traits.work + neighbours.flat().length },
  });
  const { input, warnings, assumes, shifted } = given;
  return { ...(shifted ? shiftedBy(restricted, shifted.shift) : restricted), input, warnings, assumes };
}

/** @see Myerson (1977), "Graphs and cooperation in games" */
export const myersonRule: Rule<RuleResult> = {
  name: NAME,
  meaning: "The Myerson value is the Shapley value when only those who are linked can work together.",
  appliesTo: "any game, with `--links`",
  takes: ["links", ...(shapleyRule.takes ?? [])],
  onRequest: true,
  gameOf: restrictedGame,
  async compute(game, options) {
    const result = await shapleyRule.compute(restrictedGame(game, options), options);
    return {
      ...result,
      ...(result.working && { working: result.working.map((step) => ({ ...step, text: `${PARTS} ${step.text}` })) }),
      concept: NAME,
      input: { ...result.input, options: { ...result.input.options, links: options.links } },
    };
  },
  verify: shapleyRule.verify,
};
