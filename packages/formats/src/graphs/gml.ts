import { quote } from "@leastcore/runtime";
import { characterEntitiesHtml4 } from "character-entities-html4";
import { lineAt } from "../bytes/decode.js";
import { firstLines } from "../bytes/lines.js";
import { withoutEntities, XML_ENTITIES } from "../bytes/xml.js";
import type { Format } from "../core/format.js";
import { badLine, type Context, checkLimit, type Parsed, unreadable } from "../core/reader.js";
import { graphGame } from "./graph.js";
import { type Attributes, DEPTH_LIMIT, LabelledGraph } from "./labelled-graph.js";

function isGml(text: string): boolean {
  const start = firstLines(text.slice(0, 2 ** 14), /^#/, 50).join("\n");
  return (
    /^(\w+\s+("[^"]*"|[\d.]+)\s+){0,20}graph\s*\[|\ngraph\s*\[\s.*\bnode\s*\[/is.test(start) && !/^\s*[{[<]/.test(start)
  );
}

/** GML is ASCII, and spells other letters as HTML does. */
const ENTITIES = new Map([...Object.entries(characterEntitiesHtml4), ...XML_ENTITIES]);

/** A comment, a string, a bracket, a word, or a quote that is never closed. */
const TOKEN = /#.*|"[^"]*"|[[\]]|[^\s[\]"]+|"/g;

/** Shows `visit` each list as it closes, with its path, such as `graph node`, and its plain values. */
function forEachList(text: string, visit: (path: string, values: Attributes) => void): void {
  const open = [{ path: "", values: Object.create(null) as Attributes }];
  let key: string | undefined;
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    if (token[0] === "#") continue;
    const { path, values } = open[open.length - 1];
    const fits =
      key === undefined ? (token === "]" ? open.length > 1 : /^[\p{L}_]/u.test(token)) : !/^["\]]$/.test(token);
    if (!fits) {
      const expected = key === undefined ? "a key" : `the value of ${quote(key)}`;
      throw badLine(lineAt(text, index), ` of the GML has ${quote(token)} in place of ${expected}`);
    }
    if (token === "]") {
      open.pop();
      visit(path, values);
    } else if (key === undefined) {
      key = token;
      continue;
    } else if (token === "[") {
      const list = { path: `${path} ${key.toLowerCase()}`.trimStart(), values: Object.create(null) };
      checkLimit(open.push(list), DEPTH_LIMIT, "levels of nesting");
    } else values[key] = token[0] === '"' ? withoutEntities(token.slice(1, -1), ENTITIES) : token;
    key = undefined;
  }
  if (open.length > 1 || key !== undefined) throw unreadable("the GML is cut off; fetch it again");
}

/** GML, as Gephi, igraph, NetworkX and yEd save it. */
function readGml(text: string, context: Context): Parsed {
  graphGame(context);
  const graph = new LabelledGraph();
  let graphs = 0;
  let directed = false;
  forEachList(text, (path, values) => {
    if (path === "graph node") graph.addNode(values.id, values, values.isGroup === "1");
    else if (path === "graph edge") {
      const { source, target, directed: own, ...attributes } = values;
      graph.addEdge(source, target, attributes, own === undefined ? undefined : own === "1");
    } else if (path === "graph") {
      if (++graphs > 1) throw unreadable("the file holds several graphs; save the one that is meant by itself");
      directed = values.directed === "1";
    }
  });
  if (graphs === 0) throw unreadable("the file is not in the format gml");
  return graph.finish("a GML file", context, directed);
}

export const gml: Format = { name: "gml", takes: "raw", detects: isGml, read: readGml };
