import { InputError, quote } from "@leastcore/runtime";
import { familyNamed } from "../core/families.js";
import type { Context, Parsed } from "../core/reader.js";
import { advised } from "../core/reader.js";
import { askedColumns } from "../guesses/header.js";
import { distinctNames } from "../tables/distinct-names.js";
import { type FileEdge, graphFile, graphGame, pairArcs, unpaired } from "./graph.js";

export interface Link {
  readonly from: string;
  readonly to: string;
  readonly attributes: Readonly<Record<string, unknown>>;
  /** Whether it has a direction, so that an opposite arc may be the same edge. */
  readonly isArc: boolean;
}

/** A graph whose edges have named attributes. */
export interface AttributedGraph {
  readonly links: readonly Link[];
  readonly nodes: string[];
  /** Attributes that belong to the format, and are not missed. */
  readonly ignored: readonly string[];
  /** The attribute that is the weight if none is called so. */
  readonly otherWeight?: string;
  /** The number that an attribute stands for, in a format that has only text. */
  weightOf?(attribute: unknown): unknown;
  placeOf(index: number): string;
}

export const isScalar = (id: unknown) => typeof id === "string" || typeof id === "number";

/** The attribute for each of the game's fields that some edge has. */
function attributesFor({ links, ignored, otherWeight }: AttributedGraph, game: string, context: Context) {
  const present = new Set<string>();
  for (const { attributes } of links) for (const key in attributes) present.add(key);
  const columns = familyNamed(game, context.options).items?.columns ?? {};
  const fields = Object.keys(columns).filter((field) => field !== "from" && field !== "to");
  const chosen = askedColumns(context.options);
  const unweighted = chosen.get("weight") === "none" && !present.has("none");
  if (unweighted) chosen.delete("weight");
  for (const [field, key] of chosen) {
    if (!fields.includes(field) || !present.has(key))
      throw new InputError(
        "invalid-option",
        `the edges' ${quote(key)} cannot be the ${quote(field)}: a ${game} game takes ${fields.join(", ")}, and the edges have ${[...present].slice(0, 12).map(quote).join(", ")}`,
      );
  }
  for (const key of present)
    if (fields.includes(key.toLowerCase()) && !chosen.has(key.toLowerCase())) chosen.set(key.toLowerCase(), key);
  if (otherWeight && present.has(otherWeight) && !chosen.has("weight")) chosen.set("weight", otherWeight);
  const unused = [...present].filter((key) => ![...ignored, ...chosen.values()].includes(key));
  if (unused.length > 0)
    context.warn(
      ...advised(
        `not used: the edges' ${unused.slice(0, 12).map(quote).join(", ")}`,
        "columns",
        "--column weight=NAME makes one the weight",
      ),
    );
  if (context.options.owner === "none") chosen.delete("owner");
  if (unweighted) chosen.delete("weight");
  context.note(chosen.has("weight") ? `weight from ${quote(chosen.get("weight"))}` : "every weight 1");
  return chosen;
}

/** The game file of such a graph. */
export function attributedGraphFile(graph: AttributedGraph, source: string, context: Context): Parsed {
  const { links, nodes, placeOf, weightOf } = graph;
  const game = graphGame(context);
  const fields = [...attributesFor(graph, game, context)];
  const edges = links.map(({ from, to, attributes }, k): FileEdge => {
    const edge: FileEdge & Record<string, unknown> = { from, to };
    for (const [field, key] of fields) {
      if (!Object.hasOwn(attributes, key)) continue;
      edge[field] = field === "weight" && weightOf ? weightOf(attributes[key]) : attributes[key];
    }
    if (edge.weight === undefined || typeof edge.weight === "number") return edge;
    throw new InputError("invalid-game", `${placeOf(k)}: the weight is ${quote(edge.weight)}, but must be a number`);
  });
  const bare = edges.findIndex(({ weight }) => weight === undefined);
  if (bare >= 0 && edges.some(({ weight }) => weight !== undefined))
    context.warn(`edges without a weight, such as ${placeOf(bare)}, were given 1`);

  const kept = unpaired(edges, (k) => links[k].isArc);
  const paired = pairArcs({ edges, nodes: () => nodes, placeOf }, context, kept);
  const isNamed = paired.edges.some(({ name }) => isScalar(name));
  if (isNamed && !paired.edges.some(({ owner }) => owner !== undefined) && game !== "cut") {
    const names = distinctNames(
      paired.edges.map(({ name }) => (isScalar(name) ? String(name) : "")),
      context,
    );
    for (const [k, edge] of paired.edges.entries()) edge.name = names[k];
  }
  return { ...graphFile(paired, source, context), heeded: ["columns", "owner"] };
}
