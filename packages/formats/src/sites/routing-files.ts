import { SITE_LIMIT } from "@leastcore/network/internal";
import { InputError, quote } from "@leastcore/runtime";
import { withArticle } from "@leastcore/runtime/internal";
import { contentLines, wordsOf } from "../bytes/lines.js";
import { plainNumber } from "../cells/numbers.js";
import { askedReader, kindsReadBy, listOf } from "../core/families.js";
import type { Format } from "../core/format.js";
import { badOption } from "../core/read-options.js";
import { badLine, type Context, checkLimit, counted, unreadable } from "../core/reader.js";
import { fillGaps, isNoRoute } from "./no-route.js";

/** The kind of a file that holds sites: a `tour`, unless another is asked for. */
export function siteGame(source: string, { options }: Context): string {
  const { game = "tour" } = options;
  if (askedReader({ ...options, game }) === "sites") return game;
  const details = { option: "game", choices: kindsReadBy("sites", options), remedy: "use tour or spanning-tree" };
  throw new InputError("invalid-option", `${source} cannot be read as ${withArticle(game)} game`, details);
}

const SOLOMON_HEADER = /CUST\sNO\.\s+XCOORD\.\s+YCOORD\./i;

/** The instances of Solomon (1987), and of Gehring and Homberger. Customer 0 is the depot. */
export const solomon: Format = {
  name: "solomon",
  takes: "raw",
  detects: (text) => SOLOMON_HEADER.test(text.slice(0, 2 ** 12)),
  read(text, context) {
    const game = siteGame("a Solomon file", context);
    const sites: { name: string; x: number; y: number }[] = [];
    let isBelowHeader = false;
    for (const { content, line } of contentLines(text, /^#/)) {
      const [name, x, y] = wordsOf(content).map(plainNumber);
      if (!isBelowHeader) isBelowHeader = SOLOMON_HEADER.test(content);
      else if (Number.isNaN(name + x + y))
        throw badLine(line, ` is ${quote(content)}, but must start with a number, x and y`);
      else checkLimit(sites.push({ name: String(name), x, y }), SITE_LIMIT, "sites");
    }
    context.warn("the demands, time windows and vehicles are not used");
    return {
      file: { game, [listOf(game, context.options)]: sites },
      summary: `${counted(sites.length, "site")} from a Solomon file`,
    };
  },
};

const MEASURES = ["distances", "durations"];

/** The answer of OSRM's table service, and of openrouteservice's matrix. It has `null` where there is no route. */
export const osrm: Format = {
  name: "osrm",
  takes: "json",
  detects: (json) =>
    json.game === undefined &&
    (Array.isArray(json.durations) || (Array.isArray(json.distances) && ("sources" in json || "code" in json))),
  read(json, context) {
    const game = siteGame("a routing table", context);
    const present = MEASURES.filter((field) => Array.isArray(json[field]));
    const measure = context.options.columns?.distance ?? present[0];
    if (!present.includes(measure))
      throw badOption("columns", measure, `the table has ${present.join(" and ")}`, present);
    if (present.length > 1 && !context.options.columns)
      context.warn("the durations are not used; --column distance=durations takes them in place of the distances");
    const rows = json[measure] as unknown[][];
    checkLimit(rows.length, SITE_LIMIT, "sites");
    const places = (list: unknown) => JSON.stringify(Array.isArray(list) ? list.map((entry) => entry?.location) : null);
    const isSquare = rows.every((row) => Array.isArray(row) && row.length === rows.length);
    if (!isSquare || (json.sources && json.destinations && places(json.sources) !== places(json.destinations)))
      throw unreadable("the table must lead from each site to each; ask for it without sources and destinations");
    const distances = rows.map((row, a) =>
      row.map((cell, b) => (a === b ? 0 : isNoRoute(cell) ? Infinity : (cell as number))),
    );
    fillGaps(distances, undefined, context);
    return {
      file: { game, distances },
      summary: `the ${measure} among ${counted(rows.length, "site")} from a routing table`,
      heeded: ["columns"],
    };
  },
};
