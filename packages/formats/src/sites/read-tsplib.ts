import { SITE_LIMIT } from "@leastcore/network/internal";
import { quote } from "@leastcore/runtime";
import { contentLines } from "../bytes/lines.js";
import { plainNumber } from "../cells/numbers.js";
import { listOf } from "../core/families.js";
import { ambiguous, badLine, type Context, checkLimit, counted, type Parsed, unreadable } from "../core/reader.js";
import { siteGame } from "./routing-files.js";
import { degreesOf, LAYOUTS, METRICS } from "./tsplib-distances.js";

const SECTIONS = ["NODE_COORD_SECTION", "DISPLAY_DATA_SECTION", "EDGE_WEIGHT_SECTION", "DEPOT_SECTION"];

/** A file's `KEY: value` lines, and each section's numbers. */
interface Instance {
  readonly fields: Map<string, string>;
  readonly sections: Map<string, number[]>;
}

function instanceOf(text: string, { warn }: Context): Instance {
  const instance: Instance = { fields: new Map(), sections: new Map() };
  let numbers: number[] | undefined;
  for (const { content, line } of contentLines(text, /^#/)) {
    const [keyed = "", key] = /^([A-Z][A-Z_]+)\s*(?::|$)\s*/.exec(content) ?? [];
    if (key === "EOF") break;
    if (key?.endsWith("_SECTION")) {
      numbers = [];
      instance.sections.set(key, numbers);
      if (!SECTIONS.includes(key)) warn(`the ${key} in line ${line} is not used`);
    } else if (key) {
      instance.fields.set(key, content.slice(keyed.length));
      if (key === "DIMENSION") checkLimit(Number(content.slice(keyed.length)) || 0, SITE_LIMIT, "sites");
      continue;
    }
    for (const [word] of content.slice(keyed.length).matchAll(/\S+/g)) {
      const number = plainNumber(word);
      if (!numbers || Number.isNaN(number))
        throw badLine(line, `: expected ${numbers ? "a number" : "KEY: value"}, but found ${quote(word)}`);
      checkLimit(numbers.push(number), SITE_LIMIT ** 2, "distances");
    }
  }
  return instance;
}

function chosen<T>({ fields }: Instance, key: string, choices: Map<string, T>, ...more: string[]): T {
  const choice = choices.get(fields.get(key) ?? "");
  if (choice) return choice;
  const found = fields.has(key) ? quote(fields.get(key)) : "missing";
  throw unreadable(`the ${key} is ${found}, but must be one of ${[...more, ...choices.keys()].join(", ")}`);
}

function sectionOf({ sections }: Instance, name: string, expected: number): number[] {
  const numbers = sections.get(name) ?? [];
  if (numbers.length === expected) return numbers;
  const hint = numbers.length < expected ? "; the file may have been cut short" : "";
  throw unreadable(`the ${name} has ${numbers.length} numbers, but the DIMENSION calls for ${expected}${hint}`);
}

/** Each node's number and coordinates. */
function nodesOf(instance: Instance, section: string, count: number, dimensions: number) {
  const width = dimensions + 1;
  const numbers = sectionOf(instance, section, count * width);
  return Array.from({ length: count }, (_, k) => ({
    name: String(numbers[k * width]),
    point: numbers.slice(k * width + 1, (k + 1) * width),
  }));
}

function listed(instance: Instance, count: number) {
  const layout = chosen(instance, "EDGE_WEIGHT_FORMAT", LAYOUTS);
  const spans = Array.from({ length: count }, (_, row) => layout(row, count));
  const expected = spans.reduce((total, [from, to]) => total + to - from, 0);
  const numbers = sectionOf(instance, "EDGE_WEIGHT_SECTION", expected).values();
  const distances = spans.map(() => new Array<number>(count).fill(0));
  for (const [row, [from, to]] of spans.entries()) {
    for (let column = from; column < to; column++) {
      distances[row][column] = numbers.next().value as number;
      if (expected < count * count) distances[column][row] = distances[row][column];
    }
  }
  if (!instance.sections.has("DISPLAY_DATA_SECTION")) return { distances };
  const shown = nodesOf(instance, "DISPLAY_DATA_SECTION", count, 2).sort((a, b) => Number(a.name) - Number(b.name));
  return { sites: shown.map(({ name, point: [x, y] }) => ({ name, x, y })), distances };
}

function measured(instance: Instance, count: number) {
  const { dimensions, between } = chosen(instance, "EDGE_WEIGHT_TYPE", METRICS, "EXPLICIT");
  const nodes = nodesOf(instance, "NODE_COORD_SECTION", count, dimensions);
  const isGlobal = instance.fields.get("EDGE_WEIGHT_TYPE") === "GEO";
  return {
    sites: nodes.map(({ name, point: [x, y] }) =>
      isGlobal ? { name, lat: degreesOf(x), lon: degreesOf(y) } : { name, x, y },
    ),
    distances: nodes.map((from) => nodes.map((to) => (from === to ? 0 : between(from.point, to.point)))),
  };
}

/** A travelling salesman or vehicle routing instance. Its first node is the depot, unless it names another. */
export function readTsplib(text: string, context: Context): Parsed {
  const game = siteGame("a TSPLIB file", context);
  const instance = instanceOf(text, context);
  const { fields } = instance;
  const [problem] = (fields.get("TYPE") ?? "TSP").split(/\s/);
  if (!/^A?(TSP(TW)?|[A-Z]*VRP[A-Z]*)$/.test(problem))
    throw unreadable(`the file is a TSPLIB instance of the type ${quote(problem)}; only TSP, ATSP and CVRP are read`);
  const count = Number(fields.get("DIMENSION"));
  if (!(Number.isInteger(count) && count > 0)) throw unreadable("the DIMENSION must give the number of nodes");
  const type = fields.get("EDGE_WEIGHT_TYPE");
  const { sites, distances } = (type === "EXPLICIT" ? listed : measured)(instance, count);
  const file = { game, ...(sites && { [listOf(game, context.options)]: sites }), distances };
  context.note(`${type} distances`);
  if (problem.includes("VRP")) context.warn("the vehicles' capacity is not used: one vehicle serves every site");
  const depots = (instance.sections.get("DEPOT_SECTION") ?? []).filter((node) => node >= 0).map(String);
  if (depots.length > 1 && context.options.depot === undefined)
    throw ambiguous(`the file has ${depots.length} depots`, {
      option: "depot",
      choices: depots,
      remedy: "choose one with --depot",
    });
  return { file, summary: `${counted(count, "site")} from a TSPLIB file`, depot: depots[0] };
}
