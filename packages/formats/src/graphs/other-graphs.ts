import { COMMENT, firstLines } from "../bytes/lines.js";
import { type Grid, textOf } from "../cells/cells.js";
import { type Format, refused } from "../core/format.js";
import { ambiguous } from "../core/reader.js";

const REMEDY = 'save it as an edge list, with "from to weight" in each line';

/** How the formats start whose lines would pass for edges. */
const STARTS: [RegExp, string][] = [
  [/^\*(vertices|network)\b/i, "Pajek"],
  [/^(strict )?(di)?graph\b[^\n{,;]*\s*\{(?!')(?!\}\n)/i, "Graphviz"],
  [/^dl\b[\s,]*n\w? *=/i, "UCINET's DL"],
  [/^LEDA\.GRAPH/, "LEDA"],
  [/^\(tlp /, "Tulip"],
  [/^nodedef>/i, "GDF"],
  [/^33D32945\b/i, "SteinLib's STP"],
  [/^>>((di)?graph|sparse)6<</, "graph6"],
  [/^\S+ \d+\n\S+ \{.*\}\n/, "NetworkX's multiline lists of neighbours"],
  [/^\w+: \w+(,? \w+)*\n\w+: \w+(,? \w+)*\n\w+:( \w+,?)*\n(\w+:( \w+,?)*\n)*$/, "lists of neighbours"],
];

const startOf = (text: string) => `${firstLines(text.slice(0, 2 ** 14), COMMENT, 50).join("\n")}\n`;

/** What passes for a graph, and holds none that could be saved as an edge list. */
const NO_GRAPHS: [RegExp, string][] = [
  [/^(c( .*)?\n)*p w?cnf \d/, "a DIMACS formula, and no graph"],
  [/^(c( .*)?\n)*p aux /, "a DIMACS file of coordinates or queries; the graph is in the file that ends in .gr"],
];

export const OTHER_GRAPHS: readonly Format[] = [
  ...NO_GRAPHS,
  ...STARTS.map(([pattern, name]) => [pattern, `a graph in a form that is not read (${name}); ${REMEDY}`] as const),
].map(([pattern, cause]) => refused("text", cause, (text) => pattern.test(startOf(text))));

/** Rows of many lengths, no two of which start alike, each list a node's neighbours. */
export function refuseNeighbourLists({ preview }: Grid): void {
  const widths = new Set(preview.map(({ cells }) => cells.findLastIndex((cell) => textOf(cell) !== "") + 1));
  const isRagged = widths.size > 2 || (widths.size > 1 && Math.max(...widths) > 3);
  if (!isRagged || new Set(preview.map(({ cells }) => cells[0])).size < preview.length) return;
  throw ambiguous("the lines differ in length", {
    option: "format",
    choices: ["adjlist"],
    remedy:
      "if each lists a node and its neighbours, use --format adjlist; if each is an edge, give all the same columns, with quotes around names that hold the separator",
  });
}

/** A matrix has the same names down its side as across its top, or is symmetric with zeros on its diagonal. */
export function refuseMatrix({ preview }: Grid): void {
  const rows = preview.map(({ cells }) => cells.slice(0, preview.length + 1).map(textOf));
  if (rows.length < 3) return;
  const isLabelled = rows[0][0] === "" && rows.every(([name], k) => name === rows[0][k]);
  const isBare = rows.every(
    (row, i) => row[i] !== "" && Number(row[i]) === 0 && rows.every((other, k) => row[k] === other[i]),
  );
  if (isLabelled || isBare)
    throw ambiguous(`the file looks like an adjacency matrix; ${REMEDY}`, {
      option: "format",
      choices: ["edges"],
      remedy: ", or use --format edges if it is one already",
    });
}
