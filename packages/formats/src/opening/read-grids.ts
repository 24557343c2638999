import { InputError } from "@leastcore/runtime";
import { restated } from "@leastcore/runtime/internal";
import { COMMENT } from "../bytes/lines.js";
import type { Grid } from "../cells/cells.js";
import { COALITION_REQUEST, readCoalitionList } from "../coalitions/coalition-list.js";
import { readTermList } from "../coalitions/term-list.js";
import { familiesOf, familyNamed, flagsOf, readerOf } from "../core/families.js";
import type { ReadOptions } from "../core/read-options.js";
import { ambiguous, type Context, type Parsed } from "../core/reader.js";
import { FIRST_KINDS } from "../game-files/first-kinds.js";
import { readEdgeTable } from "../graphs/edge-list.js";
import { needsGame } from "../graphs/graph.js";
import { findHeader, guessHeader, type Request } from "../guesses/header.js";
import { readSiteTable } from "../sites/site-tables.js";
import { readItemList } from "../tables/item-list.js";
import { requestFor } from "../tables/request.js";
import { fitsOf } from "./preview.js";

/** How each of the readers that a family can name takes a table. */
const READERS = {
  rows: readItemList,
  log: readItemList,
  graph: readEdgeTable,
  sites: readSiteTable,
  coalitions: readTermList,
};

/** The kind that a flag such as `--quota` belongs to. Those of the first kinds imply nothing, as they never have. */
function gameOfFlags(options: ReadOptions): string | undefined {
  const isGiven = ([name]: [string, unknown]) => options.settings?.[name] !== undefined;
  const kinds = familiesOf(options).filter((family) => flagsOf(family).some(isGiven));
  return kinds.length === 1 && kinds[0].items && !FIRST_KINDS.has(kinds[0].kind) ? kinds[0].kind : undefined;
}

/** The kind of a table that `--game` does not name: a job list, unless its header or the options show another. */
export function impliedGame(grids: readonly Grid[], options: ReadOptions): string {
  const headerFor = (request: Request) => findHeader(grids, request, options);
  if (options.sense || options.order || headerFor(COALITION_REQUEST)?.complete) return "table";
  if (headerFor(requestFor(familyNamed("graphic-matroid", options)))?.complete) throw needsGame(options);
  if (options.columns || headerFor(requestFor(familyNamed("single-machine", options)))) return "single-machine";
  if (headerFor(COALITION_REQUEST)) return "table";
  const { line, labels } = guessHeader(grids);
  if (line > 0 && !COMMENT.test(labels[0])) return "single-machine";
  const jobs = "a job list needs one, such as name,duration,weight, or --column duration=HEADER";
  throw ambiguous("no known header was found", {
    option: "game",
    remedy: `: ${jobs}; an edge list needs --game cut or --game graphic-matroid`,
  });
}

function readAs(game: string, grids: readonly Grid[], context: Context): Parsed {
  const reader = readerOf(familyNamed(game, context.options));
  return reader ? READERS[reader](grids, game, context) : readCoalitionList(grids, context);
}

/** The refusal of a table whose kind was not named, with the kinds that would use all its columns if it is no job list. */
function withFittingKinds(error: unknown, grids: readonly Grid[], options: ReadOptions): unknown {
  if (!(error instanceof InputError) || error.code !== "ambiguous-file") return error;
  const fits = fitsOf(grids, options).filter(({ roles, unused }) => roles.length > 0 && unused === 0);
  const choices = fits.map(({ kind }) => kind);
  const named = error.option === "game" ? (error.choices ?? []) : [];
  if (choices.includes("single-machine") || choices.every((kind) => named.includes(kind))) return error;
  const advice = `Its columns fit ${choices.map((kind) => `--game ${kind}`).join(" or ")}`;
  return restated(error, { option: "game", choices, remedy: error.remedy ? `${error.remedy}. ${advice}` : advice });
}

/** Reads a table, from text or from a workbook, as its kind of game needs it. */
export function readGrids(grids: readonly Grid[], context: Context): Parsed {
  const named = context.options.game ?? gameOfFlags(context.options);
  if (named !== undefined) return readAs(named, grids, context);
  try {
    return readAs(impliedGame(grids, context.options), grids, context);
  } catch (error) {
    throw withFittingKinds(error, grids, context.options);
  }
}
