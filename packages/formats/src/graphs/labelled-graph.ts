import { PLAYER_LIMIT } from "@leastcore/games";
import { quote } from "@leastcore/runtime";
import { composed } from "../bytes/decode.js";
import { plainNumber } from "../cells/numbers.js";
import { type Context, checkLimit, type Parsed, unreadable } from "../core/reader.js";
import { attributedGraphFile, type Link } from "./attributed-graph.js";
import { ARC_LIMIT } from "./counted-graph.js";

export type Attributes = Record<string, string | undefined>;

export const DEPTH_LIMIT = 200;

interface Node {
  readonly name?: string;
  readonly label?: string;
  /** A frame around other nodes, which is a node only if an edge ends at it. */
  readonly isGroup: boolean;
}

/** Collects a graph whose nodes have ids and perhaps labels, and whose attributes are text. */
export class LabelledGraph {
  readonly #nodes = new Map<string, Node>();
  readonly #links: (Omit<Link, "isArc"> & { isArc?: boolean })[] = [];

  addNode(id: string | undefined, { name, label, Label }: Attributes, isGroup = false): void {
    if (id === undefined) throw unreadable(`node ${this.#nodes.size + 1} has no id`);
    if (this.#nodes.has(id)) throw unreadable(`two nodes have the id ${quote(id)}`);
    checkLimit(this.#nodes.set(id, { name, label: label ?? Label, isGroup }).size, PLAYER_LIMIT, "nodes");
  }

  addEdge(from: string | undefined, to: string | undefined, attributes: Attributes, isArc?: boolean): void {
    if (from === undefined || to === undefined)
      throw unreadable(`edge ${this.#links.length + 1} has no ${from === undefined ? "source" : "target"}`);
    checkLimit(this.#links.push({ from, to, attributes, isArc }), ARC_LIMIT, "arcs");
  }

  /** By id: the nodes' names or labels if these tell all of them apart, and else their ids. */
  #names({ note, warn }: Context): Map<string, string> {
    const ends = new Set<string>();
    for (const [k, { from, to }] of this.#links.entries()) {
      const stranger = [from, to].find((id) => !this.#nodes.has(id));
      if (stranger !== undefined && this.#nodes.size > 0)
        throw unreadable(`edge ${k + 1} ends at ${quote(stranger)}, but no node has that id`);
      ends.add(from).add(to);
    }
    if (this.#nodes.size === 0) return new Map([...ends].map((id) => [id, id]));
    const nodes = [...this.#nodes].filter(([id, { isGroup }]) => !isGroup || ends.has(id));
    for (const field of ["name", "label"] as const) {
      const names = nodes.map(([id, node]) => composed(node[field]?.trim() || id));
      if (!nodes.some(([, node]) => node[field])) continue;
      if (new Set(names).size === names.length) {
        note(`nodes called by their ${field}s`);
        return new Map(nodes.map(([id], k) => [id, names[k]]));
      }
      warn(`some nodes have the same ${field}, so the ${field}s were not used`);
    }
    return new Map(nodes.map(([id]) => [id, id]));
  }

  /** `directed` holds for the edges that do not say. */
  finish(source: string, context: Context, directed = false): Parsed {
    const names = this.#names(context);
    const links = this.#links.map(({ from, to, attributes, isArc = directed }) => ({
      from: names.get(from) as string,
      to: names.get(to) as string,
      attributes,
      isArc,
    }));
    const weightOf = (text: unknown) => (Number.isNaN(plainNumber(String(text))) ? text : Number(text));
    const placeOf = (k: number) => `edge ${k + 1}`;
    const graph = {
      links,
      nodes: [...names.values()],
      placeOf,
      weightOf,
      otherWeight: "value",
      ignored: ["id", "key"],
    };
    return attributedGraphFile(graph, source, context);
  }
}
