// NetworkX writes nodes and attributes as Python prints them.

import { quote } from "@leastcore/runtime";
import { firstLines, replaceEach } from "../bytes/lines.js";
import { pythonWords } from "../bytes/python-text.js";
import { ambiguous } from "../core/reader.js";

function weightIn(attributes: string, key: string): string {
  const entries = pythonWords(attributes.slice(1, -1), /,/, true).map((entry) => pythonWords(entry, /:/, true));
  const weight = entries.find(([name = ""]) => name.slice(1, -1) === key)?.[1];
  if (weight === undefined && attributes !== "{}")
    throw ambiguous(`the attributes ${quote(attributes)} have no ${quote(key)}`, {
      option: "columns",
      remedy: "name the weight with --column weight=NAME",
    });
  return (weight ?? "1").replace(/^Fraction\((-?\d+), (\d+)\)$/, "$1/$2").replace(/^(?:Decimal\()?'([^']*)'\)?$/, "$1");
}

const ATTRIBUTES = /([ ,;\t])\{(?:['"].*)?\}$/;
const TUPLE = /^\([^()]*(?:\([^()]*\)[^()]*)*\)([ ,;\t])|^[^\s,;"]+([ ,;\t])\([^,]*,.*\)/;

/**
 * An edge list with tuples as nodes, or with attributes in braces, as a plain table. `weightKey` names the attribute
 * that is the weight, or is `none`. Gives nothing for any other list.
 */
export function plainEdgeList(text: string, weightKey: string) {
  const lines = firstLines(text, /^#/, 1000);
  const marked = (pattern: RegExp) => lines.map((line) => pattern.exec(line.slice(0, 2000))).find(Boolean);
  const attributes = marked(ATTRIBUTES);
  const tuple = marked(TUPLE);
  const separator = attributes?.[1] ?? tuple?.[1] ?? tuple?.[2];
  if (separator === undefined) return undefined;
  const pattern = separator === " " ? /\s/ : new RegExp(separator);
  const isEdge = (line: string) => !line.includes('"') && [2, 3].includes(pythonWords(line, pattern).length);
  // In "Bonn (D, west),Lyon" the brackets belong to a name.
  const isTabular = (line: string) => separator === " " && pythonWords(line, /[,;\t]/).length > 1;
  if (!attributes && (!lines.every(isEdge) || lines.some(isTabular))) return undefined;
  const cellOf = (word: string, k: number) => {
    if (k > 1 && word[0] === "{") return weightKey === "none" ? "1" : weightIn(word, weightKey);
    return word.includes(separator) || word.includes('"') ? `"${word.replaceAll('"', '""')}"` : word;
  };
  const plain = replaceEach(text, /.+/g, ([line]) => pythonWords(line, pattern).map(cellOf).join(separator));
  return { plain, separator, hasAttributes: Boolean(attributes) };
}
