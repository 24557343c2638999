import {
  COMMON_COLUMNS,
  type Column,
  checkItems,
  fieldWarnings,
  type Game,
  nameOf,
  ORACLE_LIMIT,
  type Presentation,
  playerNames,
  summable,
} from "@leastcore/games";
import { type CoalitionModel, modelCapabilities } from "@leastcore/model-game";
import { InputError, quote, sum } from "@leastcore/runtime";
import { badField, checkedEdgeOf } from "@leastcore/runtime/internal";
import { type Coalition, everyone, maskOf } from "@leastcore/set-functions";
import { gridOf, numbered } from "../common/inputs.js";
import { byEvenCoverage } from "./even-coverage.js";
import { heaviestMatching } from "./heaviest-matching.js";
import { oddSetRows, type Pair } from "./odd-sets.js";

type Name = string | number;

/** Who can pair up with whom, and what each pair is worth: 1 by default. */
export interface Pairings {
  /** Players who come first, in this order. The others follow as the edges name them. */
  readonly nodes?: readonly Name[];
  readonly edges: readonly (
    | readonly [from: Name, to: Name, weight?: number]
    | { readonly from: Name; readonly to: Name; readonly weight?: number }
  )[];
}

export const PAIR_COLUMNS = {
  ...COMMON_COLUMNS.edge,
  weight: { ...COMMON_COLUMNS.edge.weight, type: "number" },
} satisfies Record<string, Column>;

/** The most players of a table. */
const LISTED = 20;
const MOST_PAIRS = 200_000;

/** The players, and the best edge between any two, if it is worth anything. */
function pairsOf({ nodes = [], edges }: Pairings) {
  checkItems(edges, "edges");
  const { names, indexOf } = numbered(nodes, "nodes");
  const best = new Map<number, Pair>();
  const objects = edges.map((edge, k) => checkedEdgeOf(edge, "edges", k));
  let loops = 0;
  for (const [k, { from, to, weight = 1 }] of objects.entries()) {
    const [a, b] = [from, to].map((node) => indexOf(nameOf(node, "edges", k))).sort((i, j) => i - j);
    if (!Number.isFinite(weight)) throw badField(`edges[${k}].weight`, `is ${quote(weight)}, but must be a number`);
    if (a === b) loops++;
    else if (weight > (best.get(a * ORACLE_LIMIT + b)?.weight ?? 0)) best.set(a * ORACLE_LIMIT + b, { a, b, weight });
    if (names.length > ORACLE_LIMIT || best.size > MOST_PAIRS) break;
  }
  if (names.length > ORACLE_LIMIT || best.size > MOST_PAIRS)
    throw new InputError(
      "limit-exceeded",
      `a matching game takes at most ${ORACLE_LIMIT} nodes and ${MOST_PAIRS} edges`,
    );
  const dropped = `dropped ${loops === 1 ? "a loop" : `${loops} loops`}: no node pairs up with itself`;
  const warnings = [...(fieldWarnings(objects, "edges", PAIR_COLUMNS) ?? []), ...(loops > 0 ? [dropped] : [])];
  return { players: playerNames(names), pairs: [...best.values()], warnings };
}

/** A coalition's last member stays single, or pairs up with one of the others. */
function allMatchings(size: number, pairs: readonly Pair[]): Float64Array {
  const table = new Float64Array(2 ** size);
  for (let last = 0; last < size; last++) {
    const top = 1 << last;
    table.copyWithin(top, 0, top);
    for (const { a, weight } of pairs.filter(({ b }) => b === last)) {
      const mate = 1 << a;
      for (let others = mate; others < top; others = (others + 1) | mate)
        table[top + others] = Math.max(table[top + others], table[others ^ mate] + weight);
    }
  }
  return table;
}

function modelOf(
  size: number,
  pairs: readonly Pair[],
): Pick<CoalitionModel, "joins" | "variables" | "rows" | "violatedRows"> {
  const joins = everyone(size);
  const rows = joins.map((i) => ({ columns: [i], coefficients: [-1], upper: 0 }));
  for (const [k, { a, b }] of pairs.entries()) {
    for (const i of [a, b]) {
      rows[i].columns.push(size + k);
      rows[i].coefficients.push(1);
    }
  }
  const variables = [
    ...joins.map(() => ({})),
    ...pairs.map(({ weight }) => ({ cost: -weight, upper: 1, integer: true })),
  ];
  return { joins, variables, rows, violatedRows: oddSetRows(size, pairs) };
}

const presentationOf = (size: number): Presentation => ({
  opening: (total, { amount, number }) =>
    `${number(size)} players pair up, and their best pairs earn ${amount(total)}.`,
});

/** Short decimals count in whole units, so that the heaviest matching is exact. */
function valuesOf(size: number, pairs: readonly Pair[], decimals = 0): (members: Coalition) => number {
  const scale = 10 ** decimals;
  const inUnits = decimals > 0 ? pairs.map((pair) => ({ ...pair, weight: Math.round(pair.weight * scale) })) : pairs;
  return (members) => {
    const inside = new Uint8Array(size);
    for (const i of members) inside[i] = 1;
    const among = inUnits.filter(({ a, b }) => inside[a] && inside[b]);
    return sum(heaviestMatching(size, among).map(({ weight }) => weight)) / scale;
  };
}

/** The players are a graph's nodes, and a coalition earns the heaviest matching among its members. */
export function matchingGame(graph: Pairings): Game {
  const { players, pairs, warnings } = pairsOf(graph);
  const size = players.length;
  const game = {
    kind: "matching",
    sense: "profit",
    players,
    size,
    warnings,
    ...gridOf(summable(Float64Array.from(pairs, ({ weight }) => weight))),
    standalone: () => new Float64Array(size),
    presentation: presentationOf(size),
  } as const;
  const program = (model: ReturnType<typeof modelOf>) =>
    modelCapabilities(game.kind, { ...game, ...model, isTight: true, value: valuesOf(size, pairs, game.decimals) });
  if (size > LISTED) {
    const model = modelOf(size, pairs);
    return { ...program(model), ...game, methods: { auto: byEvenCoverage(model, pairs) } };
  }
  const spareOracle = () => program(modelOf(size, pairs)).excessOracle;
  let table: Float64Array | undefined;
  const tabulate = () => {
    table ??= allMatchings(size, pairs);
    return table;
  };
  return { ...game, tabulate, spareOracle, value: (members) => tabulate()[maskOf(members)] };
}
