/// <reference path="./saxen.d.ts" />
import { quote } from "@leastcore/runtime";
import { Parser } from "saxen";
import { withoutEntities, xmlRoot } from "../bytes/xml.js";
import { type Context, checkLimit, type Parsed, unreadable } from "../core/reader.js";
import { graphGame } from "./graph.js";
import { type Attributes, DEPTH_LIMIT, LabelledGraph } from "./labelled-graph.js";

/** An attribute as a `key` element declares it. */
interface Key {
  readonly name: string;
  readonly for: string;
  /** yEd keeps its drawing there, of which only the labels count. */
  readonly isDrawing: boolean;
  default?: string;
}

/** An element that is open. */
interface Element {
  readonly tag: string;
  readonly xml: Record<string, string>;
  /** Those of the node or edge that it is, or lies in. */
  readonly attributes: Attributes;
  text: string;
  holdsGraph?: boolean;
}

const READ_TAGS = new Set(["key", "graph", "node", "edge", "data"]);

/** Follows the elements as they open and close. */
class GraphMlReader {
  readonly graph = new LabelledGraph();
  readonly #keys = new Map<string, Key>();
  readonly #open: Element[] = [];
  #graphs = 0;

  open(tag: string, attributesOf: () => Record<string, string>): void {
    const parent = this.#open.at(-1);
    const xml = READ_TAGS.has(tag) ? attributesOf() : {};
    for (const name in xml) xml[name] = withoutEntities(xml[name]);
    const attributes = tag === "node" || tag === "edge" || !parent ? Object.create(null) : parent.attributes;
    checkLimit(this.#open.push({ tag, xml, attributes, text: "" }), DEPTH_LIMIT, "levels of nesting");
    if (tag === "hyperedge") throw unreadable("the graph has a hyperedge, but an edge must have two ends");
    if (tag === "key") {
      const name = xml["attr.name"] ?? xml.id;
      this.#keys.set(xml.id, { name, for: xml.for ?? "all", isDrawing: "yfiles.type" in xml });
      checkLimit(this.#keys.size, 10_000, "declared attributes");
    }
    if (tag !== "graph" || !parent) return;
    parent.holdsGraph = true;
    if (parent.tag === "graphml" && ++this.#graphs > 1)
      throw unreadable("the file holds several graphs; save the one that is meant by itself");
  }

  addText(text: string): void {
    const element = this.#open.at(-1);
    if (element) element.text += text;
  }

  close(): void {
    const { tag, xml, attributes, text, holdsGraph } = this.#open.pop() as Element;
    const value = text.trim();
    const key = this.#keys.get(tag === "default" ? (this.#open.at(-1)?.xml.id ?? "") : xml.key);
    if (tag === "default" && key && value !== "") key.default = value;
    else if (tag === "data" && !key?.isDrawing && value !== "") attributes[key?.name ?? xml.key] = value;
    else if (/^(Node|Edge)Label$/.test(tag) && value !== "") attributes.label ??= value;
    else if (tag === "node") this.graph.addNode(xml.id, attributes, holdsGraph);
    else if (tag === "edge") {
      for (const { name, for: owner, default: fallback } of this.#keys.values())
        if (fallback !== undefined && (owner === "edge" || owner === "all")) attributes[name] ??= fallback;
      const byDefault = this.#open.at(-1)?.xml.edgedefault === "directed";
      this.graph.addEdge(
        xml.source,
        xml.target,
        attributes,
        xml.directed ? /^(true|1)$/.test(xml.directed) : byDefault,
      );
    }
  }

  get isComplete(): boolean {
    return this.#open.length === 0;
  }
}

/** GraphML, as Gephi, igraph, NetworkX and yEd save it. Nested graphs are flattened. */
export function readGraphMl(text: string, context: Context): Parsed {
  if (xmlRoot(text) !== "graphml") throw unreadable("the file is not in the format graphml");
  graphGame(context);
  const reader = new GraphMlReader();
  const parser = new Parser();
  parser.on("openTag", (name, attributesOf) => reader.open(name.slice(name.indexOf(":") + 1), attributesOf));
  parser.on("closeTag", () => reader.close());
  parser.on("text", (piece) => reader.addText(withoutEntities(piece)));
  parser.on("cdata", (piece) => reader.addText(piece));
  for (const event of ["error", "warn"] as const)
    parser.on(event, ({ message }, where) => {
      throw unreadable(`the GraphML is broken or cut off in line ${where().line + 1} (${quote(message)})`);
    });
  parser.parse(text);
  if (!reader.isComplete) throw unreadable("the GraphML is cut off; fetch it again");
  return reader.graph.finish("a GraphML file", context);
}
