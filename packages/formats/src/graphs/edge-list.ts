import { quote } from "@leastcore/runtime";
import { COMMENT, firstLines, replaceEach } from "../bytes/lines.js";
import type { Cell, Grid } from "../cells/cells.js";
import { gridsOf } from "../cells/delimited.js";
import { badCell, type Column, looksNumeric, plainNumber } from "../cells/numbers.js";
import { familyNamed } from "../core/families.js";
import type { Format } from "../core/format.js";
import { advised, type Context, counted, type Parsed } from "../core/reader.js";
import { assignColumns } from "../guesses/columns.js";
import { findHeader } from "../guesses/header.js";
import { guessColumns } from "../guesses/unknown-columns.js";
import { fieldsOf, itemsOf } from "../tables/items.js";
import { requestFor } from "../tables/request.js";
import { readTable, TABLE_OPTIONS, type Table } from "../tables/table.js";
import { assignByPosition, guessEdgeHeader } from "./edge-columns.js";
import { withoutComments } from "./edge-comments.js";
import { type FileEdge, graphFile, graphGame, unpaired } from "./graph.js";
import { lglLikeness } from "./neighbour-lists.js";
import { refuseMatrix, refuseNeighbourLists } from "./other-graphs.js";
import { plainEdgeList } from "./python-edges.js";

/** Takes out the rows that name one node only, and returns those nodes. Words above the first edge are a title. */
function takeLoneNodes(table: Table, { note }: Context): { table: Table; lone: string[] } {
  const columns = [...table.columns.values()];
  const isLone = (k: number) => columns.every(({ role, cells }) => role === "from" || cells[k] === "");
  const from = table.columns.get("from") as Column;
  if (!table.columns.get("to")?.cells.includes("")) return { table, lone: [] };
  const kept = [...from.cells.keys()].filter((k) => !isLone(k));
  const placeOf = (k: number) => table.placeOf(kept[k]);
  const rest = new Map(
    columns.map((column) => [column.role, { ...column, cells: kept.map((k) => column.cells[k]), placeOf }]),
  );
  const isTitle = (k: number) => k < kept[0] && String(from.cells[k]).includes(" ");
  if (isTitle(0)) note(`skipped the title ${quote(from.cells[0])}`);
  const lone = from.cells.filter((cell, k) => cell !== "" && isLone(k) && !isTitle(k)).map(String);
  return { table: { ...table, size: kept.length, columns: rest, placeOf }, lone };
}

/** NumPy and pandas write the node 1 as 1.0 or 1.000e+00 when it shares an array with the weights. */
function mendWholeNumbers(ends: readonly Cell[][]): void {
  const isWhole = (cell: Cell) => /^[\d.e+]+$/i.test(String(cell)) && Number.isSafeInteger(plainNumber(String(cell)));
  const isDecorated = (cell: Cell) => /\.|e\+/i.test(String(cell));
  if (!ends.some((cells) => cells.some(isDecorated)) || !ends.every((cells) => cells.every(isWhole))) return;
  for (const cells of ends) for (const [k, cell] of cells.entries()) cells[k] = String(Number(cell));
}

function warnIfDoubled(edges: readonly FileEdge[], { warn }: Context): void {
  const first = edges.find(({ from, to }) => from !== to);
  if (!first || !edges.some(({ from, to }) => from === first.to && to === first.from)) return;
  const loops = edges.filter(({ from, to }) => from === to).length;
  if (2 * unpaired(edges).length - loops === edges.length)
    warn("every edge is listed from both of its ends, and counts twice; if that is not meant, list each once");
}

/** Over edges without weights between named nodes, an unknown header looks like one more edge. */
function warnIfHeader([first, ...rest]: readonly FileEdge[], { warn }: Context): void {
  const ends = [first.from, first.to];
  if (first.weight !== undefined || rest.length === 0 || ends.some(looksNumeric)) return;
  if (!rest.some(({ from, to }) => ends.includes(from) || ends.includes(to)))
    warn(
      `${ends.map(quote).join(" and ")} in the first row were taken as an edge; if they are a header, call them source and target`,
    );
}

/** A table of edges, with or without a header. */
export function readEdgeTable(grids: readonly Grid[], game: string, context: Context): Parsed {
  const request = requestFor(familyNamed(game, context.options));
  const { weight, ...others } = context.options.columns ?? {};
  const weighted = weight !== "none";
  const options = weighted ? context.options : { ...context.options, columns: others };
  const named = findHeader(grids, request, options);
  const header = named?.complete ? named : guessEdgeHeader(grids);
  const assigned = assignColumns(header, request, options);
  if (!named?.complete && options.format !== "edges") refuseMatrix(header.grid);
  if (header.line === 0 && options.format !== "edges" && weight === undefined) refuseNeighbourLists(header.grid);
  if (!named?.complete) assignByPosition(header, assigned, weighted, context);
  else if (weighted) guessColumns(header, assigned, request, context);
  if (!weighted) assigned.delete("weight");
  const { table, lone } = takeLoneNodes(readTable(header, assigned, request, game, context), context);
  const weights = table.columns.get("weight");
  // Without a header, a line of two words among lines of three may be a title or a cut-off edge.
  if (header.line === 0 && weights?.cells.includes(""))
    throw badCell(weights, weights.cells.indexOf(""), "given, as in the other lines; a comment starts with #");
  if (lone.length > 0)
    context.warn(
      `${counted(lone.length, "row")} with one name only, such as ${quote(lone[0])}, taken as nodes without an edge`,
    );
  mendWholeNumbers(request.required.map((role) => table.columns.get(role)?.cells ?? []));
  const edges = itemsOf(fieldsOf(table, request.layout, context), table.size) as unknown as FileEdge[];
  warnIfDoubled(edges, context);
  if (header.line === 0 && edges.length > 0) warnIfHeader(edges, context);
  const nodes =
    lone.length === 0 ? undefined : () => [...new Set([...edges.flatMap(({ from, to }) => [from, to]), ...lone])];
  return {
    ...graphFile({ edges, nodes, placeOf: table.placeOf }, header.grid.description, context),
    heeded: TABLE_OPTIONS,
  };
}

/** People write an edge as `a - b` or `a -> b`. */
function withoutArrows(text: string): string {
  const arrow = /^([^\s,;]+) +(?:--?|<?->|[–—→]) +(?=\S)/gm;
  const isDrawn = firstLines(text, COMMENT, 3).every((line) => !/[,;\t]/.test(line) && line.search(arrow) === 0);
  return isDrawn ? replaceEach(text, arrow, ([, from]) => `${from} `) : text;
}

/** An edge list as text. */
export function readEdgeList(text: string, context: Context): Parsed {
  const game = graphGame(context);
  if (context.options.format === undefined && lglLikeness(text) && text.split("\n#", 2).length > 1)
    context.warn(
      ...advised(
        "lines that start with # were taken as comments",
        "format",
        "if they name nodes, as in LGL, use --format lgl",
      ),
    );
  const list = withoutArrows(withoutComments(text, context));
  const { weight = "weight", ...columns } = context.options.columns ?? {};
  const python = plainEdgeList(list, weight);
  if (!python) return readEdgeTable(gridsOf(list), game, context);
  const grids = gridsOf(python.plain).filter(({ separator }) => separator === python.separator);
  const options = python.hasAttributes ? { ...context.options, columns } : context.options;
  return readEdgeTable(grids, game, { ...context, options });
}

export const edgeList: Format = { name: "edges", aliases: ["edgelist"], takes: "text", read: readEdgeList };
