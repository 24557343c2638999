import { quote } from "@leastcore/runtime";
import { isObject } from "../bytes/json.js";
import type { Format } from "../core/format.js";
import { type Context, checkLimit, type Parsed, unreadable } from "../core/reader.js";
import { attributedGraphFile, isScalar } from "./attributed-graph.js";
import { ARC_LIMIT } from "./counted-graph.js";
import { graphGame } from "./graph.js";

type Json = Record<string, unknown>;

function isGraphJson({ game, links, adjacency, nodes, edges }: Json): boolean {
  const [node, edge] = [nodes, edges].map((list) => (Array.isArray(list) ? list[0] : undefined));
  return (
    game === undefined && (Array.isArray(links ?? adjacency) || isObject(node) || (isObject(edge) && "source" in edge))
  );
}

function objectsOf(list: unknown, place: string): Json[] {
  if (!Array.isArray(list)) throw unreadable(`${place} is ${quote(list)}, but must be a list`);
  const odd = list.findIndex((entry) => !isObject(entry));
  if (odd >= 0) throw unreadable(`${place}[${odd}] is ${quote(list[odd])}, but must be an object`);
  return list;
}

/** NetworkX writes a node such as the grid point (0, 1) as a list. */
function nodeName(id: unknown, place: string): string {
  if (isScalar(id)) return String(id);
  if (Array.isArray(id) && id.every(isScalar)) return `(${id.join(", ")})`;
  throw unreadable(`${place} is ${id === undefined ? "missing" : quote(id)}, but must be the name of a node`);
}

/** NetworkX's adjacency form, as links. */
function linksOf(adjacency: unknown[], nodes: readonly string[]): Json[] {
  if (adjacency.length !== nodes.length)
    throw unreadable(`adjacency has ${adjacency.length} lists, but there are ${nodes.length} nodes`);
  return adjacency.flatMap((list, k) =>
    objectsOf(list, `adjacency[${k}]`).map(({ id, ...rest }) => ({ ...rest, source: nodes[k], target: id })),
  );
}

/** Links name their ends by id, but D3's may go by name or by position. The first thousand show which. */
function namingOf(listed: readonly Json[], ids: string[], links: readonly Json[], { warn }: Context) {
  const ends = links
    .slice(0, 1000)
    .flatMap(({ source, target }) => [source, target])
    .filter(isScalar);
  const strangersTo = (names: readonly string[]) => {
    const strangers = new Set(ends.map(String));
    for (const name of names) strangers.delete(name);
    return [...strangers];
  };
  const [stranger] = strangersTo(ids);
  if (stranger === undefined || listed.length === 0) return { nodes: ids, nameOf: nodeName };
  const names = listed.map(({ name }) => String(name));
  if (strangersTo(names).length === 0) return { nodes: names, nameOf: nodeName };
  if (ends.every((end) => typeof end === "number" && end in ids)) {
    warn(`no node has the id ${stranger}, so the links were taken to give positions in the list of nodes, from 0`);
    return { nodes: ids, nameOf: (end: unknown, place: string) => nodeName(ids[end as number] ?? end, place) };
  }
  warn(`a link ends at ${quote(stranger)}, which is not among the nodes, and was added`);
  return { nodes: ids, nameOf: nodeName };
}

/** The JSON of graphology's `export`, and of NetworkX's `node_link_data` and `adjacency_data`. */
function readGraphJson(json: Json, context: Context): Parsed {
  graphGame(context);
  const listed = objectsOf(json.nodes ?? [], "nodes");
  const ids = listed.map((node, k) => nodeName(node.id ?? node.key ?? k, `nodes[${k}].id`));
  const list = json.links === undefined ? "edges" : "links";
  const links = Array.isArray(json.adjacency) ? linksOf(json.adjacency, ids) : objectsOf(json[list] ?? [], list);
  checkLimit(links.length, ARC_LIMIT, "arcs");
  const { nodes, nameOf } = namingOf(listed, ids, links, context);
  const type = isObject(json.options) ? json.options.type : listed[0] && "key" in listed[0] ? "mixed" : undefined;
  const directed =
    json.directed === true || json.adjacency !== undefined || (type !== undefined && type !== "undirected");
  const placeOf = (k: number) => `${list}[${k}]`;
  const named = links.map((link, k) => ({
    from: nameOf(link.source, `${placeOf(k)}.source`),
    to: nameOf(link.target, `${placeOf(k)}.target`),
    attributes: isObject(link.attributes) ? link.attributes : link,
    isArc: directed && link.undirected !== true,
  }));
  const graph = { links: named, nodes, placeOf, ignored: ["source", "target", "key", "undirected"] };
  return attributedGraphFile(graph, `${type ? "graphology" : "NetworkX"} JSON`, context);
}

export const graphJson: Format = { takes: "json", detects: isGraphJson, read: readGraphJson };
